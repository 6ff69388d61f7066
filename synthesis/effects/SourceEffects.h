#pragma once

#include "analysis/voice/PitchTrack.h"
#include "synthesis/effects/Effects.h"
#include "synthesis/engines/Engine.h"

namespace vocalise {

/// What the effects do to each glottal pulse of some frames of the output, for Performance::source. `pitch` has a MIDI
/// number for each of those frames. Empty if they do nothing.
[[nodiscard]] std::function<SourceChange(double, SampleIndex)> sourceEffects(const Effects& effects, FrameRange frames,
                                                                             std::span<const float> pitch);

/// The jitter and shimmer of a recording.
struct RoughPulses {
    PulsePattern pattern;
    double jitter = 0;   ///< Percent.
    double shimmer = 0;  ///< dB.
};

/// From its longest voiced stretch (Ardaillon 2017, 6.3.2). Throws InputError if that is under 40 cycles.
[[nodiscard]] RoughPulses roughPulsesOf(const Audio& audio, const PitchTrack& pitch);

}  // namespace vocalise
