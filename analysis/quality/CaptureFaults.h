#pragma once

#include "analysis/Audio.h"

namespace vocalise {

/// What went wrong while a take was recorded, which its audio alone cannot tell.
struct CaptureFaults {
    double lostSeconds = 0;  ///< Of samples that never arrived. Silence stands in their place.
    double lostAt = 0;
    bool interrupted = false;  ///< By a device, the disk or the end of the program, and not by the singer.
    bool onlyGuide = false;    ///< It holds the guide, leaking in, and little else.

    friend bool operator==(const CaptureFaults&, const CaptureFaults&) = default;
};

/// The share of a take's energy, from 0 to 1, that is the guide through some fixed path from loudspeaker to microphone:
/// their coherence, weighted by the take's spectrum, at the best delay. A singer on the guide's very note scores low,
/// since a voice's phase wanders. The take starts `offset` seconds into the guide, give or take half a second. Any
/// thread.
[[nodiscard]] double shareOfGuide(const Audio& take, const Audio& guide, double offset);

}  // namespace vocalise
