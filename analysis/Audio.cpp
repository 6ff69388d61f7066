#include "analysis/Audio.h"

#include <algorithm>

namespace vocalise {

Audio Audio::excerpt(SampleIndex first, SampleIndex count) const {
    Audio part{rate, std::vector<float>(count)};
    const SampleIndex from = std::max<SampleIndex>(first, 0);
    const SampleIndex to = std::min(first + count, length());
    if (from < to) {
        std::copy(samples.begin() + from, samples.begin() + to, part.samples.begin() + (from - first));
    }
    return part;
}

}  // namespace vocalise
