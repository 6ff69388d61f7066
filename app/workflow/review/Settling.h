#pragma once

#include "analysis/quality/Finding.h"
#include "app/workflow/review/Corrections.h"

/// These functions describe and settle the conflicts that a merge has left in a take. Any thread may call them.
namespace vocalise {

/// Returns the mark of an annotation that a conflict over a mark is about, unless its phoneme has gone.
[[nodiscard]] std::optional<MarkId> contestedMark(const Conflict& conflict, const Annotation& annotation);

/// Returns the finding for a conflict of a take, which names both versions and their authors.
[[nodiscard]] Finding findingOf(const Conflict& conflict, const TakeWork& work);
/// Returns a finding for each of a take's open conflicts.
[[nodiscard]] std::vector<Finding> conflictFindings(const TakeWork& work);

enum class Version { Ours, Theirs };

/// Returns the take with one of its open conflicts settled for a version. The conflict then holds the one that lost,
/// and so does a further one for each of a person's marks that had to make room. Throws InputError if the other version
/// is a mark whose phoneme has gone.
[[nodiscard]] TakeWork withConflictSettled(TakeWork work, std::size_t conflict, Version version,
                                           const MarkAuthors& authors, const PhoneSet& phones);

/// Returns the authors of the marks that a take's open conflicts hold.
[[nodiscard]] MarkAuthors authorsInConflicts(std::span<const Conflict> conflicts);

/// Returns whether two corrections give a frame the same f0, within two cents.
[[nodiscard]] bool isSameCorrection(const CorrectedPitch& a, const CorrectedPitch& b);
/// Returns whether two corrected notes are on the same stretch, which is so if they share half of the shorter one.
[[nodiscard]] bool areRivals(const TierNote& a, const TierNote& b);

}  // namespace vocalise
