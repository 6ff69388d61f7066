#include "storage/formats/PromptColumns.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/PromptTitles.h"
#include "storage/formats/TableRows.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

#include <algorithm>
#include <set>

namespace vocalise {

namespace {

using TableRows = std::vector<Table::Row>;

/// Columns beyond this are not searched. It bounds the time, and is several times the width of a corpus's table.
constexpr std::size_t mostSearchedColumns = 64;

PromptColumns usualColumnsOf(const Table& table) {
    return {table.column({"name", "file", "filename", "file_name"}), table.column({"text", "lyrics"}),
            table.column({"phonemes", "phones"})};
}

PromptColumns knownColumnsOf(std::span<const std::string> titles) {
    titles = titles.first(std::min(titles.size(), mostSearchedColumns));
    return {columnTitled(PromptField::Name, titles), columnTitled(PromptField::Text, titles),
            columnTitled(PromptField::Phonemes, titles)};
}

/// Returns the column in which the most cells are names, and how many are. `favourite` wins a tie.
std::pair<std::size_t, std::size_t> columnOfNames(const TableRows& rows, const PromptClues& clues,
                                                  std::size_t favourite = 0) {
    std::vector<std::set<std::string_view>> names(mostSearchedColumns);
    std::size_t cellsLeft = 5 * limits::prompts.most;  // the longest table, at a usual width
    for (auto row = rows.begin(); row != rows.end() && cellsLeft >= names.size(); ++row) {
        const std::size_t width = row->cells.size() > 1 ? std::min(row->cells.size(), names.size()) : 0;
        cellsLeft -= width;
        for (std::size_t column = 0; column < width; ++column) {
            if (!row->cells[column].empty() && clues.isName(row->at(column))) {
                names[column].insert(row->cells[column]);
            }
        }
    }
    std::size_t best = std::min(favourite, names.size() - 1);
    for (std::size_t column = 0; column < names.size(); ++column) {
        best = names[column].size() > names[best].size() ? column : best;
    }
    return {best, names[best].size()};
}

/// Counts what the cells of one column hold.
struct ColumnSurvey {
    std::size_t filled = 0;
    std::size_t worded = 0;  ///< Counts the cells that have letters, and are no file's name.
    std::size_t words = 0;
    std::size_t phonemes = 0;
    std::set<std::string> distinct;

    ColumnSurvey(const TableRows& rows, std::size_t column, const PromptClues& clues) {
        static const QRegularExpression letter(R"(\p{L})");
        static const QRegularExpression fileName(R"(^\S+\.\w{3,4}$)");
        constexpr std::size_t enoughCells = 200;  // an estimate of how many show what a column holds
        for (auto row = rows.begin(); row != rows.end() && filled < enoughCells; ++row) {
            const std::string cell = row->at(column);
            const QString text = QString::fromStdString(cell);
            filled += cell.empty() ? 0 : 1;
            worded += text.contains(letter) && !text.contains(fileName) ? 1 : 0;
            distinct.insert(cell);
            for (const std::string& word : splitSymbols(cell)) {
                ++words;
                phonemes += clues.isPhoneme && clues.isPhoneme(word) ? 1 : 0;
            }
        }
    }

