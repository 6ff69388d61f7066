#include "storage/formats/MarkTable.h"

#include "storage/formats/Table.h"
#include "storage/formats/Text.h"

namespace vocalise {

std::string markTableRows(const std::string& take, const Annotation& annotation) {
    std::string text;
    for (std::size_t index = 0; index < annotation.segments.size(); ++index) {
        const Segment& own = annotation.segments[index];
        text += textCell(take) + ',' + textCell(own.phoneme);
        for (const double time :
             {own.start.time, annotation.endOf(index), own.stableStart.time, own.cut.time, own.stableEnd.time}) {
            text += ',' + formatNumber(time, 6);
        }
        text += ',' + formatNumber(own.confidence, 3) + (own.start.byPerson() ? ",person\n" : ",machine\n");
    }
    return text;
}

std::optional<std::map<std::string, LabelTiers>> markTableIn(const Path& path, const FileReading& reading) {
    const std::optional<Table> table = Table::in(path, reading.text(path), [](const Table& header) {
        return header.column({"take"}) && header.column({"phoneme"}) && header.column({"start"}) &&
               header.column({"end"});
    });
    if (!table) {
        return std::nullopt;
    }
    requireWithin(path, limits::labels, table->size());
    std::map<std::string, LabelTiers> takes;
    table->forEachRow(reading, [&](const Table::Row& row) {
        const auto cell = [&](std::string_view title) { return row.at(table->column({title})); };
        const auto time = [&](std::string_view title) {
            const double seconds = parseNumber(cell(title)).value_or(-1);
            return seconds >= 0
                       ? seconds
                       : throw InputError(inQuotes(cell(title)) + " in " + std::string(title) + " is not a time");
        };
        const Label label{time("start"), time("end"), cell("phoneme")};
        if (label.end < label.start) {
            throw InputError("the label ends before it starts");
        }
        LabelTiers& tiers = takes[cell("take")];
        if (!cell("stable_start").empty() && !cell("stable_end").empty()) {
            tiers.stableParts.push_back({time("stable_start"), time("stable_end"), label.text});
        }
        if (!cell("cut").empty()) {
            tiers.cuts.push_back(time("cut"));
        }
        tiers.phonemes.push_back({label, row.line});
    });
    return takes;
}

}  // namespace vocalise
