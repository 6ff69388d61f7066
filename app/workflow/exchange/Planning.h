#pragma once

#include "app/workflow/exchange/SourceFiles.h"
#include "app/workflow/exchange/TakeFinder.h"

/// This header declares the steps of planning an import. Each reads the files of its kind, marks them as used, and adds
/// to the takes.
namespace vocalise {

struct Planning {
    const Bank& bank;
    const ImportOptions& options;
    const Pronouncer& pronouncer;
    FileReading reading;
    std::vector<PlannedTake>& takes;
    TakeFinder finder;
};

inline bool hasNoPrompt(const PlannedTake& take) {
    return take.source == PromptSource::None;
}

/// Returns whether a take is a recording about which nothing has been found.
inline bool isBare(const PlannedTake& take) {
    return hasNoPrompt(take) && take.labels.empty() && !take.audio.empty() && take.skipReason.empty();
}

/// Reads prompt tables, DiffSinger's transcriptions and tables of marks.
void planTables(Planning& planning, std::span<SourceFile> files);
/// Reads each oto.ini, with the character files above it.
void planUtauBanks(Planning& planning, std::span<SourceFile> files);
/// Reads label files and SDIF files. If the user has `asked` for them, each one that matches no take gives a warning.
void planLabelFiles(Planning& planning, std::span<SourceFile> files, bool asked);
/// Gives labels the record of their export from the list beside them, if they hold none themselves.
void planExportRecords(Planning& planning, std::span<SourceFile> files);
/// Takes prompts from lyrics files beside the recordings, then from labelled words, and then from the recordings' own
/// names.
void planLoosePrompts(Planning& planning, std::span<SourceFile> files);
/// Reads the tables that neither their names nor their titles show to hold prompts, for the recordings that have none.
void planUntitledTables(Planning& planning, std::span<SourceFile> files);

/// Checks labels against the phone set and gives them to a take. Throws InputError if none can be used.
void giveLabels(const Planning& planning, const Path& file, LabelTiers tiers, PlannedTake& take);
/// Gives a take the record of the export that its labels come from. One that is damaged is left out with a warning.
void giveExportRecord(const Planning& planning, const Path& file, std::string_view text, PlannedTake& take);

}  // namespace vocalise
