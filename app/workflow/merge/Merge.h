#pragma once

#include "app/workflow/common/Progress.h"
#include "app/workflow/merge/Agreement.h"
#include "storage/Files.h"

namespace vocalise {

/// Says what a merge has done to one take.
struct MergedTake {
    std::string name;
    bool isNew = false;
    int marks = 0;            ///< Counts the marks by a person that came from the other bank.
    int released = 0;         ///< Counts the marks that are automatic again, because the other bank has given them up.
    bool gotWording = false;  ///< Whether the prompt or the phonemes came from the other bank.
    bool gotPitch = false;
    bool gotNotes = false;
    bool gotRemarks = false;
    int conflicts = 0;  ///< Counts the conflicts that are new to the review queue.
    int settled = 0;    ///< Counts the conflicts that have left the queue, because the other bank has settled them.

    /// Says in a few words what has changed, such as "3 marks, f0".
    [[nodiscard]] std::string summary() const;
};

struct MergeReport {
    std::vector<MergedTake> takes;  ///< The takes that the merge has added or changed.
    int unchanged = 0;              ///< Counts the other takes that both banks have.
    int words = 0;                  ///< Counts the words that are new to the dictionary.
    int phones = 0;
    std::vector<Agreement> agreement;
    std::vector<std::string> warnings;  ///< Names each difference between the banks that remains, and each guess.
    std::string backup;                 ///< The name of the backup that was made first, if anything has changed.

    [[nodiscard]] bool changesAnything() const { return !takes.empty() || words + phones > 0; }
    /// Sums up the merge in a sentence or two.
    [[nodiscard]] std::string summary() const;
};

/// Brings the takes and the corrections of the bank at `other`, which is only read, into the bank at `folder`. That is
/// backed up first, and changes in one transaction: if this throws, it is as it was. Takes are matched by their audio.
/// What both banks have changed stays as it is here, with a conflict that holds the other version.
MergeReport mergeBanks(const Path& folder, const Path& other, bool dryRun = false, const Progress& progress = {});

}  // namespace vocalise
