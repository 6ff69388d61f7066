#pragma once

#include "analysis/voice/Harmonics.h"

namespace vocalise {

/// Loudness grows as amplitude to this power (Stevens's law).
inline constexpr float loudnessExponent = 0.6F;

/// Loudness of each frame in sones: the sum over the harmonics, each weighted by the 70 phon contour
/// (Ardaillon 2017, 6.2.3.1). A recording has no calibration, so a full-scale sinusoid is taken as 90 dB SPL.
/// Unvoiced frames sum the peaks of their bands. Any thread.
[[nodiscard]] std::vector<float> estimateLoudness(const HarmonicTrack& harmonics);

}  // namespace vocalise
