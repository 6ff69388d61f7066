#pragma once

#include "analysis/phonetics/NoteTier.h"
#include "analysis/voice/PitchCorrection.h"
#include "storage/bank/Authors.h"

namespace vocalise {

/// A conflict holds a version of part of a take that is not in use. While it is open, that is the version of another
/// bank, which a merge could not reconcile with this one's. Once it is settled, it is whichever version lost, so that
/// no later merge brings that back.
struct Conflict {
    enum class Subject {
        Mark,
        Wording,  ///< The versions differ in their prompts or their phonemes, so the whole annotation is kept.
        Pitch,
        Notes
    };

    Subject subject = Subject::Mark;
    bool isSettled = false;
    /// `start` and `end` bound the contested stretch, in seconds. For a mark, that is its phoneme in this bank.
    double start = 0;
    double end = 0;
    std::string author;     ///< The author of the version that is held here; empty if nobody knows.
    std::string ourAuthor;  ///< The author of the version that was in use when the conflict arose.

    // These describe a mark.
    MarkKind kind = MarkKind::Start;
    std::string phoneme;
    double time = 0;
    double ourTime = 0;

    // These describe a wording.
    Prompt prompt;
    Annotation annotation;
    MarkAuthors authors;

    PitchCorrection pitch;
    NoteTier notes;

    friend bool operator==(const Conflict&, const Conflict&) = default;
};

/// Returns a take's conflicts, open and settled, with the oldest first. One that is damaged is left out.
[[nodiscard]] std::vector<Conflict> readConflicts(const Bank& bank, const Take& take);
/// Replaces a take's conflicts in one transaction. Throws InputError.
void writeConflicts(Bank& bank, TakeId take, std::span<const Conflict> conflicts);
[[nodiscard]] std::set<TakeId> takesWithOpenConflicts(const Bank& bank);

}  // namespace vocalise
