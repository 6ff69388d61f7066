#pragma once

#include "synthesis/effects/Effects.h"

/// The singers of a harmony and a choir (Loscos 2007, 4.4.3).
namespace vocalise {

/// Curves have a value for each of some frames of the output.
struct Chorister {
    std::vector<float> pitch;  ///< MIDI numbers.
    std::vector<float> gain;
    std::vector<float> lateness;  ///< Seconds. Empty for the leader.
    double formants = 0;          ///< Semitones from the leader's.
};

/// The leader first. Together they have the power of one. With no harmony and no choir, the leader is alone, and has no
/// gains.
[[nodiscard]] std::vector<Chorister> ensembleFor(std::vector<float> melody, const Effects& effects, FrameRange frames);

/// Delays audio by a time for each frame.
[[nodiscard]] Audio delayed(const Audio& audio, std::span<const float> seconds);

}  // namespace vocalise
