#include "storage/bank/Database.h"

#include <sqlite3.h>

namespace vocalise {

void Statement::Finalize::operator()(sqlite3_stmt* statement) const {
    sqlite3_finalize(statement);
}

Statement::Statement(const Database& database, std::string_view sql) : _database(&database) {
    sqlite3_stmt* prepared = nullptr;
    database.check(
        sqlite3_prepare_v2(database._connection.get(), sql.data(), static_cast<int>(sql.size()), &prepared, nullptr));
    _statement.reset(prepared);
}

void Statement::reset() {
    sqlite3_reset(_statement.get());
}

void Statement::bindOne(int index, std::int64_t value) {
    _database->check(sqlite3_bind_int64(_statement.get(), index, value));
}

void Statement::bindOne(int index, double value) {
    _database->check(sqlite3_bind_double(_statement.get(), index, value));
}

void Statement::bindOne(int index, std::string_view value) {
    _database->check(sqlite3_bind_text64(_statement.get(), index, value.empty() ? "" : value.data(), value.size(),
                                         SQLITE_TRANSIENT, SQLITE_UTF8));
}

void Statement::bindOne(int index, Bytes value) {
    _database->check(value.empty()
                         ? sqlite3_bind_zeroblob(_statement.get(), index, 0)
                         : sqlite3_bind_blob64(_statement.get(), index, value.data(), value.size(), SQLITE_TRANSIENT));
}

void Statement::bindNull(int index) {
    _database->check(sqlite3_bind_null(_statement.get(), index));
}

bool Statement::next() {
    const int status = sqlite3_step(_statement.get());
    _database->check(status);
    return status == SQLITE_ROW;
}

bool Statement::isNull(int column) const {
    return sqlite3_column_type(_statement.get(), column) == SQLITE_NULL;
}

std::int64_t Statement::integer(int column) const {
    return sqlite3_column_int64(_statement.get(), column);
}

double Statement::real(int column) const {
    return sqlite3_column_double(_statement.get(), column);
}

std::string Statement::text(int column) const {
    const Bytes bytes = blob(column);
    return bytes.empty() ? std::string() : std::string(reinterpret_cast<const char*>(bytes.data()), bytes.size());
}

Bytes Statement::blob(int column) const {
    const auto* const data = static_cast<const std::byte*>(sqlite3_column_blob(_statement.get(), column));
    return {data, static_cast<std::size_t>(sqlite3_column_bytes(_statement.get(), column))};
}

void Database::Close::operator()(sqlite3* connection) const {
    sqlite3_close_v2(connection);
}

Database::Database(Path path, Mode mode) : _path(std::move(path)) {
    constexpr int patienceMs = 30000;
    sqlite3* connection = nullptr;
    // Absolute, so that a folder named "file:..." is not read as a URI.
    const int status =
        sqlite3_open_v2(toText(std::filesystem::absolute(_path)).c_str(), &connection,
                        SQLITE_OPEN_READWRITE | (mode == Mode::Create ? SQLITE_OPEN_CREATE : 0), nullptr);
    _connection.reset(connection);
    check(status);
    sqlite3_busy_timeout(connection, patienceMs);
}

void Database::check(int status) const {
    switch (status) {
    case SQLITE_OK:
    case SQLITE_ROW:
    case SQLITE_DONE:
        return;
    case SQLITE_BUSY:
        throw fileError(
            _path, "another program has been writing to this bank for a long time; try again when it has finished");
    case SQLITE_NOTADB:
        throw fileError(_path, "is not the database of a bank");
    default:
        throw fileError(_path, sqlite3_errmsg(_connection.get()));
    }
}

void Database::script(const std::string& sql) {
    check(sqlite3_exec(_connection.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::int64_t Database::lastInsertedId() const {
    return sqlite3_last_insert_rowid(_connection.get());
}

Transaction::Transaction(Database& database)
    : _database(database), _nested(sqlite3_get_autocommit(database._connection.get()) == 0) {
    // IMMEDIATE waits for other writers now; a reader that later tried to write could only fail.
    database.script(_nested ? "SAVEPOINT nested" : "BEGIN IMMEDIATE");
}

Transaction::~Transaction() {
    if (_open) {
        sqlite3_exec(_database._connection.get(), _nested ? "ROLLBACK TO nested; RELEASE nested" : "ROLLBACK", nullptr,
                     nullptr, nullptr);
    }
}

void Transaction::commit() {
    _database.script(_nested ? "RELEASE nested" : "COMMIT");
    _open = false;
}

}  // namespace vocalise
