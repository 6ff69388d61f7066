#pragma once

#include "storage/Files.h"

#include <cstdint>
#include <optional>
#include <span>

struct sqlite3;
struct sqlite3_stmt;

namespace vocalise {

using Bytes = std::span<const std::byte>;

class Database;

/// A prepared statement. Values are always bound, never pasted into SQL.
class Statement {
public:
    Statement(const Database& database, std::string_view sql);

    /// Restarts the statement with these parameters, which are copied.
    template <typename... Values>
    Statement& bind(const Values&... values) {
        reset();
        [[maybe_unused]] int index = 0;
        (bindOne(++index, values), ...);
        return *this;
    }

    /// Moves to the next row; false when there are no more.
    bool next();

    [[nodiscard]] bool isNull(int column) const;
    [[nodiscard]] std::int64_t integer(int column) const;
    [[nodiscard]] double real(int column) const;
    [[nodiscard]] std::string text(int column) const;
    /// Valid until the next row.
    [[nodiscard]] Bytes blob(int column) const;

private:
    struct Finalize {
        void operator()(sqlite3_stmt* statement) const;
    };

    void reset();
    void bindOne(int index, std::int64_t value);
    void bindOne(int index, int value) { bindOne(index, std::int64_t{value}); }
    void bindOne(int index, double value);
    void bindOne(int index, std::string_view value);
    void bindOne(int index, Bytes value);
    void bindNull(int index);
    template <typename T>
    void bindOne(int index, const std::optional<T>& value) {
        value ? bindOne(index, *value) : bindNull(index);
    }

    const Database* _database;
    std::unique_ptr<sqlite3_stmt, Finalize> _statement;
};

/// One connection to an SQLite file. One thread at a time. Failures throw InputError, naming the file.
class Database {
public:
    enum class Mode { Open, Create };

    Database(Path path, Mode mode);

    /// Any number of statements, with no parameters.
    void script(const std::string& sql);

    template <typename... Values>
    [[nodiscard]] Statement query(std::string_view sql, const Values&... values) const {
        Statement statement(*this, sql);
        statement.bind(values...);
        return statement;
    }

    template <typename... Values>
    void execute(std::string_view sql, const Values&... values) {
        query(sql, values...).next();
    }

    /// The first column of the first row, if there is a row.
    template <typename... Values>
    [[nodiscard]] std::optional<std::int64_t> integer(std::string_view sql, const Values&... values) const {
        Statement statement = query(sql, values...);
        return statement.next() && !statement.isNull(0) ? std::optional(statement.integer(0)) : std::nullopt;
    }

    [[nodiscard]] std::int64_t lastInsertedId() const;
    [[nodiscard]] const Path& path() const { return _path; }

private:
    friend class Statement;
    friend class Transaction;

    struct Close {
        void operator()(sqlite3* connection) const;
    };

    void check(int status) const;

    Path _path;
    std::unique_ptr<sqlite3, Close> _connection;
};

/// All or nothing: unless it is committed, it is rolled back. Transactions may nest.
class Transaction {
public:
    explicit Transaction(Database& database);
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    void commit();

private:
    Database& _database;
    bool _nested;
    bool _open = true;
};

}  // namespace vocalise
