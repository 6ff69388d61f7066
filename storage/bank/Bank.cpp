#include "storage/bank/Bank.h"

#include "storage/bank/Attachments.h"
#include "storage/bank/Changes.h"
#include "storage/bank/Fingerprints.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/Mirror.h"
#include "storage/bank/PromptWords.h"
#include "storage/bank/Schema.h"
#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

namespace fs = std::filesystem;

constexpr const char* databaseName = "bank.sqlite";
constexpr const char* unfinishedName = "bank.sqlite.new";

constexpr std::string_view takeQuery =
    "SELECT take.id, take.name, prompt.name, text, phonemes, layer.name, pitch, dynamic, colour, chosen, audio_file,"
    " channel, rate, length, correction_digest, prompt_id"
    " FROM take JOIN prompt ON prompt.id = prompt_id JOIN layer ON layer.id = layer_id ";

std::vector<Take> readTakes(const Database& database, Statement rows) {
    std::vector<Take> takes;
    while (rows.next()) {
        takes.push_back({rows.integer(0), rows.text(1), promptAt(rows, 2), layerAt(rows, 5), rows.integer(9) != 0,
                         rows.text(10), static_cast<int>(rows.integer(11)), static_cast<int>(rows.integer(12)),
                         rows.integer(13), rows.text(14)});
        takes.back().prompt.words = readPromptWords(database, rows.integer(15));
        takes.back().microphones = readMicrophones(database, takes.back().id);
    }
    return takes;
}

PhoneSet storedPhones(const Database& database) {
    std::vector<Phone> phones;
    for (Statement rows = database.query("SELECT symbol, class FROM phone ORDER BY position"); rows.next();) {
        const std::optional<PhoneClass> phoneClass = phoneClassNamed(rows.text(1));
        if (!phoneClass) {
            throw fileError(database.path(), "holds the unknown phoneme class " + inQuotes(rows.text(1)));
        }
        phones.push_back({rows.text(0), *phoneClass});
    }
    return PhoneSet(std::move(phones));
}

/// What a killed program may have left of a new bank does not count.
bool isFreeForBank(const Path& folder) {
    std::error_code error;
    const fs::directory_iterator entries(folder, error);
    return !error && std::ranges::all_of(entries, [&](const fs::directory_entry& entry) {
        const std::string name = toText(entry.path().filename());
        return name.starts_with(unfinishedName) ||
               (name == "audio" && entry.is_directory(error) && fs::is_empty(entry, error));
    });
}

void writeEmptyBank(const Path& path, const std::string& language, const PhoneSet& phones) {
    Database database(path, Database::Mode::Create);
    Transaction transaction(database);
    createSchema(database);
    database.execute("INSERT INTO setting VALUES ('language', ?)", std::string_view(language));
    for (const Phone& phone : phones.declared()) {
        database.execute("INSERT INTO phone (symbol, class) VALUES (?, ?)", phone.symbol, nameOf(phone.phoneClass));
    }
    transaction.commit();
    database.script("PRAGMA journal_mode = WAL");
}

}  // namespace

Bank::Bank(Path folder, Database database)
    : _folder(std::move(folder)), _database(std::move(database)), _phones(storedPhones(_database)) {
    _database.script("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");
    if (Statement row = _database.query("SELECT value FROM setting WHERE name = 'language'"); row.next()) {
        _language = row.text(0);
    }
    if (!_database.isReadOnly()) {
        noteChangesForMirror(_database);
    }
}

void Bank::addPhones(std::span<const Phone> phones) {
    Transaction transaction(_database);
    for (const Phone& phone : phones) {
        _database.execute("INSERT INTO phone (symbol, class) VALUES (?, ?)", phone.symbol, nameOf(phone.phoneClass));
    }
    PhoneSet extended = storedPhones(_database);
    // A set in lower case reads "AA1" as "aa", and stops doing so once it has a capital or a digit.
    for (Statement rows = _database.query(
             "SELECT phonemes FROM prompt UNION SELECT phoneme FROM segment UNION SELECT phonemes FROM word");
         rows.next();) {
        for (const std::string& symbol : splitSymbols(rows.text(0))) {
            if (const std::optional<int> before = _phones.find(symbol); before && before != extended.find(symbol)) {
                throw fileError(_folder, "cannot gain these phonemes, since its " + inQuotes(symbol) +
                                             " would lose its meaning");
            }
        }
    }
    renumberBreaths(*this, _phones.size(), extended.size());
    transaction.commit();
    _phones = std::move(extended);
}

