#pragma once

#include "analysis/Audio.h"

namespace vocalise {

/// Second-order Butterworth filters, in place.
void highPass(Audio& audio, double cutoffHz);
void lowPass(Audio& audio, double cutoffHz);

/// Subtracts the mean, so that an offset makes no step where the audio is padded with silence.
void removeOffset(Audio& audio);

}  // namespace vocalise
