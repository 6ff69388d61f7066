#pragma once

#include "storage/bank/Database.h"

namespace vocalise {

inline constexpr int schemaVersion = 6;

/// Makes the tables of a version in an empty database, inside the caller's transaction.
void createSchema(Database& database, int version = schemaVersion);

/// Checks that the database is a bank of a version that this program knows. Otherwise it throws InputError, having
/// changed nothing.
void checkSchema(const Database& database);

/// Brings an older bank to the current version in one transaction, after copying it to bank-vN.sqlite beside it.
/// One that is read-only stays as it is, and reads as if it had been upgraded.
void upgradeSchema(Database& database);

/// Counts the rows that belong to a row that is gone, as after an edit by hand with foreign keys off. Takes never
/// count.
[[nodiscard]] int countDanglingRows(const Database& database);
void removeDanglingRows(Database& database);

}  // namespace vocalise
