#pragma once

#include "storage/formats/FileReading.h"

#include <map>
#include <optional>

namespace vocalise {

/// Rows under a header, as spreadsheets save them: between tabs, commas, semicolons or bars, and perhaps in quotes.
class Table {
public:
    struct Row {
        std::vector<std::string> cells;
        int line = 0;

        /// Empty if there is no such cell. It undoes the apostrophe of textCell().
        [[nodiscard]] std::string at(std::optional<std::size_t> column) const;
    };

    /// The table under the first row that `isHeader` accepts, which is offered as a table with no rows.
    [[nodiscard]] static std::optional<Table> in(const Path& path, std::string_view text,
                                                 const std::function<bool(const Table&)>& isHeader);

    /// The first of these titles that it has. They are in lower case, with `_` between words.
    [[nodiscard]] std::optional<std::size_t> column(std::initializer_list<std::string_view> titles) const;

    [[nodiscard]] const std::vector<std::string>& titles() const { return _titles; }
    /// The rows that are not blank.
    [[nodiscard]] std::size_t size() const;

    /// Attempts `use` on every row but blank ones, comments and repeats of the header.
    void forEachRow(const FileReading& reading, const std::function<void(const Row&)>& use) const;

private:
    Path _path;
    std::vector<std::string> _titles;
    std::map<std::string, std::size_t, std::less<>> _columns;  ///< By title.
    std::vector<Row> _rows;
};

/// Text as a cell: quoted if need be, and behind an apostrophe if a spreadsheet would run it as a formula.
[[nodiscard]] std::string textCell(const std::string& text, char separator = ',');

}  // namespace vocalise
