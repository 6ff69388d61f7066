#pragma once

#include "synthesis/effects/Effects.h"
#include "synthesis/engines/Engine.h"

/// Both work on the audio of some frames of the output. `f0` and `trace` start with it.
namespace vocalise {

/// Steady subharmonics by amplitude modulation, high-passed (Ardaillon 2017, 6.3.1).
void addRoughness(Audio& audio, std::span<const float> f0, const VoiceTrace& trace, const Effects& effects,
                  FrameRange frames);

/// Groups the cycles in uneven twos to fives, most of all where the level or the pitch has just risen
/// (Loscos 2007, 4.3.2).
void addGrowl(Audio& audio, std::span<const float> f0, const VoiceTrace& trace, const Effects& effects,
              FrameRange frames);

}  // namespace vocalise
