#pragma once

#include "analysis/voice/TrueEnvelope.h"
#include "synthesis/effects/Effects.h"

namespace vocalise {

/// Effects, with what they borrow from other recordings. Tracks have a row for each frame of the whole output, which is
/// empty where there is nothing to borrow; or no rows at all.
struct Colouring {
    Effects effects;
    EnvelopeTrack softLoud;  ///< Added to the envelope.
    EnvelopeTrack morph;     ///< What Effect::Morph leads to.

    /// Differs whenever it would make those frames sound different.
    [[nodiscard]] std::string stampOver(FrameRange frames) const;
};

}  // namespace vocalise
