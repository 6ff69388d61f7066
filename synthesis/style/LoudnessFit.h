#pragma once

#include "synthesis/control/Dynamics.h"
#include "synthesis/style/Interpretation.h"

namespace vocalise {

struct NoteLoudness {
    double level = 1;  ///< Of its sustain.
    LoudnessShape shape;
};

/// The attack, sustain and release nearest to the loudness of a note (Ardaillon 2017, 5.5.2). Nothing if hardly any of
/// it is voiced.
[[nodiscard]] std::optional<NoteLoudness> fitLoudness(const Interpretation& song, const TimedNote& note);

}  // namespace vocalise
