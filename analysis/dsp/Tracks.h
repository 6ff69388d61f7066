#pragma once

#include <span>
#include <vector>

/// Work on a value for each frame. Any thread.
namespace vocalise {

/// The mean under a Hann window that reaches `radius` frames each way. With `weights`, each frame counts for so much,
/// and one with no weight in reach stays as it is.
[[nodiscard]] std::vector<float> smoothed(std::span<const float> values, int radius,
                                          std::span<const float> weights = {});

/// With each run of zeros replaced by a straight line, which is flat at the ends. All zeros stay.
[[nodiscard]] std::vector<float> bridged(std::vector<float> values);

/// The median of the values that are not 0, which in most tracks stands for none. 0 if all are.
[[nodiscard]] float medianOfKnown(std::vector<float> values);

/// Hz as MIDI numbers. 0 stays 0.
[[nodiscard]] std::vector<float> asPitches(std::vector<float> f0);

}  // namespace vocalise
