#include "storage/formats/Table.h"

#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

constexpr std::string_view formulaStarts = "=+-@";

/// Reads a quoted cell at the start of `text`, and moves past it. A quote that does not close at the end of a cell is
/// the user's own, such as the stress mark of SAMPA.
std::optional<std::string> takeQuoted(std::string_view& text, char separator) {
    const std::size_t open = text.find_first_not_of(' ');
    if (open == std::string_view::npos || text[open] != '"') {
        return std::nullopt;
    }
    std::string cell;
    for (std::size_t at = open + 1; at < text.size(); ++at) {
        if (text[at] != '"' || text.substr(at).starts_with("\"\"")) {
            cell += text[at];
            at += text[at] == '"' ? 1 : 0;
            continue;
        }
        const std::size_t next = std::min(text.find_first_not_of(' ', at + 1), text.size());
        if (next < text.size() && text[next] != separator && text[next] != '\n') {
            break;
        }
        text.remove_prefix(next);
        return cell;
    }
    return std::nullopt;
}

std::vector<Table::Row> recordsOf(const Path& path, std::string_view text, char separator) {
    std::vector<Table::Row> records{{{}, 1}};
    std::size_t cells = 0;
    for (int line = 1;; text.remove_prefix(1)) {
        requireWithin(path, limits::cells, ++cells);
        std::optional<std::string> cell = takeQuoted(text, separator);
        if (!cell) {
            cell = text.substr(0, text.find_first_of(std::string{separator, '\n'}));
            text.remove_prefix(cell->size());
        }
        line += static_cast<int>(std::ranges::count(*cell, '\n'));
        records.back().cells.emplace_back(trimmed(*cell));
        if (text.empty()) {
            return records;
        }
        if (text.front() == '\n') {
            records.push_back({{}, ++line});
        }
    }
}

std::vector<std::string> titlesOf(const Table::Row& row) {
    std::vector<std::string> titles;
    for (const std::string& cell : row.cells) {
        titles.push_back(replaced(replaced(lowerCase(cell), " ", "_"), "-", "_"));
    }
    return titles;
}

bool isFilled(const std::string& cell) {
    return !cell.empty();
}

bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of('\'');
    return first != std::string_view::npos && formulaStarts.find(text[first]) != std::string_view::npos;
}

}  // namespace

std::optional<Table> Table::in(const Path& path, std::string_view text,
                               const std::function<bool(const Table&)>& isHeader) {
    for (const char separator : {'\t', ',', ';', '|'}) {
        std::vector<Row> rows = recordsOf(path, text, separator);
        for (auto row = rows.begin(); row != rows.end(); ++row) {
            Table table;
            table._titles = titlesOf(*row);
            for (std::size_t column = 0; column < table._titles.size(); ++column) {
                table._columns.try_emplace(table._titles[column], column);
            }
            if (isHeader(table)) {
                table._path = path;
                rows.erase(rows.begin(), row + 1);
                table._rows = std::move(rows);
                return table;
            }
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> Table::column(std::initializer_list<std::string_view> titles) const {
    for (const std::string_view title : titles) {
        if (const auto found = _columns.find(title); found != _columns.end()) {
            return found->second;
        }
    }
    return std::nullopt;
}

std::size_t Table::size() const {
    return std::ranges::count_if(_rows, [](const Row& row) { return std::ranges::any_of(row.cells, isFilled); });
}

void Table::forEachRow(const FileReading& reading, const std::function<void(const Row&)>& use) const {
    for (const Row& row : _rows) {
        const auto filled = std::ranges::count_if(row.cells, isFilled);
        if (filled == 0 || (filled == 1 && row.cells[0].starts_with('#')) || titlesOf(row) == _titles) {
            continue;
        }
        reading.attempt(_path, row.line, [&] {
            if (row.cells.size() > _titles.size() &&
                std::any_of(row.cells.begin() + std::ssize(_titles), row.cells.end(), isFilled)) {
                throw InputError("the row has more cells than the header; put text that holds the separator in quotes");
            }
            use(row);
        });
    }
}

std::string Table::Row::at(std::optional<std::size_t> column) const {
    const std::string cell = column && *column < cells.size() ? cells[*column] : "";
    return cell.starts_with('\'') && looksLikeFormula(cell) ? cell.substr(1) : cell;
}

std::string textCell(const std::string& text, char separator) {
    const std::string plain = looksLikeFormula(text) ? '\'' + text : text;
    return plain.find_first_of(std::string{separator, '\n', '\r', '"'}) == std::string::npos
               ? plain
               : '"' + replaced(plain, "\"", "\"\"") + '"';
}

}  // namespace vocalise
