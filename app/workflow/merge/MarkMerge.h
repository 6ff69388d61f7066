#pragma once

#include "app/workflow/merge/TakeMerge.h"

namespace vocalise {

/// Holds the marks of two versions of a take, merged onto one row of phonemes.
struct MarkMerge {
    Annotation annotation;
    MarkAuthors gained;  ///< The authors of the marks that came from the other bank.
    std::vector<Conflict> conflicts;
    std::vector<MarkPair> pairs;
    int released = 0;
    int outdated = 0;  ///< Counts the other bank's marks that this one has had, and has moved or released since.
    int disputed = 0;  ///< Counts the marks whose conflict each bank has settled for its own version.
    /// These say whether a mark of this bank, or a new one of the other, has no place among the phonemes.
    bool losesOurs = false;
    bool losesTheirs = false;
};

/// Merges a person's marks onto the phonemes and automatic marks of `frame`. A mark that only one bank has changed is
/// taken from that one, and the table of authors tells which that is. Any thread may call this.
[[nodiscard]] MarkMerge mergeMarksOnto(const Annotation& frame, const TakeVersion& ours, const TakeVersion& theirs,
                                       const PhoneSet& phones);

}  // namespace vocalise