bool Bank::lacksAddedPhones() const {
    return _database.integer("SELECT count(*) FROM phone") != std::ssize(_phones.declared());
}

void Bank::removePronunciation(const std::string& spelling) {
    _database.execute("DELETE FROM word WHERE spelling = ?", spelling);
}

bool Bank::existsAt(const Path& folder) {
    std::error_code error;
    return fs::is_regular_file(folder / databaseName, error);
}

Path Bank::databasePathIn(const Path& folder) {
    return folder / databaseName;
}

Bank Bank::create(const Path& folder, const std::string& language, const PhoneSet& phones) {
    if (std::error_code error; fs::exists(folder, error)) {
        requireFolder(folder);
        if (!isFreeForBank(folder)) {
            throw fileError(folder, existsAt(folder) ? "is already a bank"
                                                     : "is not empty; a new bank needs a folder of its own");
        }
    }
    makeFolder(folder / "audio");
    removeDatabase(folder / unfinishedName);
    writeEmptyBank(folder / unfinishedName, language, phones);
    moveFile(folder / unfinishedName, folder / databaseName);
    return open(folder);
}

Bank Bank::open(const Path& folder) {
    requireFolder(folder);
    if (!existsAt(folder)) {
        throw fileError(folder, "is not a bank: it has no bank.sqlite");
    }
    return openWith(folder, {folder / databaseName, Database::Mode::Open});
}

Bank Bank::openWith(const Path& folder, Database database) {
    checkSchema(database);
    upgradeSchema(database);
    return {folder, std::move(database)};
}

std::vector<Take> Bank::takes() const {
    return readTakes(_database, _database.query(std::string(takeQuery) +
                                                "WHERE take.id NOT IN (SELECT take_id FROM bin) ORDER BY take.id"));
}

std::vector<Take> Bank::chosenTakes() const {
    return readTakes(_database, _database.query(std::string(takeQuery) + "WHERE chosen ORDER BY take.id"));
}

Take Bank::take(TakeId id) const {
    std::vector<Take> found = readTakes(_database, _database.query(std::string(takeQuery) + "WHERE take.id = ?", id));
    if (found.empty()) {
        throw fileError(_folder, "has no take " + std::to_string(id));
    }
    return std::move(found.front());
}

std::optional<TakeId> Bank::chosenTakeNamed(const std::string& name) const {
    return _database.integer("SELECT id FROM take WHERE chosen AND name = ?", name);
}

Path Bank::audioPathOf(const Take& take) const {
    return audioFolder() / toPath(take.audioFile).filename();
}

AudioFile Bank::audioOf(const Take& take) const {
    const Path path = audioPathOf(take);
    return naming("take " + inQuotes(take.name), [&] {
        if (const std::string seen = take.audioFile + ' ' + std::to_string(modificationTime(path));
            !_intactAudio.contains(seen)) {
            const AudioInspection found = inspectAudio(*this, take.audioFile, Scrutiny::Quick);
            if (found.state != AudioState::Intact) {
                throw fileError(path, describe(found.state) + "; verify the bank to put it back");
            }
            if (found.unnoted) {
                _intactAudio.insert(seen);
            }
        }
        AudioFile audio(path, take.channel);
        if (audio.length() != take.length) {  // An earlier release may have believed an unfinished header.
            audio = AudioFile(path, take.channel, AudioFile::Header::AsWritten);
        }
        if (audio.rate() != take.rate || audio.length() != take.length) {
            throw fileError(path, "has changed since it was imported");
        }
        return audio;
    });
}

std::int64_t Bank::promptId(const Prompt& prompt) {
    Transaction transaction(_database);
    const std::int64_t id =
        _database
            .integer("INSERT INTO prompt (name, text, phonemes) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET name = name "
                     "RETURNING id",
                     prompt.name, prompt.text, joinSymbols(prompt.phonemes))
            .value_or(0);
    writePromptWords(_database, id, prompt.words);
    transaction.commit();
    return id;
}

std::vector<Layer> Bank::layers() const {
    std::vector<Layer> found;
    for (Statement rows = _database.query("SELECT name, pitch, dynamic, colour FROM layer ORDER BY id"); rows.next();) {
        found.push_back(layerAt(rows, 0));
    }
    return found;
}

