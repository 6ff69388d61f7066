#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/PhoneSet.h"
#include "analysis/voice/Timbre.h"

namespace vocalise {

class StableHabits;

/// Marks in each phoneme the stretch where the spectrum changes least, or for a stop its closure, and a diphone cut
/// at the calmest point near its middle (Ardaillon 2017, 3.2.3; d'Alessandro et al. 2008, 3.2).
/// A person's marks stay, and the others keep in order with them. Any thread.
[[nodiscard]] Annotation placeStableParts(Annotation annotation, const TimbreTrack& timbre, const PhoneSet& phones);

/// Places stable parts and cuts only in the segments that differ from those of `before`. This is quick enough to follow
/// a drag.
[[nodiscard]] Annotation placeChangedStableParts(Annotation annotation, const Annotation& before,
                                                 const TimbreTrack& timbre, const PhoneSet& phones);
/// Places them as a person's habits have it. With an empty `before`, it places all.
[[nodiscard]] Annotation placeChangedStableParts(Annotation annotation, const Annotation& before,
                                                 const TimbreTrack& timbre, const PhoneSet& phones,
                                                 const StableHabits& habits);

}  // namespace vocalise
