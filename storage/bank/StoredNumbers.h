#pragma once

#include <cmath>

namespace vocalise {

/// A count or an index that a stream holds as a float. A damaged one may be anything, and must still convert.
[[nodiscard]] inline int wholeNumberOf(float value, int highest = 1 << 24) {
    return static_cast<int>(std::fmin(std::fmax(value, 0.0F), static_cast<float>(highest)));
}

}  // namespace vocalise
