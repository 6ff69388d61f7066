#pragma once

#include "app/workflow/Progress.h"
#include "storage/bank/Bank.h"

namespace vocalise {

struct ImportOptions {
    Path audioFolder;
    Path prompts;      ///< A prompt table. If empty, prompts.tsv in the audio folder is used where there is one.
    Path labelFolder;  ///< NAME.lab or NAME.TextGrid, taken as a person's marks.
    Path dictionary;   ///< Pronunciations to add to the bank's own.
    Layer layer;       ///< Whatever it leaves empty stays as the bank has it.
    std::optional<int> channel;  ///< From 0. If not given, the voice is looked for.
    bool replaceMarks = false;   ///< Whether labels may replace marks that a person has already placed.
    int jobs = 0;
    std::vector<Path> only;  ///< If there are any, the folder's other recordings are left out.
};

struct ImportReport {
    int added = 0;
    int updated = 0;  ///< The same audio, with a new prompt, channel or labels.
    int unchanged = 0;
    int labelled = 0;
    std::vector<std::string> warnings;
};

/// Brings a folder of recordings into a bank, all or nothing: if it throws, the bank is as it was.
/// A recording under a name that the bank has already becomes a further take of that prompt, and the chosen one.
ImportReport importRecordings(Bank& bank, const ImportOptions& options, const Progress& progress = {});

}  // namespace vocalise
