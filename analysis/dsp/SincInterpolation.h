#pragma once

#include "analysis/dsp/Simd.h"

#include <span>

namespace vocalise {

/// Samples that must exist on each side of every position read.
inline constexpr int sincMargin = simd::sincTaps / 2 + 1;
/// The interpolation is exact up to this share of the sample rate.
inline constexpr float sincBandwidth = 0.43F;

/// out[n] = signal(start + n step), positions in samples. For warping along a given curve, which soxr cannot
/// follow to a fraction of a sample. It removes no aliases, so `step` should not exceed 1. Any thread.
void interpolateSinc(std::span<const float> signal, double start, double step, std::span<float> out);

}  // namespace vocalise
