#include "storage/formats/PromptTable.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/Table.h"
#include "storage/formats/Text.h"

#include <map>

namespace vocalise {

namespace {

struct PromptColumns {
    explicit PromptColumns(const Table& table)
        : name(table.column({"name", "file", "filename", "file_name"})), text(table.column({"text", "lyrics"})),
          phonemes(table.column({"phonemes", "phones"})) {}

    [[nodiscard]] bool areEnough() const { return name && (text || phonemes); }

    std::optional<std::size_t> name;
    std::optional<std::size_t> text;
    std::optional<std::size_t> phonemes;
};

}  // namespace

std::optional<std::vector<PromptRow>> promptRowsIn(const Path& path, const FileReading& reading) {
    const std::optional<Table> table =
        Table::in(path, reading.text(path), [](const Table& header) { return PromptColumns(header).areEnough(); });
    if (!table) {
        return std::nullopt;
    }
    requireWithin(path, limits::prompts, table->size());
    const PromptColumns columns(*table);
    std::vector<PromptRow> rows;
    std::map<std::string, int> lineOfName;
    table->forEachRow(reading, [&](const Table::Row& row) {
        const std::string name = row.at(columns.name);
        if (name.empty()) {
            throw InputError("the row has no name");
        }
        if (const auto [first, isNew] = lineOfName.emplace(name, row.line); !isNew) {
            throw InputError(inQuotes(name) + " is already named on line " + std::to_string(first->second));
        }
        rows.push_back({{name, row.at(columns.text), splitSymbols(row.at(columns.phonemes))}, row.line});
    });
    return rows;
}

std::vector<PromptRow> readPromptTable(const Path& path) {
    std::optional<std::vector<PromptRow>> rows = promptRowsIn(path, {});
    return rows ? std::move(*rows)
                : throw fileError(path, "has no header row with the columns name, text and phonemes");
}

void writePromptTable(const Path& path, std::span<const Prompt> prompts) {
    std::string text = "name\ttext\tphonemes\n";
    for (const Prompt& prompt : prompts) {
        text += textCell(prompt.name, '\t') + '\t' + textCell(prompt.text, '\t') + '\t' +
                textCell(joinSymbols(prompt.phonemes), '\t') + '\n';
    }
    writeFile(path, text);
}

}  // namespace vocalise
