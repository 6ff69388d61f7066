#pragma once

#include "analysis/Audio.h"
#include "analysis/voice/LfModel.h"

namespace vocalise {

/// The zeros of the z-transform (d'Alessandro and others 2008, 4). In two periods around a closure, those outside the
/// unit circle belong to the opening of the glottis, which is anticausal, and those inside to the tract and the return
/// phase. Any thread.

/// Roots are found at this rate, since their number grows with it.
inline constexpr int zztRate = 16000;

struct MixedPhaseParts {
    double closure = 0;  ///< Seconds: the centre of the window.
    /// A period of each, under its half of the window. The first ends at the closure with a peak of -1, and the second
    /// starts there.
    std::vector<float> anticausal;
    std::vector<float> causal;
    float criterion = 0;  ///< The share of the anticausal part's energy that lies below 2 kHz.
};

/// Of the window within four samples of `closure` that gives the highest criterion. The audio is at zztRate.
[[nodiscard]] MixedPhaseParts separateByZeros(const Audio& audio, double closure, double f0);

struct OpenPhaseFit {
    LfShape shape;    ///< With no tilt.
    float error = 1;  ///< The share of the anticausal part's energy that the fit leaves.
};

/// The best of a codebook of LF open phases.
[[nodiscard]] OpenPhaseFit fitOpenPhase(const MixedPhaseParts& parts, double f0);

}  // namespace vocalise
