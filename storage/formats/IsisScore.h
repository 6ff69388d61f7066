#pragma once

#include "storage/Files.h"
#include "synthesis/score/Score.h"

namespace vocalise {

/// Reads the .cfg score of the ISiS synthesizer. Throws InputError.
[[nodiscard]] Score readIsisScore(const Path& path);

}  // namespace vocalise
