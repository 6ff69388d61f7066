#include "storage/bank/Mirror.h"

#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Fingerprints.h"
#include "storage/bank/Schema.h"
#include "storage/bank/WorkCopy.h"
#include "storage/formats/Text.h"

#include <QRandomGenerator>

namespace vocalise {

namespace {

/// Maps each mirrored table to the column by which its rows are copied. The other tables of marks go with their
/// annotation, and the rows of `chunk` with their stream.
const std::map<std::string, std::string>& mirroredTables() {
    static const std::map<std::string, std::string> tables{{"annotation", "take_id"}, {"audio", "file"},
                                                           {"ban", "take_id"},        {"bin", "take_id"},
                                                           {"capture", "take_id"},    {"change", "take_id"},
                                                           {"conflict", "take_id"},   {"displaced", "take_id"},
                                                           {"guide", "layer_id"},     {"layer", "id"},
                                                           {"microphone", "take_id"}, {"phone", "position"},
                                                           {"phrase", "id"},          {"prompt", "id"},
                                                           {"remark", "take_id"},     {"script", "id"},
                                                           {"setting", "name"},       {"stream", "take_id"},
                                                           {"struck", "spelling"},    {"take", "id"},
                                                           {"word", "spelling"},      {"prompt_word", "prompt_id"}};
    return tables;
}

std::string triggerFor(const std::string& table, const std::string& column, const std::string& event) {
    const std::string row = event == "DELETE" ? "OLD." : "NEW.";
    const std::string isWork =
        table == "stream" ? " WHEN " + row + "signature NOT IN ('" + joinSymbols(derivedSignatures(), "', '") + "')"
                          : "";
    // OR IGNORE would not do: the conflict clause of the statement that fires a trigger overrides the trigger's own.
    return "CREATE TEMP TRIGGER IF NOT EXISTS " + table + '_' + event + " AFTER " + event + " ON main." + table +
           isWork + " BEGIN INSERT INTO unmirrored SELECT '" + table + "', " + row + column +
           " WHERE NOT EXISTS (SELECT 1 FROM unmirrored WHERE source = '" + table + "' AND key = " + row + column +
           "); END;";
}

Path mirrorPathIn(const Path& bankFolder) {
    return bankFolder / "backups" / "latest.sqlite";
}

std::optional<std::int64_t> mirrorTokenOf(const Database& database) {
    return database.integer("SELECT token FROM mirror");
}

void writeMirrorToken(Database& database, std::int64_t token) {
    database.execute("DELETE FROM mirror");
    database.execute("INSERT INTO mirror VALUES (?)", token);
}

Statement changedKeysOf(const Database& database, const std::string& table) {
    return database.query("SELECT key FROM unmirrored WHERE source = ?", table);
}

void removeChangedRows(const Database& from, Database& mirror, const std::string& table, const std::string& column) {
    Statement removeRows(mirror, "DELETE FROM " + table + " WHERE " + column + " = ?");
    Statement removeChunks(mirror, "DELETE FROM chunk WHERE stream_id IN (SELECT id FROM stream WHERE take_id = ?)");
    for (Statement keys = changedKeysOf(from, table); keys.next();) {
        if (table == "annotation") {
            for (const char* part : tablesOfMarks) {
                mirror.execute("DELETE FROM " + std::string(part) + " WHERE take_id = ?", keys.integer(0));
            }
        } else if (table == "stream") {
            removeChunks.bindRow(keys).next();
        }
        removeRows.bindRow(keys).next();
    }
}

/// Returns whether the mirror took every row.
bool copyChangedRows(const Database& from, Database& mirror, const std::string& table, const std::string& column) {
    Statement rows(from, "SELECT * FROM " + table + " WHERE " + column + " = ?");
    bool isWhole = true;
    for (Statement keys = changedKeysOf(from, table); isWhole && keys.next();) {
        if (table == "annotation") {
            isWhole = copyMarks(from, mirror, keys.integer(0));
        } else if (table == "stream") {
            isWhole = copyOwnStreams(from, mirror, keys.integer(0));
        } else {
            isWhole = copyRows(rows.bindRow(keys), mirror, table);
        }
    }
    return isWhole;
}

/// Returns false, having changed nothing, if the mirror cannot be brought up to date row by row.
bool patchMirror(const Database& from, const Path& path, std::int64_t token) {
    try {
        Database mirror(path, Database::Mode::Open);
        if (mirror.integer("PRAGMA user_version") != schemaVersion || mirrorTokenOf(mirror) != mirrorTokenOf(from)) {
            return false;
        }
        Transaction transaction(mirror);
        // All old rows go first, since a new one may take over a unique name from another.
        for (const auto& [table, column] : mirroredTables()) {
            removeChangedRows(from, mirror, table, column);
        }
        for (const auto& [table, column] : mirroredTables()) {
            if (!copyChangedRows(from, mirror, table, column)) {
                return false;
            }
        }
        writeMirrorToken(mirror, token);
        transaction.commit();
        return true;
    } catch (const DamagedDatabase&) {
        return false;
    }
}

/// A mirror that does not follow from the database may hold work that the database lacks, as when someone has put an
/// old copy of the database back.
void keepMirrorAsBackup(const Path& bankFolder) {
    try {
        const Bank mirror = Bank::openWith(bankFolder, {mirrorPathIn(bankFolder), Database::Mode::Open});
        if (mirror.database().checkIntegrity().empty()) {
            makeBackup(mirror);
        }
    } catch (const DamagedDatabase&) {
        // Nothing can be kept of it.
    }
}

void rewriteMirror(const Bank& bank, std::int64_t token) {
    const Path path = mirrorPathIn(bank.folder());
    const Path unfinished = Path(path) += ".new";
    makeFolder(path.parent_path());
    removeDatabase(unfinished);
    try {
        Database mirror(unfinished, Database::Mode::Create);
        Transaction transaction(mirror);
        createSchema(mirror);
        copyWork(bank.database(), mirror);
        writeMirrorToken(mirror, token);
        transaction.commit();
        if (modificationTime(path) != 0) {
            keepMirrorAsBackup(bank.folder());
        }
    } catch (const InputError&) {
        removeDatabase(unfinished);
        throw;
    }
    removeDatabase(path);
    moveFile(unfinished, path);
}

}  // namespace

void noteChangesForMirror(Database& database) {
    static const std::string triggers = [] {
        std::string sql;
        for (const auto& [table, column] : mirroredTables()) {
            for (const char* event : {"INSERT", "UPDATE", "DELETE"}) {
                sql += triggerFor(table, column, event);
            }
        }
        return sql;
    }();
    database.script(triggers);
}

void updateMirror(Bank& bank) {
    Database& database = bank.database();
    if (database.isReadOnly() || !database.integer("SELECT 1 FROM unmirrored")) {
        return;
    }
    Transaction transaction(database);  // No other program can write to the bank or to its mirror meanwhile.
    // Both get the same new token. If only one of them is stored, the next update writes the whole mirror.
    const auto token = static_cast<std::int64_t>(QRandomGenerator::global()->generate64());
    const Path path = mirrorPathIn(bank.folder());
    if (modificationTime(path) == 0 || !patchMirror(database, path, token)) {
        rewriteMirror(bank, token);
    }
    writeMirrorToken(database, token);
    database.execute("DELETE FROM unmirrored");
    transaction.commit();
}

bool isMirror(const Backup& backup) {
    return backup.file.filename() == mirrorPathIn({}).filename();
}

std::vector<Backup> mirrorAndBackups(const Path& bankFolder) {
    std::vector<Backup> copies = listBackups(bankFolder);
    const Path path = mirrorPathIn(bankFolder);
    if (const std::int64_t time = modificationTime(path); time != 0) {
        const Database rollsBack(path, Database::Mode::Open);  // Opening it undoes an update that was interrupted.
        copies.insert(copies.begin(), {path, Backup::Time(std::chrono::milliseconds(time))});
    }
    return copies;
}

}  // namespace vocalise
