#include "analysis/dsp/Waveform.h"

#include "analysis/dsp/Simd.h"

namespace vocalise {

namespace {

constexpr SampleIndex finestBlock = 64;  // samples
constexpr SampleIndex blocksJoined = 4;

Waveform::Extremes extremesOf(std::span<const float> samples) {
    return {simd::minimum(samples), simd::maximum(samples)};
}

Waveform::Extremes extremesOf(std::span<const Waveform::Extremes> blocks) {
    Waveform::Extremes found = blocks.front();
    for (const Waveform::Extremes& block : blocks) {
        found = {std::min(found.min, block.min), std::max(found.max, block.max)};
    }
    return found;
}

template <typename T>
std::vector<Waveform::Extremes> inBlocks(const std::vector<T>& values, std::size_t size) {
    std::vector<Waveform::Extremes> blocks;
    for (std::size_t first = 0; first < values.size(); first += size) {
        blocks.push_back(extremesOf(std::span(values).subspan(first, std::min(size, values.size() - first))));
    }
    return blocks;
}

}  // namespace

Waveform::Waveform(Audio audio) : _audio(std::move(audio)), _levels{inBlocks(_audio.samples, finestBlock)} {
    while (_levels.back().size() > 1) {
        _levels.push_back(inBlocks(_levels.back(), blocksJoined));
    }
}

Waveform::Extremes Waveform::extremes(SampleIndex first, SampleIndex end) const {
    constexpr SampleIndex fewestBlocks = 4;
    first = std::max<SampleIndex>(first, 0);
    end = std::min(end, _audio.length());
    if (end - first < fewestBlocks * finestBlock) {
        return first < end ? extremesOf(std::span(_audio.samples).subspan(first, end - first)) : Extremes{};
    }
    std::size_t level = 0;
    SampleIndex block = finestBlock;
    for (; end - first >= fewestBlocks * blocksJoined * block; block *= blocksJoined) {
        ++level;
    }
    return extremesOf(std::span(_levels[level]).subspan(first / block, (end - 1) / block - first / block + 1));
}

float Waveform::peak() const {
    const auto [lowest, highest] = extremes(0, _audio.length());
    return std::max(-lowest, highest);
}

}  // namespace vocalise
