#pragma once

#include "app/workflow/Overview.h"

/// What the commands print as tab-separated tables, each with a header.
namespace vocalise::cli {

/// Tabs and line ends inside a cell become spaces.
[[nodiscard]] std::string tableRow(std::vector<std::string> cells);

/// `search` is as for TakeSearch.
[[nodiscard]] std::string takeTable(const Bank& bank, const std::string& search);
[[nodiscard]] std::string markTable(const Bank& bank, const Take& take);

enum class OverviewTable { Takes, Diphones, Consonants, Vowels };

[[nodiscard]] std::string overviewTable(const BankOverview& overview, OverviewTable table, const PhoneSet& phones);

}  // namespace vocalise::cli
