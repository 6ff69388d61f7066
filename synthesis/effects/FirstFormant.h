#pragma once

#include "analysis/voice/AllPole.h"
#include "synthesis/engines/Engine.h"

namespace vocalise {

/// The lowest pair of poles of the vocal tract in every `step`th frame, steadied over its neighbours. All are 0 if none
/// is found.
[[nodiscard]] std::vector<Formant> firstFormantsOf(const VoiceTrace& trace, int rate, int step);

/// Adds to a log amplitude what moving those poles does to it (Ardaillon 2017, 6.2.2.3).
void movePoles(const Formant& from, const Formant& to, float hzPerBin, std::span<float> logAmplitude);

}  // namespace vocalise
