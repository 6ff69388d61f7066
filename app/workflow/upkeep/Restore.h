#pragma once

#include "storage/bank/Backups.h"

/// These functions back up and restore annotations: each take's prompt, marks, corrections of f0 and notes, remarks,
/// conflicts, and whether it is chosen. Failures throw InputError.
namespace vocalise {

/// Backs up a bank unless nothing has changed, and deletes the backups that are too old to keep.
Backup backUp(const Bank& bank);

/// Returns the takes whose annotations a restore would change. If `only` is given, no other take is considered.
[[nodiscard]] std::vector<Take> takesChangedSince(const Bank& bank, const Backup& backup,
                                                  std::optional<TakeId> only = {});

struct RestoreReport {
    std::vector<Take> takes;
    std::optional<Backup> before;  ///< The backup that undoes the restore. There is none if nothing changed.
};

/// Puts the annotations back as they were, in one transaction. Takes that were added since stay as they are.
RestoreReport restoreBackup(Bank& bank, const Backup& backup, std::optional<TakeId> only = {});

/// Returns the same take as a backup has it, if it is there.
[[nodiscard]] std::optional<Take> takeInBackup(const Take& take, const Bank& backup);

}  // namespace vocalise
