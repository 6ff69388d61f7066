#pragma once

#include "storage/bank/Database.h"

namespace vocalise {

inline constexpr int schemaVersion = 3;

/// Makes the tables of a version in an empty database, inside the caller's transaction.
void createSchema(Database& database, int version = schemaVersion);

/// Throws InputError, having changed nothing, unless the database is a bank of a version that this program knows.
void checkSchema(const Database& database);

/// Brings an older bank to the current version in one transaction, after copying it to bank-vN.sqlite beside it.
void upgradeSchema(Database& database);

}  // namespace vocalise
