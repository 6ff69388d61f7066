#include "storage/bank/Phrases.h"

#include "storage/bank/Attachments.h"
#include "storage/formats/Text.h"
#include "storage/scores/PhraseJson.h"

namespace vocalise {

std::vector<std::string> phraseNames(const Bank& bank) {
    std::vector<std::string> names;
    for (Statement rows = bank.database().query("SELECT name FROM phrase ORDER BY id DESC"); rows.next();) {
        names.push_back(rows.text(0));
    }
    return names;
}

Arrangement readPhrase(const Bank& bank, const std::string& name) {
    Statement row = bank.database().query("SELECT json FROM phrase WHERE name = ?", name);
    if (!row.next()) {
        throw fileError(bank.folder(), "has no phrase named " + inQuotes(name));
    }
    return naming(toText(bank.folder()) + ": phrase " + inQuotes(name), [&] { return phraseFromJson(row.text(0)); });
}

void writePhrase(Bank& bank, const std::string& name, const Arrangement& phrase) {
    bank.database().requireWritable();
    const auto bringIn = [&bank](const std::string& folder, std::string& file) {
        file = file.empty() || isAttachmentIn(folder, file) ? file : attach(bank.folder(), folder, toPath(file));
    };
    Arrangement kept = phrase;
    bringIn(stylesFolder, kept.style.file);
    if (kept.recording) {
        bringIn(performancesFolder, kept.recording->file);
    }
    bank.database().execute("INSERT OR REPLACE INTO phrase (name, json) VALUES (?, ?)", name, phraseAsJson(kept));
}

void removePhrase(Bank& bank, const std::string& name) {
    bank.database().execute("DELETE FROM phrase WHERE name = ?", name);
}

std::vector<UnitId> bannedUnits(const Bank& bank) {
    std::vector<UnitId> units;
    for (Statement rows = bank.database().query("SELECT take_id, unit, occurrence FROM ban"); rows.next();) {
        units.push_back({rows.integer(0), rows.text(1), static_cast<int>(rows.integer(2))});
    }
    return units;
}

void setBanned(Bank& bank, const UnitId& unit, bool banned) {
    bank.database().execute(banned ? "INSERT OR IGNORE INTO ban VALUES (?, ?, ?)"
                                   : "DELETE FROM ban WHERE take_id = ? AND unit = ? AND occurrence = ?",
                            unit.take, unit.name, unit.occurrence);
}

}  // namespace vocalise
