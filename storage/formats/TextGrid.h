#pragma once

#include "analysis/phonetics/Annotation.h"
#include "storage/Files.h"

namespace vocalise {

struct IntervalTier {
    std::string name;
    std::vector<Label> labels;
};

/// The interval tiers of a Praat TextGrid in the long or short text form. Throws InputError.
[[nodiscard]] std::vector<IntervalTier> readTextGrid(const Path& path);

}  // namespace vocalise
