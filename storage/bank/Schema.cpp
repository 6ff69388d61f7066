#include "storage/bank/Schema.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/Text.h"
#include <array>

namespace vocalise {

namespace {

constexpr int applicationId = 0x566F636C;  // "Vocl"

// docs/bank.md explains each table.
constexpr const char* firstVersion = R"sql(
CREATE TABLE setting (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE phone (
    position INTEGER PRIMARY KEY,
    symbol   TEXT NOT NULL UNIQUE,
    class    TEXT NOT NULL
) STRICT;

CREATE TABLE word (
    spelling TEXT PRIMARY KEY,
    phonemes TEXT NOT NULL
) STRICT;

CREATE TABLE layer (
    id      INTEGER PRIMARY KEY,
    name    TEXT NOT NULL UNIQUE,
    pitch   REAL,
    dynamic TEXT NOT NULL,
    colour  TEXT NOT NULL
) STRICT;

CREATE TABLE prompt (
    id       INTEGER PRIMARY KEY,
    name     TEXT NOT NULL,
    text     TEXT NOT NULL,
    phonemes TEXT NOT NULL,
    UNIQUE (name, text, phonemes)
) STRICT;

CREATE TABLE take (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    name       TEXT NOT NULL,
    prompt_id  INTEGER NOT NULL REFERENCES prompt,
    layer_id   INTEGER NOT NULL REFERENCES layer,
    chosen     INTEGER NOT NULL,
    audio_file TEXT NOT NULL,
    channel    INTEGER NOT NULL,
    rate       INTEGER NOT NULL,
    length     INTEGER NOT NULL
) STRICT;
CREATE INDEX take_by_name ON take (name);
CREATE UNIQUE INDEX one_chosen_take ON take (name) WHERE chosen;

CREATE TABLE stream (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    take_id    INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    signature  TEXT NOT NULL,
    columns    TEXT NOT NULL,
    encoding   TEXT NOT NULL,
    algorithm  TEXT NOT NULL,
    parameters TEXT NOT NULL,
    inputs     TEXT NOT NULL,
    complete   INTEGER NOT NULL
) STRICT;
CREATE INDEX stream_by_take ON stream (take_id, signature);
CREATE UNIQUE INDEX one_complete_stream ON stream (take_id, signature) WHERE complete;

CREATE TABLE chunk (
    stream_id  INTEGER NOT NULL REFERENCES stream ON DELETE CASCADE,
    first_time REAL NOT NULL,
    last_time  REAL NOT NULL,
    frames     INTEGER NOT NULL,
    scale      REAL NOT NULL,
    times      BLOB,
    row_counts BLOB,
    data       BLOB NOT NULL
) STRICT;
CREATE INDEX chunk_by_time ON chunk (stream_id, last_time, first_time);

CREATE TABLE annotation (
    take_id            INTEGER PRIMARY KEY REFERENCES take ON DELETE CASCADE,
    revision           INTEGER NOT NULL,
    aligned_from       TEXT NOT NULL,
    mismatch           TEXT,
    mismatch_time      REAL,
    mismatch_certainty REAL
) STRICT;

CREATE TABLE segment (
    take_id         INTEGER NOT NULL REFERENCES annotation ON DELETE CASCADE,
    position        INTEGER NOT NULL,
    phoneme         TEXT NOT NULL,
    phoneme_by      TEXT NOT NULL,
    confidence      REAL NOT NULL,
    start           REAL NOT NULL,
    start_by        TEXT NOT NULL,
    stable_start    REAL NOT NULL,
    stable_start_by TEXT NOT NULL,
    cut             REAL NOT NULL,
    cut_by          TEXT NOT NULL,
    stable_end      REAL NOT NULL,
    stable_end_by   TEXT NOT NULL,
    PRIMARY KEY (take_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE model (
    name       TEXT PRIMARY KEY,
    algorithm  TEXT NOT NULL,
    parameters TEXT NOT NULL,
    inputs     TEXT NOT NULL,
    data       BLOB NOT NULL
) STRICT;
)sql";

constexpr const char* secondVersion = R"sql(
ALTER TABLE take ADD COLUMN correction_digest TEXT NOT NULL DEFAULT '';
ALTER TABLE annotation ADD COLUMN phonemes_edited INTEGER NOT NULL DEFAULT 0;

CREATE TABLE remark (
    take_id  INTEGER PRIMARY KEY REFERENCES take ON DELETE CASCADE,
    done     INTEGER NOT NULL,
    starred  INTEGER NOT NULL,
    note     TEXT NOT NULL,
    accepted TEXT NOT NULL
) STRICT;

CREATE TABLE script (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    name      TEXT NOT NULL UNIQUE,
    prompt_id INTEGER NOT NULL REFERENCES prompt,
    layer_id  INTEGER NOT NULL REFERENCES layer,
    beats     INTEGER NOT NULL,
    comment   TEXT NOT NULL,
    skipped   INTEGER NOT NULL
) STRICT;

CREATE TABLE struck (
    spelling TEXT PRIMARY KEY
) STRICT;

CREATE TABLE guide (
    layer_id   INTEGER PRIMARY KEY REFERENCES layer,
    name       TEXT NOT NULL,
    audio_file TEXT NOT NULL,
    timing     TEXT NOT NULL
) STRICT;

CREATE TABLE capture (
    take_id      INTEGER PRIMARY KEY REFERENCES take ON DELETE CASCADE,
    recorded_at  TEXT NOT NULL,
    lost_seconds REAL NOT NULL,
    lost_at      REAL NOT NULL,
    interrupted  INTEGER NOT NULL,
    only_guide   INTEGER NOT NULL
) STRICT;
)sql";

constexpr const char* thirdVersion = R"sql(
CREATE TABLE phrase (
    id   INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    json TEXT NOT NULL
) STRICT;

CREATE TABLE ban (
    take_id    INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    unit       TEXT NOT NULL,
    occurrence INTEGER NOT NULL,
    PRIMARY KEY (take_id, unit, occurrence)
) STRICT;
)sql";

constexpr const char* fourthVersion = R"sql(
CREATE TABLE audio (
    file     TEXT PRIMARY KEY,
    digest   TEXT NOT NULL,
    bytes    INTEGER NOT NULL,
    modified INTEGER NOT NULL
) STRICT;
)sql";

constexpr const char* fifthVersion = R"sql(
CREATE TABLE bin (
    take_id    INTEGER PRIMARY KEY REFERENCES take ON DELETE CASCADE,
    position   INTEGER NOT NULL,
    was_chosen INTEGER NOT NULL
) STRICT;

CREATE TABLE displaced (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    take_id         INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    text            TEXT NOT NULL,
    phonemes        TEXT NOT NULL,
    phonemes_edited INTEGER NOT NULL,
    segments        TEXT NOT NULL,
    done            INTEGER NOT NULL
) STRICT;

CREATE TABLE prompt_word (
    prompt_id      INTEGER NOT NULL REFERENCES prompt ON DELETE CASCADE,
    position       INTEGER NOT NULL,
    line           INTEGER NOT NULL,
    spelling       TEXT NOT NULL,
    pronunciations TEXT NOT NULL,
    PRIMARY KEY (prompt_id, position)
) STRICT;

CREATE TABLE segment_word (
    take_id  INTEGER NOT NULL REFERENCES annotation ON DELETE CASCADE,
    position INTEGER NOT NULL,
    word     INTEGER NOT NULL,
    PRIMARY KEY (take_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE mismatch_stretch (
    take_id    INTEGER NOT NULL REFERENCES annotation ON DELETE CASCADE,
    position   INTEGER NOT NULL,
    cause      TEXT NOT NULL,
    start_time REAL NOT NULL,
    end_time   REAL NOT NULL,
    certainty  REAL NOT NULL,
    PRIMARY KEY (take_id, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE author (
    take_id INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    mark    TEXT NOT NULL,
    time    REAL NOT NULL,
    name    TEXT NOT NULL,
    PRIMARY KEY (take_id, mark, time)
) STRICT, WITHOUT ROWID;

CREATE TABLE unmirrored (
    source TEXT NOT NULL,
    key    ANY NOT NULL,
    PRIMARY KEY (source, key)
) STRICT, WITHOUT ROWID;

CREATE TABLE mirror (
    token INTEGER NOT NULL
) STRICT;
)sql";

constexpr const char* sixthVersion = R"sql(
CREATE TABLE microphone (
    take_id INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    channel INTEGER NOT NULL,
    name    TEXT NOT NULL,
    PRIMARY KEY (take_id, channel)
) STRICT;

CREATE TABLE conflict (
    take_id    INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    position   INTEGER NOT NULL,
    subject    TEXT NOT NULL,
    settled    INTEGER NOT NULL,
    start_time REAL NOT NULL,
    end_time   REAL NOT NULL,
    author     TEXT NOT NULL,
    our_author TEXT NOT NULL,
    version    TEXT NOT NULL,
    PRIMARY KEY (take_id, position)
) STRICT;

CREATE TABLE change (
    take_id  INTEGER NOT NULL REFERENCES take ON DELETE CASCADE,
    aspect   TEXT NOT NULL,
    position INTEGER NOT NULL,
    token    TEXT NOT NULL,
    author   TEXT NOT NULL,
    PRIMARY KEY (take_id, aspect, position)
) STRICT;
)sql";

/// Each leads from the version before it. One that has been released never changes.
constexpr std::array<const char*, schemaVersion> schemaSteps{firstVersion,  secondVersion, thirdVersion,
                                                             fourthVersion, fifthVersion,  sixthVersion};

int versionOf(const Database& database) {
    return static_cast<int>(database.integer("PRAGMA user_version").value_or(0));
}

void advance(Database& database, int version) {
    for (int step = versionOf(database); step < version; ++step) {
        database.script(schemaSteps.at(step));
    }
    database.script("PRAGMA user_version = " + std::to_string(version));
}

void requireTables(const Database& database) {
    for (const char* step : std::span(schemaSteps).first(versionOf(database))) {
        const std::vector<std::string> words = splitSymbols(step);
        for (std::size_t index = 2; index < words.size(); ++index) {
            if (words[index - 2] == "CREATE" && words[index - 1] == "TABLE" &&
                !database.integer("SELECT 1 FROM sqlite_schema WHERE name = ?", words[index])) {
                throw DamagedDatabase(fileError(database.path(), "is damaged, and has no table " + words[index] +
                                                                     "; verify the bank to rescue it")
                                          .what());
            }
        }
    }
}

/// Empty temporary tables stand in for those that the later versions add.
void standIn(Database& database) {
    database.script("PRAGMA temp_store = MEMORY");
    for (int step = versionOf(database); step < schemaVersion; ++step) {
        const std::string_view sql = schemaSteps.at(step);
        if (sql.find("ALTER") != std::string_view::npos) {
            naming("an older bank needs an upgrade", [&] { database.requireWritable(); });
        }
        database.script(replaced(std::string(sql), "CREATE TABLE", "CREATE TEMP TABLE"));
    }
    database.script("PRAGMA query_only = ON");
}

void copyBeforeUpgrade(const Path& original, int version) {
    const Path copy =
        std::filesystem::absolute(original).replace_filename("bank-v" + std::to_string(version) + ".sqlite");
    const Path unfinished = Path(copy) += ".new";
    removeDatabase(unfinished);
    try {
        Database(unfinished, Database::Mode::Create).replaceWith(Database(original, Database::Mode::Open));
        moveFile(unfinished, copy);
    } catch (const InputError& error) {
        removeDatabase(unfinished);
        throw fileError(original, std::string("is unchanged, since an upgrade starts with a copy: ") + error.what());
    }
}

}  // namespace

void createSchema(Database& database, int version) {
    database.script("PRAGMA application_id = " + std::to_string(applicationId));
    advance(database, version);
}

void upgradeSchema(Database& database) {
    if (versionOf(database) == schemaVersion) {
        return;
    }
    if (database.isReadOnly()) {
        standIn(database);
        return;
    }
    Transaction transaction(database);  // this also keeps another program from upgrading it at the same time
    if (const int version = versionOf(database); version < schemaVersion) {
        copyBeforeUpgrade(database.path(), version);
        advance(database, schemaVersion);
    }
    transaction.commit();
}

int countDanglingRows(const Database& database) {
    return static_cast<int>(
        database.integer("SELECT count(*) FROM pragma_foreign_key_check WHERE \"table\" != 'take'").value_or(0));
}

void removeDanglingRows(Database& database) {
    Transaction transaction(database);
    // Parents come before their children.
    for (const auto& [table, column, parent] :
         std::initializer_list<std::array<std::string, 3>>{{"script", "prompt_id", "id FROM prompt"},
                                                           {"script", "layer_id", "id FROM layer"},
                                                           {"prompt_word", "prompt_id", "id FROM prompt"},
                                                           {"guide", "layer_id", "id FROM layer"},
                                                           {"remark", "take_id", "id FROM take"},
                                                           {"capture", "take_id", "id FROM take"},
                                                           {"ban", "take_id", "id FROM take"},
                                                           {"bin", "take_id", "id FROM take"},
                                                           {"microphone", "take_id", "id FROM take"},
                                                           {"conflict", "take_id", "id FROM take"},
                                                           {"change", "take_id", "id FROM take"},
                                                           {"displaced", "take_id", "id FROM take"},
                                                           {"annotation", "take_id", "id FROM take"},
                                                           {"segment", "take_id", "take_id FROM annotation"},
                                                           {"segment_word", "take_id", "take_id FROM annotation"},
                                                           {"mismatch_stretch", "take_id", "take_id FROM annotation"},
                                                           {"author", "take_id", "id FROM take"},
                                                           {"stream", "take_id", "id FROM take"},
                                                           {"chunk", "stream_id", "id FROM stream"}}) {
        database.script(joinSymbols(
            std::array<std::string, 7>{"DELETE FROM", table, "WHERE", column, "NOT IN (SELECT", parent, ")"}));
    }
    transaction.commit();
}

void checkSchema(const Database& database) {
    constexpr int highestCredibleVersion = 999;  // A higher one is damage to the header.
    if (database.integer("PRAGMA application_id") != applicationId || versionOf(database) < 1 ||
        versionOf(database) > highestCredibleVersion) {
        throw DamagedDatabase(
            fileError(database.path(), "is not the database of a bank, or is damaged; verify the bank to see").what());
    }
    if (const int version = versionOf(database); version > schemaVersion) {
        database.leaveUntouched();
        throw fileError(database.path(), "was made by a newer Vocalise (bank version " + std::to_string(version) +
                                             "; this program reads up to " + std::to_string(schemaVersion) + ")");
    }
    requireTables(database);
}

}  // namespace vocalise
