#pragma once

#include "synthesis/score/NoteShape.h"
#include "synthesis/score/UnitId.h"

#include <vector>

namespace vocalise {

struct Note {
    double pitch = 0;  ///< MIDI number, fractions allowed; 0 is a rest.
    double seconds = 0;
    double loudness = 1;  ///< Relative to the score's.
    NoteShape shape;
    std::vector<UnitId> pins;  ///< Units to use in its syllable, wherever they fit.

    [[nodiscard]] bool isRest() const { return pitch == 0; }
    friend bool operator==(const Note&, const Note&) = default;
};

/// What to sing: one vowel for each note that is not a rest.
struct Score {
    static constexpr double lowestPitch = 24;   ///< C1
    static constexpr double highestPitch = 96;  ///< C7
    static constexpr double longestSeconds = 3600;

    std::vector<Note> notes;
    std::vector<std::string> phonemes;
    double loudness = 1;  ///< Relative to the voice's own.
    /// For each note that is not a rest, the phoneme that carries it; one may carry several. If this is empty, the
    /// vowels take a note each.
    std::vector<std::size_t> nuclei;

    [[nodiscard]] static bool canSing(double pitch) { return pitch >= lowestPitch && pitch <= highestPitch; }
    friend bool operator==(const Score&, const Score&) = default;
};

/// Why it cannot be sung, as in "is shorter than 10 ms".
[[nodiscard]] std::optional<std::string> faultOf(const Note& note);

/// Throws InputError, naming the note, unless every pitch and length can be sung.
void checkNotes(const Score& score);

}  // namespace vocalise
