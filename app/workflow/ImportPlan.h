#pragma once

#include "analysis/phonetics/Annotation.h"
#include "app/workflow/Import.h"
#include "app/workflow/Languages.h"

namespace vocalise {

struct PlannedTake {
    Path audio;
    Prompt prompt;
    Path labelFile;  ///< Empty if there is none.
    std::vector<Label> labels;
};

struct ImportPlan {
    std::vector<PlannedTake> takes;
    Lexicon newWords;
    std::vector<std::string> warnings;
};

/// Pairs recordings with their prompts and labels, and checks all text against the bank's phone set. It reads no
/// audio and changes nothing. Throws InputError.
[[nodiscard]] ImportPlan planImport(const Bank& bank, const ImportOptions& options);

}  // namespace vocalise
