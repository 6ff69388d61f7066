#include "analysis/alignment/FrameScorer.h"

#include "analysis/dsp/Simd.h"

namespace vocalise {

FrameScorer::FrameScorer(const AcousticModel& model, const Observations& observations, FrameRange frames)
    : _model(model), _observations(observations), _frames(frames) {}

const std::vector<float>& FrameScorer::expected(Sound sound) {
    std::vector<float>& scores = _expected[static_cast<std::size_t>(sound)];
    if (scores.empty()) {
        scores.resize(_frames.size());
        scoreSound(sound, _observations, _frames.first, scores);
    }
    return scores;
}

std::vector<float> FrameScorer::scores(int state) {
    const float learntWeight = 0.15F;
    const float expectedWeight = _model.isTrained() ? 0.08F : 0.3F;
    std::vector<float> result(_frames.size());
    if (_model.isTrained()) {
        _model.state(state).density.logLikelihoods(_observations, _frames.first, result);
        for (float& score : result) {
            score *= learntWeight;
        }
    }
    simd::addScaled(result, expected(_model.expectation(state).sound), expectedWeight);
    return result;
}

std::span<const float> FrameScorer::scoreUpTo(int state) {
    std::vector<float>& sums = _sums[state];
    if (sums.empty()) {
        std::vector<float> own = scores(state);
        if (state == AcousticModel::roomState) {
            const float noiseCost = 0.1F;
            std::ranges::transform(own, scores(AcousticModel::noiseState), own.begin(),
                                   [&](float room, float noise) { return std::max(room, noise - noiseCost); });
        }
        sums.resize(own.size() + 1);
        double sum = 0;
        for (std::size_t frame = 0; frame < own.size(); ++frame) {
            sum += own[frame];
            sums[frame + 1] = static_cast<float>(sum);
        }
    }
    return sums;
}

}  // namespace vocalise
