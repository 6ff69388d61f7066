#include "app/workflow/exchange/Planning.h"
#include "storage/formats/Text.h"

namespace vocalise {

void giveExportRecord(const Planning& planning, const Path& file, std::string_view text, PlannedTake& take) {
    try {
        ExportedMarks record = parseExportedMarks(text);
        planning.bank.phones().requireAll(record.annotation.phonemes());
        take.exported = std::move(record);
    } catch (const InputError& error) {
        planning.reading.warn(toText(file) + ": the record of which marks of " + inQuotes(take.prompt.name) +
                              " were automatic is not used: " + error.what());
    }
}

void planExportRecords(Planning& planning, std::span<SourceFile> files) {
    std::map<Path, std::map<std::string, std::string>> lists;
    for (PlannedTake& take : planning.takes) {
        const std::string extension = lowerCase(toText(take.labelFile.extension()));
        const Path list = take.labelFile.parent_path() / toPath(exportedMarksListName(extension));
        if (std::error_code error; take.labelFile.empty() || !take.exported.annotation.segments.empty() ||
                                   !std::filesystem::is_regular_file(list, error)) {
            continue;
        }
        const auto [records, isNew] = lists.try_emplace(list);
        if (isNew) {
            planning.reading.attempt(
                [&, &read = records->second] { read = exportedMarksListIn(list, planning.reading); });
        }
        // A table holds the marks of many takes, under their names.
        const std::string name = extension == ".csv" ? take.prompt.name : composed(toText(take.labelFile.stem()));
        if (const auto record = records->second.find(name); record != records->second.end()) {
            giveExportRecord(planning, list, record->second, take);
        } else {
            planning.reading.warn(toText(list) + ": does not say which marks of " + inQuotes(name) + " were automatic");
        }
    }
    for (SourceFile& file : files) {
        file.isUsed = file.isUsed || (file.extension == ".marks" && file.stem.starts_with("vocalise-"));
    }
}

}  // namespace vocalise
