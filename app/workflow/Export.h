#pragma once

#include "app/workflow/Progress.h"
#include "storage/bank/Bank.h"

namespace vocalise {

struct ExportOptions {
    std::string format = "htk";
    Path folder;
    bool overwrite = false;  ///< Whether a file that is already there, and differs, may be replaced.
};

struct ExportReport {
    int files = 0;
    std::vector<std::string> warnings;
};

[[nodiscard]] std::vector<std::string> exportFormats();

/// Writes the labels of every chosen take. It throws InputError before writing anything if a take is not yet aligned
/// or a file is in the way.
ExportReport exportBank(const Bank& bank, const ExportOptions& options, const Progress& progress = {});

}  // namespace vocalise
