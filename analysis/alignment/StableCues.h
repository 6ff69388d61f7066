#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/voice/Timbre.h"

namespace vocalise {

/// Holds the times of a phoneme's stable start, cut and stable end, in seconds.
using StableTimes = std::array<double, 3>;

/// Holds what the sound says about the stable part and the cut of one phoneme.
struct StableCues {
    double start = 0;  ///< The phoneme lasts from `start` to `end`.
    double end = 0;
    StableTimes usual{};   ///< The marks go here unless a person has shown other habits.
    StableTimes strict{};  ///< Someone who allows less change inside a stable part would put them here.
    StableTimes loose{};   ///< Someone who allows more would put them here.
    int phone = 0;
    PhoneClass phoneClass = PhoneClass::Silence;
    PhoneClass before = PhoneClass::Silence;  ///< These are the classes of the phoneme's neighbours.
    PhoneClass after = PhoneClass::Silence;
};

/// Finds in a segment the stretch where the spectrum changes least, or for a stop its closure, and the calmest point
/// near the middle of that. Any thread.
[[nodiscard]] StableCues stableCuesOf(const Annotation& annotation, std::size_t index, const TimbreTrack& timbre,
                                      const PhoneSet& phones);

}  // namespace vocalise
