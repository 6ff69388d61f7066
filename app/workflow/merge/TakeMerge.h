#pragma once

#include "app/workflow/merge/Merge.h"
#include "app/workflow/review/Corrections.h"
#include "storage/bank/Changes.h"
#include "storage/bank/Remarks.h"

/// These functions merge two banks' versions of one take, as values. Any thread may call them.
namespace vocalise {

/// Holds all that people have put into a take in one bank.
struct TakeVersion {
    TakeWork work;
    Remarks remarks;
    MarkAuthors authors;  ///< The authors of the marks that the take has, and of those that it has given up.
    std::map<Aspect, std::vector<Change>> changes;

    [[nodiscard]] const std::string& lastAuthorOf(Aspect aspect) const { return changes.at(aspect).back().author; }
};

struct TakeMerge {
    TakeVersion version;  ///< The merged take. Its `authors` are only those of the marks that it has gained.
    MergedTake report;
    std::vector<MarkPair> pairs;
    std::vector<std::string> warnings;  ///< Each goes after the take's name.
};

[[nodiscard]] TakeMerge mergeTake(const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones);

// The rest of this header is shared by the steps of mergeTake().

/// Names the bank that has seen every change that the other has made to an aspect, and has made more.
enum class Ahead { Ours, Theirs, Neither };

[[nodiscard]] Ahead whichIsAhead(const TakeVersion& ours, const TakeVersion& theirs, Aspect aspect);

/// Returns whether two versions have the same prompt, and the same phonemes as far as a person has decided those.
[[nodiscard]] bool isSameWording(const Prompt& prompt, const Annotation& marks, const TakeWork& other,
                                 const PhoneSet& phones);

/// These steps each merge one part of the take into `merge`, which starts as `ours`.
void mergeMarks(const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones, TakeMerge& merge);
void mergePitch(const TakeVersion& ours, const TakeVersion& theirs, TakeMerge& merge);
void mergeNotes(const TakeVersion& ours, const TakeVersion& theirs, TakeMerge& merge);

/// These return whether a version has all the f0, or all the notes, that a conflict holds.
[[nodiscard]] bool holdsPitch(const PitchCorrection& version, const PitchCorrection& part);
[[nodiscard]] bool holdsNotes(const NoteTier& version, const NoteTier& part);

}  // namespace vocalise
