#include "storage/bank/AddOns.h"

namespace vocalise {

std::map<std::string, AddOnSymbols> readAddOnLanguages(const Bank& bank) {
    std::map<std::string, AddOnSymbols> languages;
    for (Statement rows =
             bank.database().query("SELECT substr(name, 8), value FROM setting WHERE name GLOB 'add-on *'");
         rows.next();) {
        AddOnSymbols& symbols = languages[rows.text(0)];
        const std::vector<std::string> pairs = splitSymbols(rows.text(1));
        for (std::size_t index = 1; index < pairs.size(); index += 2) {
            if (bank.phones().find(pairs[index])) {
                symbols[pairs[index - 1]] = pairs[index];
            }
        }
    }
    return languages;
}

void writeAddOnLanguage(Bank& bank, const std::string& code, const AddOnSymbols& symbols) {
    std::vector<std::string> pairs;
    for (const auto& [own, banks] : symbols) {
        pairs.insert(pairs.end(), {own, banks});
    }
    bank.database().execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", "add-on " + code, joinSymbols(pairs));
}

}  // namespace vocalise
