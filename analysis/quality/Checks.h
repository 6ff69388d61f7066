#pragma once

#include "analysis/quality/Finding.h"
#include "analysis/quality/LayerNorms.h"

namespace vocalise {

/// What is wrong with a take's sound, by itself and against its layer: at most one finding of each kind.
[[nodiscard]] std::vector<Finding> checkTake(const TakeProfile& take, const LayerNorms& layer);

/// One finding for each boundary that the machine placed. That between two of the same phoneme is left out: nothing
/// in the sound marks it, and nothing depends on it.
[[nodiscard]] std::vector<Finding> doubtBoundaries(const Annotation& annotation);

}  // namespace vocalise