std::int64_t Bank::setLayer(const Layer& layer) {
    Transaction transaction(_database);
    const std::optional<std::int64_t> id =
        _database.integer("INSERT INTO layer (name, pitch, dynamic, colour) VALUES (?1, ?2, ?3, ?4)"
                          " ON CONFLICT DO UPDATE SET pitch = ?2, dynamic = ?3, colour = ?4 RETURNING id",
                          layer.name, layer.pitch, layer.dynamic, layer.colour);
    transaction.commit();
    return id.value_or(0);
}

TakeId Bank::addTake(const Take& take) {
    Transaction transaction(_database);
    _database.execute("INSERT INTO take (name, prompt_id, layer_id, chosen, audio_file, channel, rate, length)"
                      " VALUES (?, ?, ?, 0, ?, ?, ?, ?)",
                      take.name, promptId(take.prompt), setLayer(take.layer), take.audioFile, take.channel, take.rate,
                      take.length);
    const TakeId id = _database.lastInsertedId();
    writeMicrophones(_database, id, take.microphones);
    choose(id);
    transaction.commit();
    return id;
}

void Bank::choose(TakeId id) {
    Transaction transaction(_database);
    if (_database.integer("SELECT 1 FROM bin WHERE take_id = ?", id)) {
        throw fileError(_folder, "take " + std::to_string(id) + " is in the bin; restore it first");
    }
    _database.execute("UPDATE take SET chosen = 0 WHERE name = (SELECT name FROM take WHERE id = ?)", id);
    _database.execute("UPDATE take SET chosen = 1 WHERE id = ?", id);
    transaction.commit();
}

void Bank::setChannel(TakeId id, int channel) {
    _database.execute("UPDATE take SET channel = ? WHERE id = ?", channel, id);
}

void Bank::setPrompt(TakeId id, const Prompt& prompt) {
    Transaction transaction(_database);
    ChangeWatch watch(*this, id, {Aspect::Wording});
    _database.execute("UPDATE take SET prompt_id = ? WHERE id = ?", promptId(prompt), id);
    watch.note();
    transaction.commit();
}

std::map<std::string, std::vector<std::string>> Bank::dictionary() const {
    std::map<std::string, std::vector<std::string>> words;
    for (Statement rows = _database.query("SELECT spelling, phonemes FROM word"); rows.next();) {
        words[rows.text(0)] = splitSymbols(rows.text(1));
    }
    return words;
}

void Bank::setPronunciation(const std::string& spelling, std::span<const std::string> phonemes) {
    _database.execute("INSERT OR REPLACE INTO word VALUES (?, ?)", lowerCase(spelling), joinSymbols(phonemes));
}

void requireOutsideBanks(const Path& output) {
    std::error_code error;
    const Path whole = std::filesystem::weakly_canonical(std::filesystem::absolute(output, error), error);
    const Path folder = whole.parent_path();
    if (!output.empty() && ((toText(whole.filename()).starts_with("bank.sqlite") && Bank::existsAt(folder)) ||
                            ((folder.filename() == "audio" || folder.filename() == "backups" ||
                              folder.filename() == performancesFolder || folder.filename() == stylesFolder) &&
                             Bank::existsAt(folder.parent_path())))) {
        throw fileError(output, "belongs to a bank; choose another place for the result");
    }
}

Layer completed(Layer layer, const Bank& bank) {
    for (const Layer& known : bank.layers()) {
        if (known.name == layer.name) {
            layer.pitch = layer.pitch ? layer.pitch : known.pitch;
            layer.dynamic = layer.dynamic.empty() ? known.dynamic : layer.dynamic;
            layer.colour = layer.colour.empty() ? known.colour : layer.colour;
        }
    }
    return layer;
}

int commonestRate(std::span<const Take> takes) {
    std::map<int, double> secondsAtRate;
    for (const Take& take : takes) {
        secondsAtRate[take.rate] += take.seconds();
    }
    return std::ranges::max_element(secondsAtRate, {}, [](const auto& entry) { return entry.second; })->first;
}

Prompt promptAt(const Statement& row, int first) {
    return {row.text(first), row.text(first + 1), splitSymbols(row.text(first + 2))};
}

Layer layerAt(const Statement& row, int first) {
    return {row.text(first), row.isNull(first + 1) ? std::nullopt : std::optional(row.real(first + 1)),
            row.text(first + 2), row.text(first + 3)};
}

}  // namespace vocalise
