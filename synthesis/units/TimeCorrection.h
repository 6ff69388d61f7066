#pragma once

#include "synthesis/engines/Engine.h"
#include "synthesis/units/UnitSelection.h"

namespace vocalise {

/// Fits the chosen units to the timeline and loads their analyses. Only stable parts are trimmed or stretched, so the
/// movements into and out of a phoneme keep their recorded speed for as long as they fit (Ardaillon 2017, 3.4.2).
/// Every vowel is brought to the loudness that is typical of it in this voice.
[[nodiscard]] std::vector<Piece> fitUnits(const Timeline& timeline, std::span<const PhonemeUnits> units,
                                          const Inventory& inventory);

}  // namespace vocalise
