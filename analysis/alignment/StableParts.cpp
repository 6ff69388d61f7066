#include "analysis/alignment/StableParts.h"

#include "analysis/alignment/StableHabits.h"

#include <algorithm>

namespace vocalise {

namespace {

/// Puts the machine's marks as near the wanted times as the order of all marks allows.
void settle(Segment& segment, double end, const StableTimes& wanted) {
    const std::array marks{&segment.stableStart, &segment.cut, &segment.stableEnd};
    double earliest = segment.start.time;
    for (std::size_t index = 0; index < marks.size(); ++index) {
        if (!marks[index]->byPerson()) {
            double latest = end;
            for (std::size_t later = marks.size() - 1; later > index; --later) {
                latest = marks[later]->byPerson() ? marks[later]->time : latest;
            }
            marks[index]->time = std::max(earliest, std::min(wanted[index], latest));
        }
        earliest = marks[index]->time;
    }
}

}  // namespace

Annotation placeStableParts(Annotation annotation, const TimbreTrack& timbre, const PhoneSet& phones) {
    return placeChangedStableParts(std::move(annotation), {}, timbre, phones);
}

Annotation placeChangedStableParts(Annotation annotation, const Annotation& before, const TimbreTrack& timbre,
                                   const PhoneSet& phones) {
    return placeChangedStableParts(std::move(annotation), before, timbre, phones, {});
}

Annotation placeChangedStableParts(Annotation annotation, const Annotation& before, const TimbreTrack& timbre,
                                   const PhoneSet& phones, const StableHabits& habits) {
    std::size_t old = 0;
    for (std::size_t index = 0; index < annotation.segments.size(); ++index) {
        Segment& segment = annotation.segments[index];
        while (old < before.segments.size() && before.segments[old].start.time < segment.start.time) {
            ++old;
        }
        if (old == before.segments.size() || before.segments[old] != segment ||
            before.endOf(old) != annotation.endOf(index)) {
            settle(segment, annotation.endOf(index), habits.timesFor(stableCuesOf(annotation, index, timbre, phones)));
        }
    }
    return annotation;
}

}  // namespace vocalise
