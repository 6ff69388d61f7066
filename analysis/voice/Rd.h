#pragma once

#include "analysis/voice/GlottalPhase.h"

namespace vocalise {

struct RdTrack {
    std::vector<float> rd;          ///< 0 where unvoiced.
    std::vector<float> confidence;  ///< 0 to 1. Low where no pulse fits, or many do.
    float polarity = 1;             ///< -1 where the recording is upside down.
};

/// The glottal shape by phase minimisation over a grid of LF pulses (Roebel, Huber, Rodet and Degottex 2012, 3).
/// Frames are tied by a Markov chain on the grid, and each reports its posterior mean, so that one ambiguous frame
/// makes no glitch. The polarity that fits better overall is used throughout. Any thread.
[[nodiscard]] RdTrack estimateRd(const ExcessPhaseTrack& excess, const PitchTrack& pitch);

}  // namespace vocalise
