#include "app/workflow/common/BankLanguage.h"

#include "recording/language/Ipa.h"
#include "storage/formats/PhoneSetFile.h"

namespace vocalise {

namespace {

/// Returns the sounds or syllables of a language, from which its words are made.
std::vector<std::vector<std::string>> piecesOf(const Language& language) {
    std::vector<std::vector<std::string>> pieces;
    for (const auto& [spelling, phonemes] : language.spelling.sounds) {
        pieces.push_back(phonemes);
    }
    return pieces;
}

/// Returns the symbols that neither the bank's language nor an add-on language accounts for.
std::vector<std::string> usersPhonemes(const PhoneSet& phones, const Language& language,
                                       const std::map<std::string, AddOnSymbols>& addOns) {
    std::vector<std::string> symbols;
    for (int phone = language.phones.size(); phone < phones.size(); ++phone) {
        symbols.push_back(phones[phone].symbol);
    }
    for (const auto& [code, added] : addOns) {
        for (const auto& pair : language.code.empty() ? AddOnSymbols{} : added) {
            std::erase(symbols, pair.second);
        }
    }
    return symbols;
}

}  // namespace

Bank makeBank(const Path& folder, const std::string& language, const Path& phoneSet) {
    return Bank::create(folder, language, language.empty() ? readPhoneSet(phoneSet) : phoneSetOf(language));
}

AddOnLanguage addOnLanguageOf(const std::string& code, const AddOnSymbols& symbols) {
    const Language& language = languageOf(code);
    return {code, language.title, std::make_shared<const Pronouncer>(language.phones, language.spelling), symbols};
}

Pronouncer pronouncerOf(const Bank& bank, Lexicon newWords) {
    newWords.merge(bank.dictionary());
    SpellingRules rules = languageOf(bank.language()).spelling;
    rules.ipa = ipaOfBank(bank);
    std::vector<AddOnLanguage> addOns;
    for (const auto& [code, symbols] : readAddOnLanguages(bank)) {
        addOns.push_back(addOnLanguageOf(code, symbols));
    }
    return {bank.phones(), std::move(rules), std::move(newWords), std::move(addOns)};
}

Lexicon ipaOfBank(const Bank& bank) {
    const Language& language = languageOf(bank.language());
    const std::map<std::string, AddOnSymbols> addOns = readAddOnLanguages(bank);
    Lexicon table = language.spelling.ipa;
    for (const auto& [code, symbols] : addOns) {
        for (const auto& [ipa, phonemes] : languageOf(code).spelling.ipa) {
            if (const auto symbol = symbols.find(phonemes.front()); phonemes.size() == 1 && symbol != symbols.end()) {
                // The English "ch" is one phoneme of a French bank that has it, and no longer t and S.
                std::vector<std::string>& meaning = table[ipa];
                meaning = meaning.size() == 1 ? meaning : std::vector{symbol->second};
            }
        }
    }
    const std::vector<std::string> own = usersPhonemes(bank.phones(), language, addOns);
    for (const bool isXSampa : {false, true}) {
        for (const std::string& symbol : own) {
            table.emplace(isXSampa ? ipaOfXSampa(symbol) : plainIpa(symbol), std::vector{symbol});
        }
    }
    return table;
}

Orthography orthographyOf(const Bank& bank) {
    if (!bank.language().empty()) {
        return languageOf(bank.language()).spelling.orthography;
    }
    std::string sample;
    for (const Phone& phone : bank.phones().declared()) {
        sample += phone.symbol;
    }
    for (const auto& [spelling, phonemes] : bank.dictionary()) {
        sample += spelling;
    }
    return Orthography::sampledFrom(sample);
}

std::set<Diphone> diphonesOfLanguage(const Bank& bank) {
    return diphonesOfLanguages(bank.language(), readAddOnLanguages(bank), bank.phones());
}

std::set<Diphone> diphonesOfLanguages(const std::string& code, const std::map<std::string, AddOnSymbols>& addOns,
                                      const PhoneSet& phones) {
    std::vector<std::vector<std::string>> pieces = piecesOf(languageOf(code));
    for (const std::string& symbol : usersPhonemes(phones, languageOf(code), addOns)) {
        pieces.push_back({symbol});
    }
    std::set<Diphone> diphones = possibleDiphones(pieces, phones);
    for (const auto& [added, symbols] : addOns) {
        pieces = piecesOf(languageOf(added));
        for (std::vector<std::string>& piece : pieces) {
            piece = AddOnLanguage{.symbols = symbols}.inBanksSymbols(std::move(piece));
        }
        diphones.merge(possibleDiphones(pieces, phones));
    }
    return diphones;
}

}  // namespace vocalise
