#pragma once

#include "storage/bank/Database.h"

namespace vocalise {

inline constexpr int schemaVersion = 1;

/// Makes the tables of the current version in an empty database, inside the caller's transaction.
void createSchema(Database& database);

/// Throws InputError, having changed nothing, unless the database is a bank of a version that this program knows.
void checkSchema(const Database& database);

}  // namespace vocalise
