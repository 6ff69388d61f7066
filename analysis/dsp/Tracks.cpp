#include "analysis/dsp/Tracks.h"

#include "analysis/Frames.h"
#include "analysis/dsp/Fft.h"

namespace vocalise {

std::vector<float> smoothed(std::span<const float> values, int radius, std::span<const float> weights) {
    const std::vector<float> window = hannWindow(2 * radius + 2);
    const FrameRange all{0, static_cast<int>(values.size())};
    std::vector<float> result(values.size());
    for (int frame = 0; frame < all.end; ++frame) {
        const FrameRange near = all.around(frame, radius);
        float sum = 0;
        float total = 0;
        for (int other = near.first; other < near.end; ++other) {
            const float weight = window[radius + 1 + other - frame] * (weights.empty() ? 1 : weights[other]);
            sum += weight * (values[other] - values[frame]);
            total += weight;
        }
        result[frame] = values[frame] + (total > 0 ? sum / total : 0);
    }
    return result;
}

std::vector<float> bridged(std::vector<float> values) {
    const auto size = static_cast<int>(values.size());
    for (int first = 0; first < size; ++first) {
        int end = first;
        while (end < size && values[end] == 0) {
            ++end;
        }
        const float before = values[first > 0 ? first - 1 : std::min(end, size - 1)];
        const float after = end < size ? values[end] : before;
        for (int frame = first; frame < end; ++frame) {
            values[frame] =
                std::lerp(before, after, static_cast<float>(frame - first + 1) / static_cast<float>(end - first + 1));
        }
        first = end;
    }
    return values;
}

float medianOfKnown(std::vector<float> values) {
    std::erase(values, 0.0F);
    return median(std::move(values));
}

std::vector<float> asPitches(std::vector<float> f0) {
    for (float& value : f0) {
        value = value > 0 ? static_cast<float>(hzToMidi(value)) : 0;
    }
    return f0;
}

}  // namespace vocalise
