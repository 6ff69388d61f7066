#include "storage/formats/PromptTable.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/Text.h"

#include <algorithm>
#include <map>

namespace vocalise {

namespace {

struct Record {
    std::vector<std::string> cells;
    int line = 0;
};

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

std::vector<Record> recordsOf(std::string_view text, char separator) {
    std::vector<Record> records{{{}, 1}};
    for (int line = 1;; text.remove_prefix(1)) {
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

struct Header {
    std::size_t name = 0;
    std::size_t text = 0;
    std::size_t phonemes = 0;
    std::size_t width = 0;
};

std::optional<Header> asHeader(const Record& record) {
    const auto column = [&](std::string_view title) -> std::size_t {
        const auto found = std::ranges::find(record.cells, title, lowerCase);
        return found == record.cells.end() ? std::string::npos : found - record.cells.begin();
    };
    const Header header{column("name"), column("text"), column("phonemes"), record.cells.size()};
    const bool valid = header.name < header.width && std::min(header.text, header.phonemes) < header.width;
    return valid ? std::optional(header) : std::nullopt;
}

std::vector<PromptRow> rowsOf(std::span<const Record> records, const Header& header, const Path& path) {
    std::vector<PromptRow> rows;
    std::map<std::string, int> lineOfName;
    for (const Record& record : records) {
        const auto cell = [&](std::size_t column) { return column < record.cells.size() ? record.cells[column] : ""; };
        const auto filled = [](const std::string& text) { return !text.empty(); };
        const auto filledCells = std::ranges::count_if(record.cells, filled);
        if (filledCells == 0 || asHeader(record) || (filledCells == 1 && cell(0).starts_with('#'))) {
            continue;
        }
        if (record.cells.size() > header.width &&
            std::any_of(record.cells.begin() + header.width, record.cells.end(), filled)) {
            throw lineError(path, record.line,
                            "the row has more cells than the header; put text that holds the separator in quotes");
        }
        if (cell(header.name).empty()) {
            throw lineError(path, record.line, "the row has no name");
        }
        if (const auto [first, isNew] = lineOfName.emplace(cell(header.name), record.line); !isNew) {
            throw lineError(path, record.line,
                            inQuotes(first->first) + " is already named on line " + std::to_string(first->second));
        }
        rows.push_back({{cell(header.name), cell(header.text), splitSymbols(cell(header.phonemes))}, record.line});
    }
    return rows;
}

std::string asCell(const std::string& text) {
    if (text.find_first_of("\t\n\"") == std::string::npos) {
        return text;
    }
    std::string cell = "\"";
    for (const char character : text) {
        cell.append(character == '"' ? 2 : 1, character);
    }
    return cell + '"';
}

}  // namespace

std::vector<PromptRow> readPromptTable(const Path& path) {
    const std::string text = readText(path);
    for (const char separator : {'\t', ',', ';', '|'}) {
        const std::vector<Record> records = recordsOf(text, separator);
        for (std::size_t index = 0; index < records.size(); ++index) {
            if (const std::optional<Header> header = asHeader(records[index])) {
                return rowsOf(std::span(records).subspan(index + 1), *header, path);
            }
        }
    }
    throw fileError(path, "has no header row with the columns name, text and phonemes");
}

void writePromptTable(const Path& path, std::span<const Prompt> prompts) {
    std::string text = "name\ttext\tphonemes\n";
    for (const Prompt& prompt : prompts) {
        text += asCell(prompt.name) + '\t' + asCell(prompt.text) + '\t' + asCell(joinSymbols(prompt.phonemes)) + '\n';
    }
    writeFile(path, text);
}

}  // namespace vocalise
