#pragma once

#include "storage/bank/Bank.h"

/// These functions store the languages that a bank can sing besides its own. Failures throw InputError.
namespace vocalise {

/// Maps each phoneme of an add-on language to the bank's symbol for it.
using AddOnSymbols = std::map<std::string, std::string>;

/// Returns the symbols of each add-on language, by its code.
[[nodiscard]] std::map<std::string, AddOnSymbols> readAddOnLanguages(const Bank& bank);
void writeAddOnLanguage(Bank& bank, const std::string& code, const AddOnSymbols& symbols);

}  // namespace vocalise
