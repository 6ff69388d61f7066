#pragma once

#include "storage/bank/Backups.h"

namespace vocalise {

struct RescueReport {
    Path damagedCopy;  ///< Empty if the database was missing.
    std::optional<Backup> backup;
    /// What could not be read in full. It is completed from the backup, if there is one.
    std::vector<std::string> tables;
    std::vector<std::string> takes;  ///< Their marks or corrections.
};

/// Replaces a damaged or missing database with one of all the work that can still be read in it, completed from the
/// newest sound backup. The analyses are left to a build. The damaged database is kept beside the new one.
/// Throws InputError, leaving the bank as it was, if too little is left.
RescueReport rescueDatabase(const Path& bankFolder);

}  // namespace vocalise
