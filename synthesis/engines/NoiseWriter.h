#pragma once

#include "synthesis/engines/Engine.h"

#include <random>

namespace vocalise {

/// Adds the recorded noise to an output, grain by grain. Where the source is voiced, a recorded closure lands on each
/// mark, so the breath pulses with the new pitch; elsewhere the recording plays on for as long as it keeps up.
/// One thread an object.
class NoiseWriter {
public:
    explicit NoiseWriter(Audio& output) : _output(output) {}

    /// Fills the output from the previous mark to this one. `piece` is null in a gap.
    void advance(SampleIndex mark, const Piece* piece);

private:
    /// Output sample n comes from sample n + offset of the source's noise.
    struct Grain {
        const VoiceAnalysis* source = nullptr;
        SampleIndex offset = 0;
        float gain = 0;

        [[nodiscard]] float at(SampleIndex sample) const;
    };

    [[nodiscard]] Grain grainAt(SampleIndex mark, const Piece& piece);

    Audio& _output;
    SampleIndex _mark = 0;
    Grain _grain;
    std::minstd_rand _random;
};

}  // namespace vocalise
