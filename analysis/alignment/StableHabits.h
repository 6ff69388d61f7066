#pragma once

#include "analysis/alignment/StableCues.h"

namespace vocalise {

/// Raise this version whenever a change should make builds place stable parts and cuts again.
inline constexpr int stablePartsVersion = 2;

/// Holds a stable edge or a cut that a person has placed or approved.
struct StableLesson {
    StableCues cues;
    std::size_t mark = 0;  ///< The mark is an index into StableTimes.
    double time = 0;
};

/// Returns a lesson for each stable edge and cut of a person's in a take. Silences teach nothing.
[[nodiscard]] std::vector<StableLesson> stableLessonsIn(const Annotation& annotation, const TimbreTrack& timbre,
                                                        const PhoneSet& phones);

/// Says how a person's stable parts and cuts differ from the usual ones. Each mark of each kind of sound has a robust
/// linear model: it moves by a fixed time, by a share of the way to either boundary, towards a stricter or a looser
/// edge, and a little for its phoneme and its neighbour. Any thread may use it.
class StableHabits {
public:
    /// Learns from lessons. A model is kept only if it does better than none on lessons that it has not seen, so a few
    /// odd corrections change nothing.
    [[nodiscard]] static StableHabits learn(std::span<const StableLesson> lessons, const PhoneSet& phones);

    /// Returns the habits that toValues() stored, or none if they are for another phone set.
    [[nodiscard]] static StableHabits fromValues(std::vector<float> values, const PhoneSet& phones);
    /// Returns the weights of the models, or none if no model was kept.
    [[nodiscard]] const std::vector<float>& toValues() const { return _weights; }

    /// Returns where the person would put the marks. They are in order, and inside the phoneme.
    [[nodiscard]] StableTimes timesFor(const StableCues& cues) const;

private:
    std::vector<float> _weights;
};

}  // namespace vocalise
