#include "storage/bank/Authors.h"

#include <QString>

#include <algorithm>
#include <mutex>

namespace vocalise {

namespace {

/// The kinds of mark are stored under the names of their columns in the table of segments.
constexpr std::array<std::string_view, 4> markColumns{"start", "stable_start", "cut", "stable_end"};

/// Returns a query for the `mark` and `time` of each of a person's marks in the take ?1.
const std::string& personsMarksQuery() {
    static const std::string query = [] {
        std::string sql;
        for (const std::string_view column : markColumns) {
            sql.append(sql.empty() ? "SELECT '" : " UNION ALL SELECT '").append(column).append("' AS mark, ");
            sql.append(column).append(" AS time FROM segment WHERE take_id = ?1 AND ");
            sql.append(column).append("_by != 'machine'");
        }
        return sql;
    }();
    return query;
}

std::mutex chosenAuthorMutex;
std::string chosenAuthor;

}  // namespace

void chooseAuthor(const std::string& name) {
    const std::scoped_lock lock(chosenAuthorMutex);
    chosenAuthor = QString::fromStdString(name).simplified().toStdString();
}

std::string currentAuthor() {
    if (const std::scoped_lock lock(chosenAuthorMutex);
        !chosenAuthor.empty() && !qEnvironmentVariableIsSet("VOCALISE_AUTHOR")) {
        return chosenAuthor;
    }
    for (const char* variable : {"VOCALISE_AUTHOR", "LOGNAME", "USER", "USERNAME"}) {
        if (qEnvironmentVariableIsSet(variable)) {
            return qEnvironmentVariable(variable).simplified().toStdString();
        }
    }
    return {};
}

MarkAuthors readAuthors(const Bank& bank, TakeId take) {
    MarkAuthors authors;
    const Snapshot oneMoment(bank.database());
    for (const std::string& query : {std::string("SELECT mark, time, name FROM author WHERE take_id = ?1"),
                                     "SELECT mark, time, '' FROM (" + personsMarksQuery() + ')'}) {
        for (Statement rows = bank.database().query(query, take); rows.next();) {
            if (const auto kind = std::ranges::find(markColumns, rows.view(0)) - markColumns.begin();
                kind < std::ssize(markColumns)) {
                authors.try_emplace({static_cast<MarkKind>(kind), rows.real(1)}, rows.text(2));
            }
        }
    }
    return authors;
}

void nameNewMarks(Bank& bank, TakeId take, const std::string& author) {
    bank.database().execute("INSERT OR IGNORE INTO author SELECT ?1, mark, time, ?2 FROM (" + personsMarksQuery() + ')',
                            take, author);
}

void addAuthors(Bank& bank, TakeId take, const MarkAuthors& authors) {
    Statement insert(bank.database(), "INSERT OR REPLACE INTO author VALUES (?, ?, ?, ?)");
    for (const auto& [mark, name] : authors) {
        insert.bind(take, markColumns[static_cast<std::size_t>(mark.first)], mark.second, name).next();
    }
}

void replaceAuthors(Bank& bank, TakeId take, const MarkAuthors& authors) {
    bank.database().execute("DELETE FROM author WHERE take_id = ?", take);
    addAuthors(bank, take, authors);
}

}  // namespace vocalise
