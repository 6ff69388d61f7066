#pragma once

#include "app/workflow/exchange/SourceFiles.h"
#include "app/workflow/exchange/TakeFinder.h"

/// The steps of planning an import. Each reads the files of its kind, marks them as used, and adds to the takes.
namespace vocalise {

struct Planning {
    const Bank& bank;
    const ImportOptions& options;
    const Pronouncer& pronouncer;
    FileReading reading;
    std::vector<PlannedTake>& takes;
    TakeFinder finder;
};

/// Prompt tables, DiffSinger's transcriptions and tables of marks.
void planTables(Planning& planning, std::span<SourceFile> files);
/// Each oto.ini, with the character files above it.
void planUtauBanks(Planning& planning, std::span<SourceFile> files);
/// Label files and SDIF files. If they were `asked` for, each that finds no take is warned of.
void planLabelFiles(Planning& planning, std::span<SourceFile> files, bool asked);
/// Lyrics beside a recording, and last of all the recording's own name.
void planLoosePrompts(Planning& planning, std::span<SourceFile> files);

/// Checks labels against the phone set and gives them to a take. Throws InputError if none can be used.
void giveLabels(const Planning& planning, const Path& file, LabelTiers tiers, PlannedTake& take);

}  // namespace vocalise
