#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "synthesis/score/Score.h"

#include <functional>

namespace vocalise {

struct TimedPhoneme {
    int phone = PhoneSet::silence;
    double start = 0;  ///< Seconds.
    double end = 0;
    double pitch = 0;  ///< MIDI number of the note that it belongs to; 0 for silence.

    [[nodiscard]] double seconds() const { return end - start; }
};

struct TimedNote {
    double start = 0;
    double end = 0;
    double pitch = 0;
};

/// A score laid out in time. Phonemes follow one another from 0, and begin and end with silence. Notes leave out rests.
struct Timeline {
    std::vector<TimedPhoneme> phonemes;
    std::vector<TimedNote> notes;

    [[nodiscard]] double seconds() const { return phonemes.back().end; }
};

/// Starts each vowel on its note. The consonants before it take their time from the note before, and are compressed
/// to at most 85% of that (Ardaillon 2017, 4.3). A score that opens or closes without a rest is given a short one.
/// Throws InputError for an unknown phoneme, or if vowels and notes do not pair up.
[[nodiscard]] Timeline layOut(const Score& score, const PhoneSet& phones,
                              const std::function<double(int phone)>& consonantSeconds);

}  // namespace vocalise
