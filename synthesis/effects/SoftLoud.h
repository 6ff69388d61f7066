#pragma once

#include "synthesis/control/Timing.h"
#include "synthesis/effects/Effects.h"
#include "synthesis/units/Inventory.h"

namespace vocalise {

/// For Colouring::softLoud: in each vowel, a share of what sets the voice's softest or loudest recordings of it apart
/// from its middling ones (Ardaillon 2017, 6.2). The thesis replaces the envelope; adding the difference keeps the way
/// into and out of the vowel. Louder counts only as far as pitch does not explain it.
[[nodiscard]] EnvelopeTrack softLoudTrack(const Timeline& timeline, const Inventory& inventory, const Effects& effects);

}  // namespace vocalise
