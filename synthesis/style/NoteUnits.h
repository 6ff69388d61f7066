#pragma once

#include "synthesis/style/Style.h"

/// Units of two notes, and the choice among them (Bonada 2016, 2.2).
namespace vocalise {

/// The way into a note of a phrase: an attack for its first, an interval for the others, and a release past its last.
struct NoteUnit {
    std::size_t phrase = 0;
    std::size_t note = 0;

    friend bool operator==(const NoteUnit&, const NoteUnit&) = default;
};

/// Equations 2 to 5, in semitones.
[[nodiscard]] double intervalCost(double wanted, double recorded);
/// Equations 7 to 9. As printed, they would reward compression; the size of the ratio is meant.
[[nodiscard]] double durationCost(double wanted, double recorded);

/// The cheapest units for a phrase, by the Viterbi algorithm: one more than it has notes. Throws InputError if the
/// recorded phrases have no interval in a direction that it needs.
[[nodiscard]] std::vector<NoteUnit> selectNoteUnits(std::span<const SungPhrase::Note> wanted,
                                                    std::span<const SungPhrase> recorded);

}  // namespace vocalise
