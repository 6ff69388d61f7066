#pragma once

#include "storage/bank/Bank.h"

/// Copies from one bank's database to another's whatever no build can make again. The target is of today's version,
/// and has no rows yet; the source may be older. Failures throw InputError.
namespace vocalise {

/// The tables whose rows stand alone, unlike a take's marks and streams.
[[nodiscard]] std::vector<std::string> plainTables(const Database& database);

/// Adds the rows of a query, whose columns are named as the table's, and returns whether the table took them all.
bool copyRows(Statement& rows, Database& to, const std::string& table);

/// Each returns false, having copied nothing, if the source is damaged there.
bool copyMarks(const Database& from, Database& to, TakeId take);
bool copyOwnStreams(const Database& from, Database& to, TakeId take);

/// All of the above.
void copyWork(const Database& from, Database& to);

/// For the rows of `rows`, from their column `first` on.
[[nodiscard]] Statement insertionFor(const Statement& rows, int first, const Database& to, const std::string& table);

}  // namespace vocalise
