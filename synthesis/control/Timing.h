#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "synthesis/score/Score.h"

#include <functional>

namespace vocalise {

struct TimedPhoneme {
    int phone = PhoneSet::silence;
    double start = 0;  ///< Seconds.
    double end = 0;
    double pitch = 0;      ///< MIDI number of the note that it belongs to; 0 for silence.
    std::size_t note = 0;  ///< The index of that note. Silence goes with the one before it.

    [[nodiscard]] double seconds() const { return end - start; }
};

struct TimedNote {
    double start = 0;
    double end = 0;
    double pitch = 0;
    std::size_t vowel = 0;  ///< The index of the phoneme that carries it.
    double loudness = 1;    ///< Relative to the voice's own.
    NoteShape shape;
    std::vector<UnitId> pins;
    bool startsSyllable = true;  ///< Or else it holds the vowel of the note before.

    [[nodiscard]] double seconds() const { return end - start; }
    [[nodiscard]] bool touches(const TimedNote& next) const { return next.start - end < 1e-6; }
};

/// A score laid out in time. Phonemes follow one another from 0, and begin and end with silence. Notes leave out rests.
struct Timeline {
    std::vector<TimedPhoneme> phonemes;
    std::vector<TimedNote> notes;
    double lead = 0;  ///< Seconds added before a score that opens without a rest.

    [[nodiscard]] double seconds() const { return phonemes.back().end; }
};

/// The phoneme that carries each note that is not a rest. Throws InputError if vowels and notes do not pair up.
[[nodiscard]] std::vector<std::size_t> nucleiOf(const Score& score, const PhoneSet& phones);

/// Starts each vowel on its note. The consonants before it take their time from the note before, and are compressed
/// to at most 85% of that (Ardaillon 2017, 4.3). A score that opens or closes without a rest is given a short one.
/// Throws InputError for an unknown phoneme, or if vowels and notes do not pair up.
[[nodiscard]] Timeline layOut(const Score& score, const PhoneSet& phones,
                              const std::function<double(int phone)>& consonantSeconds);

}  // namespace vocalise
