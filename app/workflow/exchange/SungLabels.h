#pragma once

#include "analysis/phonetics/NoteTier.h"
#include "storage/formats/DiffSingerTable.h"

/// Labels with their notes, as neural synthesizers train on them.
namespace vocalise {

/// With each phoneme as the set spells it, and pauses that follow each other as one.
[[nodiscard]] std::vector<Label> tidyLabels(const Annotation& annotation, const PhoneSet& phones);

/// A vowel or a pause, with the consonants that follow it up to the next.
struct NoteGroup {
    std::size_t first = 0;  ///< Among the labels.
    std::size_t size = 0;
    std::vector<TranscribedNote> notes;  ///< They cover the group. Each but the first starts inside its vowel.
};

/// A vowel that has no pitch of its own gets that of the nearest note. A pause is a rest, as is all if nothing is
/// voiced.
[[nodiscard]] std::vector<NoteGroup> groupByNotes(std::span<const Label> labels, const PitchTrack& pitch,
                                                  const PhoneSet& phones, const NoteTier& corrections = {});

}  // namespace vocalise
