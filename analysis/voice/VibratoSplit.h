#pragma once

#include <span>
#include <vector>

namespace vocalise {

/// A value for each frame. Where there is no vibrato, the baseline is the curve itself and the others are 0.
struct VibratoSplit {
    std::vector<float> baseline;  ///< MIDI numbers.
    std::vector<float> extent;    ///< Semitones, peak.
    std::vector<float> rate;      ///< Hz.
};

/// Vibrato is three or more like half cycles in a row, at 3.6 to 9 Hz and of 8 cents or more. The baseline runs through
/// the middle of each, where the curve is steepest (Bonada 2016, 2.1.1). The curve is in MIDI numbers, with no gaps.
/// Any thread.
[[nodiscard]] VibratoSplit splitVibrato(std::span<const float> pitch);

}  // namespace vocalise
