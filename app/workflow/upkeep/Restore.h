#pragma once

#include "storage/bank/Backups.h"

/// The annotations of a take are its prompt, marks, f0 correction and remarks, and whether it is chosen. Failures throw
/// InputError.
namespace vocalise {

/// Backs a bank up unless nothing has changed, and lets old backups go.
Backup backUp(const Bank& bank);

/// The takes whose annotations restoring would change: of all, or of `only`.
[[nodiscard]] std::vector<Take> takesChangedSince(const Bank& bank, const Backup& backup,
                                                  std::optional<TakeId> only = {});

struct RestoreReport {
    std::vector<Take> takes;
    std::optional<Backup> before;  ///< Restoring this one undoes it. There is none if nothing changed.
};

/// Puts the annotations back as they were, in one transaction. Takes that were added since stay as they are.
RestoreReport restoreBackup(Bank& bank, const Backup& backup, std::optional<TakeId> only = {});

/// The same take in a backup, if it was there.
[[nodiscard]] std::optional<Take> earlierSelf(const Take& take, const Bank& backup);

}  // namespace vocalise
