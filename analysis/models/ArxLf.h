#pragma once

#include "analysis/Audio.h"
#include "analysis/models/Zzt.h"

namespace vocalise {

/// An LF pulse through an all-pole tract:  A(z) speech = gain pulse + error  (d'Alessandro and others 2008, 5). It is
/// solved on the harmonics of two periods under a Hann window, where a pulse has no aliases and can lie between
/// samples. Any thread.

struct ArxSource {
    LfShape shape;
    double closure = 0;  ///< Seconds.
};

/// The pulse that leaves the least error below 4 kHz: the best of a sub-codebook around the first fit, then refined.
[[nodiscard]] ArxSource fitArxSource(const Audio& audio, double closure, double f0, const OpenPhaseFit& first);

struct ArxTract {
    double closure = 0;
    float gain = 0;                  ///< Negative where the recording is upside down.
    std::vector<float> reflections;  ///< Of a stable filter at the recording's rate.
    /// The mean distance of the resynthesis from the two periods, both under the window, over their peak (eq. 14).
    float error = 0;
    /// A period around the closure, below 4 kHz: the recording through the inverse of the tract, and the LF pulse.
    std::vector<float> recovered;
    std::vector<float> fitted;
};

/// The tract over the whole band, with the filter that restores its high frequencies in cascade (5.3).
[[nodiscard]] ArxTract fitArxTract(const Audio& audio, const ArxSource& source, double f0);

/// The pictures of a pulse start so many periods before its closure.
inline constexpr double pulsePictureLead = 0.9;

}  // namespace vocalise
