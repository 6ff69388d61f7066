#include "synthesis/engines/VoiceState.h"

#include "analysis/dsp/Simd.h"

#include <array>

namespace vocalise {

namespace {

void addScaled(VoiceState& state, float vuf, float rd, std::span<const float> cepstrum, float weight) {
    state.vuf += weight * vuf;
    state.rd += weight * rd;
    state.cepstrum.resize(std::max(state.cepstrum.size(), cepstrum.size()));
    simd::addScaled(std::span(state.cepstrum).first(cepstrum.size()), cepstrum, weight);
}

}  // namespace

void VoiceState::read(const VoiceAnalysis& source, double seconds) {
    const double position = std::clamp(seconds * framesPerSecond, 0.0, source.size() - 1.0);
    const auto before = static_cast<int>(position);
    const int after = std::min(before + 1, source.size() - 1);
    const auto fraction = static_cast<float>(position - before);
    const std::array shares{std::pair{before, source.pitch.voiced(before) ? 1 - fraction : 0.0F},
                            std::pair{after, source.pitch.voiced(after) ? fraction : 0.0F}};
    voicing = shares[0].second + shares[1].second;
    f0 = vuf = rd = 0;
    cepstrum.clear();
    for (const auto& [frame, share] : shares) {
        if (share > 0) {
            f0 += share / voicing * source.pitch.f0[frame];
            addScaled(*this, source.vuf[frame], source.rd[frame], source.envelope[frame], share / voicing);
        }
    }
}

JoinSmoother::JoinSmoother(std::span<const Piece> pieces) {
    VoiceState earlier;
    for (std::size_t index = 1; index < pieces.size(); ++index) {
        const Piece& left = pieces[index - 1];
        const Piece& right = pieces[index];
        if (right.blendBefore <= 0 || right.blendAfter <= 0) {
            continue;
        }
        Join join{right.start, right.blendBefore, right.blendAfter};
        earlier.read(*left.source, left.sourceEnd);
        join.step.read(*right.source, right.sourceStart);
        if (earlier.voicing > 0 && join.step.voicing > 0 && left.endGain > 0 && right.startGain > 0) {
            addScaled(join.step, earlier.vuf, earlier.rd, earlier.cepstrum, -1);
            join.step.cepstrum[0] += std::log(right.startGain / left.endGain);
            _longestBefore = std::max(_longestBefore, join.before);
            _joins.push_back(std::move(join));
        }
    }
}

void JoinSmoother::apply(double time, VoiceState& state) {
    while (_firstOpen < _joins.size() && _joins[_firstOpen].time + _joins[_firstOpen].after < time) {
        ++_firstOpen;
    }
    for (std::size_t index = _firstOpen; index < _joins.size() && _joins[index].time - _longestBefore < time; ++index) {
        const Join& join = _joins[index];
        // The side with more room takes more of the step, so the slope is the same on both.
        const double done = ramp(time, join.time - join.before, join.time + join.after);
        if (const auto weight = static_cast<float>(time < join.time ? done : done - 1); weight != 0) {
            addScaled(state, join.step.vuf, join.step.rd, join.step.cepstrum, weight);
        }
    }
}

}  // namespace vocalise
