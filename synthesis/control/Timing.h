#pragma once

#include "analysis/Frames.h"
#include "analysis/phonetics/PhoneSet.h"
#include "synthesis/score/Score.h"

#include <functional>

namespace vocalise {

struct TimedPhoneme {
    int phone = PhoneSet::silence;
    double start = 0;  ///< The phoneme's start, in seconds.
    double end = 0;
    double pitch = 0;      ///< The MIDI number of the note that the phoneme belongs to; 0 for silence.
    std::size_t note = 0;  ///< The index of the phoneme's note. A silence belongs to the note before it.

    [[nodiscard]] double seconds() const { return end - start; }
};

struct TimedNote {
    double start = 0;
    double end = 0;
    double pitch = 0;
    std::size_t vowel = 0;  ///< The index of the phoneme that carries the note.
    double loudness = 1;    ///< The note's loudness, relative to the voice's own.
    NoteShape shape;
    std::vector<UnitId> pins;
    bool startsSyllable = true;  ///< The flag is false if the note holds the vowel of the note before.
    std::string layer;           ///< The layer is the name or colour that the note asks for, if any.

    [[nodiscard]] double seconds() const { return end - start; }
    [[nodiscard]] bool touches(const TimedNote& next) const { return next.start - end < 1e-6; }
};

/// A timeline is a score laid out in time. Phonemes follow one another from 0, and begin and end with silence. Notes
/// leave out rests.
struct Timeline {
    std::vector<TimedPhoneme> phonemes;
    std::vector<TimedNote> notes;
    double lead = 0;  ///< The seconds that were added before a score that opens without a rest.

    [[nodiscard]] double seconds() const { return phonemes.back().end; }
    [[nodiscard]] int frames() const { return nearestFrame(seconds()) + 1; }
    /// Returns the time at which a note's vowel gives way to a consonant, a rest or the next note.
    [[nodiscard]] double vowelEndOf(const TimedNote& note) const {
        return std::min(note.end, phonemes[note.vowel].end);
    }
    /// Returns the consonants before a note's vowel, back to the previous vowel or silence. There are none if the note
    /// holds a vowel over.
    [[nodiscard]] std::span<const TimedPhoneme> consonantsBefore(std::size_t note) const;
    /// Returns the consonants after a note's vowel, up to the next vowel or silence.
    [[nodiscard]] std::span<const TimedPhoneme> consonantsAfter(std::size_t note) const;
};

/// Returns the frames from `start` to `end` seconds, clamped to the timeline.
[[nodiscard]] FrameRange framesIn(const Timeline& timeline, double start, double end);

/// Consonants take at most this share of a note or a rest. Ardaillon 2017, 4.3.2 finds that limit in 12 songs by four
/// singers.
inline constexpr double largestConsonantShare = 0.85;

/// Returns the index of the phoneme that carries each note other than a rest. Throws InputError if vowels and notes do
/// not pair up.
[[nodiscard]] std::vector<std::size_t> nucleiOf(const Score& score, const PhoneSet& phones);

/// Starts each vowel on its note. The consonants before it take their time from the note before, and are compressed
/// to at most 85% of that (Ardaillon 2017, 4.3). A score that opens or closes without a rest is given a short one.
/// Throws InputError for an unknown phoneme, or if vowels and notes do not pair up.
[[nodiscard]] Timeline layOut(const Score& score, const PhoneSet& phones,
                              const std::function<double(int phone)>& consonantSeconds);

/// Gives the consonants other lengths, as far as they fit, and leaves the notes where they are. `seconds` has a length
/// for each phoneme; only those of consonants count.
void retimeConsonants(Timeline& timeline, std::span<const double> seconds, double largestShare = largestConsonantShare);

}  // namespace vocalise