    /// One symbol in five may be mistyped, as in a label file. Lone symbols could be any code.
    [[nodiscard]] bool holdsPhonemes() const { return worded > 0 && words > filled && 5 * phonemes >= 4 * words; }
    [[nodiscard]] bool holdsWords() const { return 2 * worded > filled; }
    /// A column of singers or styles repeats a few words.
    [[nodiscard]] bool isVaried() const { return 2 * distinct.size() > filled; }
};

/// Fills in the text and the phonemes from what the columns hold. Text is sought after the names first.
void addSurveyedColumns(const TableRows& rows, std::size_t width, std::size_t name, const PromptClues& clues,
                        PromptColumns& columns) {
    std::optional<std::size_t> repetitive;
    for (std::size_t step = 1; step < width; ++step) {
        const std::size_t column = (name + step) % width;
        const ColumnSurvey survey(rows, column, clues);
        if (survey.holdsPhonemes()) {
            columns.phonemes = columns.phonemes.value_or(column);
        } else if (survey.holdsWords()) {
            std::optional<std::size_t>& found = survey.isVaried() ? columns.text : repetitive;
            found = found.value_or(column);
        }
    }
    columns.text = columns.text || columns.phonemes ? columns.text : repetitive;
}

/// Returns the number of cells that a row may have. A comma or a semicolon in a longer row is likely to be its text's.
std::size_t widthOfRows(const TableRows& rows, char separator) {
    std::map<std::size_t, std::size_t> counts;
    for (const Table::Row& row : rows) {
        counts[row.cells.size()] += row.cells.size() > 1 ? 1 : 0;
    }
    return separator == ',' || separator == ';'
               ? std::ranges::max_element(counts, {}, [](const auto& own) { return own.second; })->first
               : counts.rbegin()->first;
}

/// Removes the rows above the first name that cannot be prompts, and returns the last of them that has several cells. A
/// row whose name has a digit is kept, since its recording may only be missing.
std::optional<Table::Row> takeHeadings(TableRows& rows, std::size_t name, const PromptClues& clues) {
    const auto first = std::ranges::find_if(rows, [&](const Table::Row& row) {
        return row.cells.size() > 1 &&
               (clues.isName(row.at(name)) ||
                (!row.at(name == 0 ? 1 : 0).empty() && row.at(name).find_first_of("0123456789") != std::string::npos));
    });
    std::optional<Table::Row> headings;
    for (auto row = rows.begin(); row != first; ++row) {
        if (std::ranges::count(row->cells, "") + 1 < std::ssize(row->cells)) {
            headings = *row;
        }
    }
    rows.erase(rows.begin(), first);
    return headings;
}

std::string descriptionOf(const PromptColumns& columns) {
    std::vector<std::string> parts;
    for (const auto& [column, field] :
         {std::pair{columns.name, "names"}, std::pair{columns.text, "text"}, std::pair{columns.phonemes, "phonemes"}}) {
        if (column) {
            parts.push_back("column " + std::to_string(*column + 1) + " as " + field);
        }
    }
    return joinSymbols(parts, ", ");
}

/// Splits lines in the forms of Festival, `( name "text" )`; of the ITA corpus, `name:text,reading`, whose reading in
/// katakana is kept; and of Kaldi and JSUT, `name text` and `name:text`.
TableRows rowsOfNamedLines(std::string_view text) {
    static const QRegularExpression form(
        R"re(^(?|\(\s*(\S+)\s+"(.*)"\s*\)|([^\s:]+):(?=[^,]*[一-鿿ぁ-ゖ])[^,]*,([ァ-ヺ][^,ぁ-ゖ]*+)|)re"
        R"re(([^\s:=：]+)[\s:=：]+(.*))$)re");
    TableRows rows;
    for (const std::string_view line : split(text, '\n')) {
        const std::string whole(trimmed(line));
        const QRegularExpressionMatch match = form.match(QString::fromStdString(whole));
        rows.push_back({match.hasMatch() && !whole.starts_with('#')
                            ? std::vector{match.captured(1).toStdString(), match.captured(2).toStdString()}
                            : std::vector{whole},
                        static_cast<int>(rows.size()) + 1});
    }
    return rows;
}

/// Tells named lines from lyrics, a line of which may start with a word that is also a recording's name.
bool isListOfNames(const TableRows& rows, std::size_t names, const PromptClues& clues) {
    const auto isSplit = [](const Table::Row& row) { return row.cells.size() > 1; };
    return 2 * names > static_cast<std::size_t>(std::ranges::count_if(rows, isSplit)) ||
           std::ranges::any_of(rows, [&](const Table::Row& row) {
               return isSplit(row) && row.cells[0].find_first_of("0123456789") != std::string::npos &&
                      clues.isName(row.cells[0]);
           });
}

}  // namespace

std::optional<PromptLayout> layoutByTitles(const Path& path, std::string_view text, const PromptClues& clues) {
    if (std::optional<Table> table = Table::in(
            path, text, [](const Table& header) { return usualColumnsOf(header).areEnough(); }, clues.isName)) {
        PromptColumns columns = usualColumnsOf(*table);
        const PromptColumns known = knownColumnsOf(table->titles());
        columns.text = columns.text ? columns.text : known.text;
        columns.phonemes = columns.phonemes || !clues.isPhoneme || !known.phonemes ||
                                   !ColumnSurvey(table->rows(), *known.phonemes, clues).holdsPhonemes()
                               ? columns.phonemes
                               : known.phonemes;
        return PromptLayout{std::move(*table), columns};
    }
    // Common words are among these titles, so they count only where a header is likely: within a screen of the top.
    constexpr int lastHeaderLine = 25;
    std::size_t topSize = 0;
    for (int line = 0; line < lastHeaderLine && topSize < text.size(); ++line) {
        topSize = std::min(text.find('\n', topSize), text.size() - 1) + 1;
    }
    std::vector<std::string> titles;
    const auto isKnown = [&](const Table& header) { return knownColumnsOf(titles = header.titles()).areEnough(); };
    std::optional<Table> table =
        Table::in(path, text.substr(0, topSize), isKnown)
            ? Table::in(
                  path, text, [&](const Table& header) { return header.titles() == titles; }, clues.isName)
            : std::nullopt;
    if (!table) {
        return std::nullopt;
    }
    PromptColumns columns = knownColumnsOf(titles);
    if (clues.isName) {
        const auto [column, names] = columnOfNames(table->rows(), clues, columns.name.value_or(0));
        if (names == 0) {
            return std::nullopt;
        }
        columns.name = column == columns.text || column == columns.phonemes ? columns.name : column;
    }
    // A column of pronunciations may be in kana or in an unknown alphabet, and the text then serves.
    if (columns.text && columns.phonemes && clues.isPhoneme) {
        const ColumnSurvey survey(table->rows(), *columns.phonemes, clues);
        if (2 * survey.phonemes < survey.words) {
            columns.phonemes.reset();
            return PromptLayout{std::move(*table), columns,
                                "its pronunciations are not in the bank's phonemes, so its text is used"};
        }
    }
    return PromptLayout{std::move(*table), columns};
}

std::optional<PromptLayout> layoutByContent(const Path& path, std::string_view text, const PromptClues& clues) {
    TableRows rows;
    char separator = 0;
    std::pair<std::size_t, std::size_t> names;
    for (const char tried : {'\t', ',', ';', '|', ' '}) {
        TableRows own = tried == ' ' ? rowsOfNamedLines(text) : tableRowsOf(path, text, tried, clues.isName);
        if (const auto found = columnOfNames(own, clues);
            found.second > names.second && (tried != ' ' || isListOfNames(own, found.second, clues))) {
            rows = std::move(own);
            separator = tried;
            names = found;
        }
    }
    if (names.second == 0) {
        return std::nullopt;
    }
    const std::optional<Table::Row> headings = takeHeadings(rows, names.first, clues);
    const std::size_t width = headings && separator != ' ' ? headings->cells.size() : widthOfRows(rows, separator);
    PromptColumns columns = headings ? knownColumnsOf(titlesOf(*headings)) : PromptColumns{};
    columns.name = names.first;
    if (!columns.areEnough() || columns.text == columns.name || columns.phonemes == columns.name) {
        columns = {names.first};
        addSurveyedColumns(rows, std::min(width, mostSearchedColumns), names.first, clues, columns);
    }
    if (!columns.areEnough()) {
        return std::nullopt;
    }
    return PromptLayout{Table::untitled(path, std::move(rows), width), columns,
                        (headings ? "line " + std::to_string(headings->line) + " is taken for its header, and it"
                                  : std::string("it has no header, and")) +
                            " is read with " + descriptionOf(columns)};
}

}  // namespace vocalise
