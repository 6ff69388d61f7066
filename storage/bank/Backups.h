#pragma once

#include "storage/bank/Bank.h"

#include <chrono>

/// Copies of all that people have put into a bank's database, in its `backups` folder. Each is a bank's database with
/// no analyses. Failures throw InputError.
namespace vocalise {

struct Backup {
    using Time = std::chrono::sys_time<std::chrono::milliseconds>;

    Path file;
    Time time;

    [[nodiscard]] std::string name() const { return toText(file.stem()); }
};

/// The newest first.
[[nodiscard]] std::vector<Backup> listBackups(const Path& bankFolder);
[[nodiscard]] Backup backupNamed(const Path& bankFolder, const std::string& name);

/// The bank as it was then, for reading.
[[nodiscard]] Bank openBackup(const Backup& backup);

/// Returns the new backup, or the newest if nothing has changed since that.
Backup makeBackup(const Bank& bank,
                  Backup::Time now = std::chrono::floor<std::chrono::milliseconds>(std::chrono::system_clock::now()));

/// Keeps the latest ten, and the last of each of the latest ten days on which any was made.
void rotateBackups(const Path& bankFolder);

struct BackupSummary {
    int takes = 0;
    int corrected = 0;  ///< Takes with a person's marks, phonemes or f0.
    int done = 0;
};

[[nodiscard]] BackupSummary summarise(const Backup& backup);

}  // namespace vocalise
