#include "app/workflow/script/AddOn.h"

#include "analysis/Words.h"
#include "app/workflow/common/BankLanguage.h"
#include "storage/formats/PhoneSetFile.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

PhoneSet extendedBy(const PhoneSet& phones, std::span<const Phone> added) {
    std::vector<Phone> all = phones.declared();
    all.insert(all.end(), added.begin(), added.end());
    return PhoneSet(std::move(all));
}

/// Returns whether a new phoneme leaves every symbol that the bank may hold with its meaning. A set in lower case reads
/// "AA1" as "aa", and would stop doing so once it had a capital or a digit.
bool canJoin(const Phone& phone, const PhoneSet& phones) {
    const std::string stressed = phones[phones.size() - 1].symbol + '1';
    return !phones.find(phone.symbol) &&
           phones.find(stressed).has_value() == extendedBy(phones, {&phone, 1}).find(stressed).has_value();
}

/// Returns the phonemes that reading a language's text can give, in the order of its phone set.
std::vector<Phone> phonesInUse(const Language& language) {
    std::set<std::string> used;
    for (const auto& [spelling, phonemes] : language.spelling.sounds) {
        used.insert(phonemes.begin(), phonemes.end());
    }
    std::vector<Phone> phones = language.phones.declared();
    std::erase_if(
        phones, [&](const Phone& own) { return own.phoneClass == PhoneClass::Silence || !used.contains(own.symbol); });
    return phones;
}

/// Returns the bank's phoneme for some IPA, if it has one of a like class: the Japanese ɴ takes a note, and no n does.
std::optional<std::string> sharedPhoneme(const std::string& ipa, const Phone& phone, const Lexicon& table,
                                         const PhoneSet& phones) {
    const auto same = table.find(ipa);
    const bool isShared = same != table.end() && same->second.size() == 1 &&
                          isSustained(phones.classOf(same->second.front())) == isSustained(phone.phoneClass);
    return isShared ? std::optional(same->second.front()) : std::nullopt;
}

Phone withFreeSymbol(Phone phone, const std::string& ipa, const std::string& code, const PhoneSet& phones) {
    for (const std::string& symbol : {std::string(phone.symbol), ipa, code + lowerCase(phone.symbol), code + ipa}) {
        if (phone.symbol = symbol; !symbol.empty() && canJoin(phone, phones)) {
            return phone;
        }
    }
    throw InputError("the bank has no free symbol for the phoneme " + inQuotes(ipa) + "; add it from a file");
}

}  // namespace

AddOn addOnOfLanguage(const Bank& bank, const std::string& code) {
    static_cast<void>(phoneSetOf(code));  // This refuses an unknown code.
    const Language& language = languageOf(code);
    if (code == bank.language()) {
        throw fileError(bank.folder(), "is in " + language.title + " already");
    }
    AddOn addOn{code, {}, readAddOnLanguages(bank)[code]};
    const Lexicon table = ipaOfBank(bank);
    for (const Phone& phone : phonesInUse(language)) {
        const std::string ipa =
            language.ipaOfPhonemes.contains(phone.symbol) ? language.ipaOfPhonemes.at(phone.symbol) : "";
        if (const auto shared = sharedPhoneme(ipa, phone, table, bank.phones())) {
            addOn.symbols.emplace(phone.symbol, *shared);
        } else if (!addOn.symbols.contains(phone.symbol)) {
            addOn.phones.push_back(withFreeSymbol(phone, ipa, code, phonesWith(addOn, bank)));
            addOn.symbols[phone.symbol] = addOn.phones.back().symbol;
        }
    }
    const PhoneSet phones = phonesWith(addOn, bank);
    const int original = bank.language().empty() ? bank.phones().size() : languageOf(bank.language()).phones.size();
    for (const auto& [own, symbol] : addOn.symbols) {
        if (phones.indexOf(symbol) >= original || (bank.language().empty() && addOn.phones.empty())) {
            addOn.scripted.insert(symbol);
        }
    }
    return addOn;
}

AddOn addOnOfFile(const Bank& bank, const Path& phoneSet) {
    AddOn addOn;
    if (std::error_code error; !phoneSet.has_extension() && !std::filesystem::exists(phoneSet, error)) {
        throw fileError(phoneSet, "is neither a file nor one of the languages " + joinSymbols(languageCodes(), ", "));
    }
    for (const Phone& phone : readPhones(phoneSet)) {
        const std::string start = inQuotes(phone.symbol);
        if (const std::optional<int> known = bank.phones().find(phone.symbol)) {
            if (const Phone& own = bank.phones()[*known]; own.phoneClass != phone.phoneClass) {
                throw fileError(phoneSet, start + " is already the bank's " + std::string(nameOf(own.phoneClass)) +
                                              ' ' + inQuotes(own.symbol) + "; give the new phoneme another symbol");
            }
            addOn.scripted.insert(bank.phones()[*known].symbol);
        } else if (canJoin(phone, phonesWith(addOn, bank))) {
            addOn.phones.push_back(phone);
        } else {
            throw fileError(phoneSet, start + " cannot join a phone set that ignores case and stress digits; write it "
                                              "in lower case, with no digit at its end");
        }
    }
    if (addOn.phones.empty() && addOn.scripted.empty()) {
        throw fileError(phoneSet, "lists no phonemes");
    }
    if (!addOn.phones.empty()) {  // A file may repeat the whole of the bank's set.
        addOn.scripted.clear();
    }
    for (const Phone& phone : addOn.phones) {
        addOn.scripted.insert(phone.symbol);
    }
    requireWithin(phoneSet, limits::phones, bank.phones().declared().size() + addOn.phones.size());
    return addOn;
}

PhoneSet phonesWith(const AddOn& addOn, const Bank& bank) {
    return extendedBy(bank.phones(), addOn.phones);
}

std::set<Diphone> diphonesOfAddOn(std::set<Diphone> diphones, const AddOn& addOn, const PhoneSet& phones) {
    const auto isAdded = [&](int phone) {
        return phone != PhoneSet::silence && addOn.scripted.contains(phones[phone].symbol);
    };
    std::erase_if(diphones, [&](Diphone own) { return !isAdded(own.first) && !isAdded(own.second); });
    return diphones;
}

std::string describe(const AddOn& addOn) {
    std::vector<std::string> symbols;
    std::ranges::transform(addOn.phones, std::back_inserter(symbols), &Phone::symbol);
    return symbols.empty() ? ""
                           : "The add-on brings " + counted(symbols.size(), "phoneme") + ": " + joinSymbols(symbols);
}

void storeAddOn(Bank& bank, const AddOn& addOn) {
    Transaction transaction(bank.database());
    std::vector<Phone> missing = addOn.phones;  // Another program may have added them meanwhile.
    std::erase_if(missing, [&](const Phone& own) { return bank.phones().find(own.symbol).has_value(); });
    if (!missing.empty()) {
        bank.addPhones(missing);
    }
    if (!addOn.language.empty()) {
        writeAddOnLanguage(bank, addOn.language, addOn.symbols);
    }
    transaction.commit();
}

}  // namespace vocalise
