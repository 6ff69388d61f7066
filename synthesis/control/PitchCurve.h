#pragma once

#include "synthesis/control/Timing.h"

namespace vocalise {

struct PitchCurveOptions {
    double glideSeconds = 0.09;  ///< From one note to the next, ending just after the vowel starts.
    double vibratoHz = 5.5;
    double vibratoCents = 20;    ///< Peak.
    double vibratoDelay = 0.35;  ///< Seconds into a note; it then swells for as long again.
};

/// The f0 to sing, in Hz, for every frame of the timeline. It is positive in rests too.
[[nodiscard]] std::vector<float> pitchCurve(const Timeline& timeline, const PitchCurveOptions& options = {});

}  // namespace vocalise
