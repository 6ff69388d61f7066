#pragma once

#include "storage/formats/HtkLabels.h"

#include <map>
#include <optional>

/// The marks of many takes as one CSV file, a row for each phoneme.
namespace vocalise {

/// One take's labels as a file has them. The other tiers may be missing.
struct LabelTiers {
    std::vector<LabelLine> phonemes;
    std::vector<Label> stableParts;
    std::vector<double> cuts;
};

inline constexpr std::string_view markTableHeader =
    "take,phoneme,start,end,stable_start,cut,stable_end,confidence,by\n";

[[nodiscard]] std::string markTableRows(const std::string& take, const Annotation& annotation);

/// By the take's name. Nothing if the file has no such header. Throws InputError.
[[nodiscard]] std::optional<std::map<std::string, LabelTiers>> markTableIn(const Path& path,
                                                                           const FileReading& reading = {});

}  // namespace vocalise
