#include "synthesis/control/Expression.h"

#include "synthesis/control/PitchCurve.h"

namespace vocalise {

Delivery RuleExpression::deliver(const Timeline& timeline, const PhoneSet& phones) const {
    std::vector<Gestures> gestures = placeGestures(timeline, phones, _gestures);
    return {pitchCurve(timeline, gestures), loudnessEnvelope(timeline, _loudness), std::move(gestures)};
}

std::vector<float> writtenLoudness(const Timeline& timeline) {
    return loudnessEnvelope(timeline, LoudnessShape{.attackDepth = 0, .releaseDepth = 0, .finalReleaseDepth = 0});
}

}  // namespace vocalise
