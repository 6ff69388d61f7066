#pragma once

#include "synthesis/score/NoteShape.h"
#include "synthesis/score/UnitId.h"

#include <vector>

namespace vocalise {

struct Note {
    double pitch = 0;  ///< The pitch as a MIDI number, with fractions allowed; 0 is a rest.
    double seconds = 0;
    double loudness = 1;  ///< The note's loudness, relative to the score's.
    NoteShape shape;
    std::vector<UnitId> pins;  ///< The units to use in the note's syllable, wherever they fit.
    std::string layer;         ///< The note is sung from the layer of this name or colour, or from any if it is empty.

    [[nodiscard]] bool isRest() const { return pitch == 0; }
    friend bool operator==(const Note&, const Note&) = default;
};

/// A score says what to sing, with one vowel for each note that is not a rest.
struct Score {
    static constexpr double lowestPitch = 24;   ///< The lowest pitch that can be sung is C1.
    static constexpr double highestPitch = 96;  ///< The highest pitch that can be sung is C7.
    static constexpr double longestSeconds = 3600;

    std::vector<Note> notes;
    std::vector<std::string> phonemes;
    double loudness = 1;  ///< The score's loudness, relative to the voice's own.
    /// Each note that is not a rest has here the index of the phoneme that carries it; one phoneme may carry several
    /// notes. If the list is empty, the vowels take a note each.
    std::vector<std::size_t> nuclei;

    [[nodiscard]] static bool canSing(double pitch) { return pitch >= lowestPitch && pitch <= highestPitch; }
    friend bool operator==(const Score&, const Score&) = default;
};

/// Returns why a note cannot be sung, such as "is shorter than 10 ms", or nothing if it can be.
[[nodiscard]] std::optional<std::string> faultOf(const Note& note);

/// Checks that every pitch and length can be sung. Throws InputError, naming the note, if one cannot.
void checkNotes(const Score& score);

}  // namespace vocalise
