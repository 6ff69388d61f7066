#pragma once

#include "analysis/quality/Coverage.h"
#include "recording/language/Language.h"
#include "storage/bank/AddOns.h"

namespace vocalise {

/// Makes an empty bank for a built-in language, or else for the phone set in a file. Throws InputError.
[[nodiscard]] Bank makeBank(const Path& folder, const std::string& language, const Path& phoneSet = {});

/// Returns a pronouncer for the bank's language and its add-ons. Any new words come first, and then the bank's own
/// dictionary.
[[nodiscard]] Pronouncer pronouncerOf(const Bank& bank, Lexicon newWords = {});

[[nodiscard]] AddOnLanguage addOnLanguageOf(const std::string& code, const AddOnSymbols& symbols);

/// Returns the table from plain IPA to the bank's phonemes. A phoneme of the user's counts as the IPA or X-SAMPA that
/// its symbol spells.
[[nodiscard]] Lexicon ipaOfBank(const Bank& bank);

/// Returns the orthography of the bank's language. For a phone set of the user's, it is sampled from the symbols and
/// from the bank's dictionary.
[[nodiscard]] Orthography orthographyOf(const Bank& bank);

/// Returns the diphones that can occur in the bank's language, or in one of its add-ons.
[[nodiscard]] std::set<Diphone> diphonesOfLanguage(const Bank& bank);
/// Returns those diphones for a bank that is yet to have the add-ons and the phone set.
[[nodiscard]] std::set<Diphone>
diphonesOfLanguages(const std::string& code, const std::map<std::string, AddOnSymbols>& addOns, const PhoneSet& phones);

}  // namespace vocalise
