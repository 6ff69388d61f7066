#include "storage/formats/MoveTable.h"

#include "storage/formats/NoteList.h"
#include "storage/formats/Table.h"
#include "storage/formats/Text.h"

namespace vocalise {
namespace {

class MoveRow {
public:
    MoveRow(const Table& table, const Table::Row& row) : _table(table), _row(row) {}

    [[nodiscard]] Move move() const {
        const std::optional<double> time =
            number("time", parseNumber, 0, Score::longestSeconds, "a time within an hour, in seconds");
        const std::optional<int> note = choice("note", {"on", "off"});
        const std::optional<int> mechanism = choice("register", registerNames);
        return {time ? *time : throw InputError("the time is missing"),
                note ? (*note == 0 ? Move::Note::Start : Move::Note::Stop) : Move::Note::Unchanged,
                number("pitch", parsePitch, Instrument::lowestPitch, Instrument::highestPitch, "a note from C1 to C7"),
                share("effort"),
                share("tenseness"),
                mechanism ? std::optional(static_cast<Register>(*mechanism)) : std::nullopt};
    }

private:
    [[nodiscard]] std::string cell(const std::string& title) const { return _row.at(_table.column({title})); }

    [[nodiscard]] InputError refusal(const std::string& title, const std::string& wanted) const {
        return InputError{inQuotes(cell(title)) + " in " + title + " is not " + wanted};
    }

    [[nodiscard]] std::optional<double> number(const std::string& title,
                                               std::optional<double> (*parse)(std::string_view), double lowest,
                                               double highest, const char* wanted) const {
        if (cell(title).empty()) {
            return std::nullopt;
        }
        const std::optional<double> value = parse(cell(title));
        return value && *value >= lowest && *value <= highest ? value : throw refusal(title, wanted);
    }

    [[nodiscard]] std::optional<float> share(const std::string& title) const {
        const std::optional<double> value = number(title, parseNumber, 0, 1, "a number from 0 to 1");
        return value ? std::optional(static_cast<float>(*value)) : std::nullopt;
    }

    [[nodiscard]] std::optional<int> choice(const std::string& title, const std::array<const char*, 2>& names) const {
        if (cell(title).empty()) {
            return std::nullopt;
        }
        const auto* const found = std::ranges::find(names, lowerCase(cell(title)));
        return found != names.end() ? static_cast<int>(found - names.begin())
                                    : throw refusal(title, std::string(names[0]) + " or " + names[1]);
    }

    const Table& _table;
    const Table::Row& _row;
};

}  // namespace

std::vector<Move> readMoves(const Path& path, const FileReading& reading) {
    const std::optional<Table> table = Table::in(path, reading.text(path), [](const Table& header) {
        return header.column({"time"}) && header.column({"note"});
    });
    if (!table) {
        throw fileError(path, "has no header with the columns time and note");
    }
    for (const std::string& title : table->titles()) {
        constexpr std::array known{"", "time", "note", "pitch", "effort", "tenseness", "register"};
        if (std::ranges::count(known, title) == 0) {
            reading.warn(toText(path) + ": the column " + inQuotes(title) +
                         " is none of time, note, pitch, effort, tenseness and register, and is not used");
        }
    }
    std::vector<Move> moves;
    table->forEachRow(reading, [&](const Table::Row& row) { moves.push_back(MoveRow(*table, row).move()); });
    if (std::ranges::count(moves, Move::Note::Start, &Move::note) == 0) {
        throw fileError(path, "has no row whose note is on");
    }
    if (!std::ranges::is_sorted(moves, {}, &Move::time)) {
        reading.warn(toText(path) + ": the times go back, so the rows are played in another order");
        std::ranges::stable_sort(moves, {}, &Move::time);
    }
    const auto changesNote = [](const Move& move) { return move.note != Move::Note::Unchanged; };
    if (std::find_if(moves.rbegin(), moves.rend(), changesNote)->note == Move::Note::Start) {
        moves.push_back({moves.back().time + 1, Move::Note::Stop});
    }
    return moves;
}

}  // namespace vocalise
