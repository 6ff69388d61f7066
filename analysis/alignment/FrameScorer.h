#pragma once

#include "analysis/alignment/AcousticModel.h"

#include <map>

namespace vocalise {

/// How well each state explains each frame of a stretch, computed once on demand. Scores are scaled to weigh
/// against durations, since frames 5 ms apart are far from independent. One thread an object.
class FrameScorer {
public:
    /// The model and the observations must outlive it.
    FrameScorer(const AcousticModel& model, const Observations& observations, FrameRange frames);

    /// One score for each frame of the stretch.
    [[nodiscard]] std::vector<float> scores(int state);
    /// The running sum of the scores of a state, from 0; the room's takes in breaths and noises.
    /// Valid as long as the scorer.
    [[nodiscard]] std::span<const float> scoreUpTo(int state);
    /// The same for whichever state fits each frame best, which no prompt can beat. In `pauses`, whatever is much
    /// softer than the singing counts as the room, even talk.
    [[nodiscard]] std::vector<float> anythingUpTo(std::span<const FrameRange> pauses);

private:
    const std::vector<float>& expected(SoundKind sound);

    const AcousticModel& _model;
    const Observations& _observations;
    FrameRange _frames;
    std::array<std::vector<float>, soundCount> _expected;
    std::map<int, std::vector<float>> _sums;
};

}  // namespace vocalise
