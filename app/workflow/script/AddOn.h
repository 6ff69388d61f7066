#pragma once

#include "analysis/quality/Coverage.h"
#include "storage/bank/AddOns.h"

/// An add-on gives phonemes to a bank that exists (Ardaillon 2017, 3.2.2). Failures throw InputError.
namespace vocalise {

struct AddOn {
    std::string language;       ///< The code of the language whose phonemes are added, or empty for the user's own.
    std::vector<Phone> phones;  ///< These are the phonemes that the bank does not have yet.
    AddOnSymbols symbols;       ///< The map leads from each phoneme of the language to the bank's symbol.
    /// The script is for the diphones of these phonemes. An add-on that is asked for again has them still, and no
    /// `phones`.
    std::set<std::string> scripted;
};

/// Plans to add a built-in language. A phoneme whose IPA the bank has is shared, and any other is new. It keeps its
/// symbol unless the bank reads that as something else.
[[nodiscard]] AddOn addOnOfLanguage(const Bank& bank, const std::string& code);

/// Plans to add the phonemes of a file, whose lines are a symbol and its class.
[[nodiscard]] AddOn addOnOfFile(const Bank& bank, const Path& phoneSet);

/// Returns the phone set that the bank has with the add-on. The old phonemes keep their indices.
[[nodiscard]] PhoneSet phonesWith(const AddOn& addOn, const Bank& bank);

/// Returns those of the diphones that have one of the add-on's phonemes.
[[nodiscard]] std::set<Diphone> diphonesOfAddOn(std::set<Diphone> diphones, const AddOn& addOn, const PhoneSet& phones);

/// Returns a sentence that names the new phonemes, or none if there are none.
[[nodiscard]] std::string describe(const AddOn& addOn);

void storeAddOn(Bank& bank, const AddOn& addOn);

}  // namespace vocalise
