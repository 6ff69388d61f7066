#pragma once

#include "synthesis/control/Timing.h"
#include "synthesis/units/Inventory.h"
#include "synthesis/units/UnitCosts.h"

namespace vocalise {

/// Lists the recordings from which one phoneme is sung. They may all be the same.
struct PhonemeUnits {
    SegmentRef head;                    ///< The phoneme's first half, from the diphone that leads into it.
    std::optional<SegmentRef> sustain;  ///< The middle of a long vowel.
    SegmentRef tail;                    ///< The phoneme's second half, from the diphone that leads out of it.
};

struct Selection {
    std::vector<PhonemeUnits> units;    ///< The units for each phoneme of the timeline.
    std::vector<std::string> warnings;  ///< The warnings say what the voice lacks, and what stands in for it.
};

/// Chooses the cheapest sequence of diphones and held vowels, by the Viterbi algorithm (Ardaillon 2017, 3.3). A diphone
/// that was never recorded is made of two halves; a phoneme that was never recorded is replaced by the one most like
/// it. Units come from the dynamic that is nearest to their note's loudness, and from any layer that it names. A note's
/// pins win wherever they fit, and a banned unit is used only where nothing else will do. Throws InputError if the
/// voice has no vowel.
[[nodiscard]] Selection selectUnits(const Timeline& timeline, const Inventory& inventory,
                                    std::span<const UnitId> banned = {}, const SelectionOptions& options = {});

}  // namespace vocalise
