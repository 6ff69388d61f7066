#pragma once

#include "analysis/Audio.h"
#include "analysis/voice/PitchTrack.h"

namespace vocalise {

/// How the glottal cycles within 50 ms of each frame differ from their neighbours. 0 where there are too few.
struct Perturbation {
    std::vector<float> jitter;   ///< The mean step from one period to the next, in per cent: Praat's local jitter.
    std::vector<float> shimmer;  ///< The same for the cycles' amplitudes, in dB.
    /// The mean distances of periods and of amplitudes from a line across seven cycles, summed, in per cent
    /// (Loscos 2007, eq. 47). A glide or a swell adds nothing to it.
    std::vector<float> roughness;
};

/// Any thread.
[[nodiscard]] Perturbation measurePerturbation(const Audio& audio, const PitchTrack& pitch);

}  // namespace vocalise
