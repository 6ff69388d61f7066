#pragma once

#include "analysis/phonetics/Annotation.h"
#include "storage/Files.h"

namespace vocalise {

/// Reads lines of `start end phoneme`. Times are in units of 100 ns, or in seconds if the last would then be under
/// 10 ms. Of an HTS full-context label, the current phoneme is kept.
/// Throws InputError.
[[nodiscard]] std::vector<Label> readHtkLabels(const Path& path);

/// In units of 100 ns.
[[nodiscard]] std::string htkText(std::span<const Label> labels);

}  // namespace vocalise
