#pragma once

#include "analysis/alignment/Realign.h"
#include "analysis/phonetics/NoteTier.h"
#include "analysis/voice/PitchCorrection.h"
#include "app/workflow/common/Progress.h"
#include "storage/bank/Conflicts.h"

/// These functions correct one take. Failures throw InputError.
namespace vocalise {

/// Holds everything about a take that a correction can change. An edit is undone by storing the state from before it.
struct TakeWork {
    Prompt prompt;
    Annotation annotation;
    std::optional<Mismatch> mismatch;
    PitchCorrection pitch;
    NoteTier notes;  ///< The notes that a person has corrected.
    std::vector<Conflict> conflicts;

    friend bool operator==(const TakeWork&, const TakeWork&) = default;
};

[[nodiscard]] TakeWork readWork(const Bank& bank, const Take& take);

/// Stores what differs between `before` and `after`, in one transaction. It refuses if that would overwrite what
/// someone else has corrected since `before` was read. Changes that a build has made since then are overwritten.
/// With a new prompt, it keeps the marks that a person had placed or approved under the old one. A take that
/// loses some is no longer done, until they come back.
void storeWork(Bank& bank, TakeId take, const TakeWork& before, const TakeWork& after);

// The next two functions return the new state without storing it. They first bring the take's analysis up to date, and
// learn the voice if the bank has no model yet.

/// Realigns a range of segments, or the whole take if no range is given.
[[nodiscard]] TakeWork realigned(Bank& bank, TakeId take, TakeWork work, std::optional<SegmentRange> range = {},
                                 const Progress& progress = {});
/// Changes the prompt, and realigns. `phonemes` are separated by spaces; if there are none, `text` is pronounced.
/// If the take has had that prompt before, the marks that were kept from then come back.
[[nodiscard]] TakeWork withPrompt(Bank& bank, TakeId take, TakeWork work, const std::string& text,
                                  const std::string& phonemes, const Progress& progress = {});

/// Synthesizes the stable part of a segment as a long note.
[[nodiscard]] Audio holdStablePart(const Bank& bank, const Take& take, const Segment& segment, double seconds = 2.5);

}  // namespace vocalise
