#pragma once

#include "analysis/models/Descriptors.h"
#include "app/workflow/review/Instances.h"
#include "app/workflow/review/Overview.h"

/// These functions make the tab-separated tables that the commands print. Each table has a header row.
namespace vocalise::cli {

/// Holds the indices of the columns that hold phonemes, or units named after them.
using PhonemeColumns = std::initializer_list<std::size_t>;

/// Joins cells into one row for a file. Tabs and line ends inside a cell become spaces. Text that a spreadsheet would
/// run as a formula gets an apostrophe, but numbers and phonemes such as `@` stay as they are, since scripts read them.
[[nodiscard]] std::string fileRow(std::vector<std::string> cells, PhonemeColumns phonemes = {});
/// Joins cells into one row for standard output: as fileRow() does, but with no apostrophes on a terminal.
[[nodiscard]] std::string tableRow(std::vector<std::string> cells, PhonemeColumns phonemes = {});

using DescriptorsOfTake = std::function<std::optional<DescriptorValues>(const Take&)>;

/// Returns a table of the takes that match `search` (see TakeSearch). If `descriptorsOf` is given, the table also has a
/// column for each descriptor.
[[nodiscard]] std::string takeTable(const Bank& bank, const std::string& search,
                                    const DescriptorsOfTake& descriptorsOf = {});
[[nodiscard]] std::string markTable(const Bank& bank, const Take& take);

enum class OverviewTable { Takes, Diphones, Consonants, Vowels, Instances };

[[nodiscard]] std::string overviewTable(const BankOverview& overview, OverviewTable table, const PhoneSet& phones);
/// Returns a table of a unit's instances, or of those of every phoneme, with the least typical first.
[[nodiscard]] std::string instanceTable(const InstanceSurvey& survey, std::optional<UnitName> unit,
                                        const PhoneSet& phones);

}  // namespace vocalise::cli
