#include "analysis/voice/Rd.h"

#include "analysis/dsp/Simd.h"

#include <array>
#include <numeric>

namespace vocalise {

namespace {

using GridRow = std::array<float, rdGridSize>;

constexpr int stride = 2;  // frames; neighbours share most of their window

void normalise(GridRow& row) {
    const float scale = 1 / std::accumulate(row.begin(), row.end(), 1e-30F);
    for (float& value : row) {
        value *= scale;
    }
}

/// The phase error that the method makes on a perfect voice. It grows once the tract still rings from one pulse when
/// the next arrives, because the harmonics then miss the formants' peaks.
float modelError(float f0) {
    return 0.002F + 0.02F * square(f0 / 400);
}

GridRow likelihoods(const GridRow& fits, float f0) {
    const float best = std::ranges::max(fits);
    const float tolerance = modelError(f0) + 0.5F * std::max(0.0F, 1 - best);
    GridRow row;
    std::ranges::transform(fits, row.begin(), [&](float fit) { return (fit - best) / tolerance; });
    simd::exp(row);
    normalise(row);
    return row;
}

/// One step of the chain: mostly a small drift, rarely a jump.
GridRow drift(const GridRow& from) {
    constexpr float jump = 1e-4F;
    GridRow to;
    for (int index = 0; index < rdGridSize; ++index) {
        to[index] = jump + 0.5F * from[index] +
                    0.25F * (from[std::max(index - 1, 0)] + from[std::min(index + 1, rdGridSize - 1)]);
    }
    return to;
}

GridRow product(GridRow a, const GridRow& b) {
    std::ranges::transform(a, b, a.begin(), std::multiplies<>());
    normalise(a);
    return a;
}

/// The mean distance of Rd from `centre`; from 0, that is the mean Rd.
float meanDistance(const GridRow& probabilities, float centre) {
    float sum = 0;
    for (int index = 0; index < rdGridSize; ++index) {
        sum += probabilities[index] * std::abs(lowestRd + rdGridStep * static_cast<float>(index) - centre);
    }
    return sum;
}

/// The forward-backward algorithm over one run. `fits` has a row for every stride-th frame.
void followRun(std::span<const GridRow> fits, FrameRange run, const PitchTrack& pitch, RdTrack& track) {
    std::vector<GridRow> evidence(fits.size());
    std::vector<GridRow> forward(fits.size());
    GridRow belief;
    belief.fill(1);
    for (std::size_t step = 0; step < fits.size(); ++step) {
        evidence[step] = likelihoods(fits[step], pitch.f0[run.first + stride * step]);
        belief = forward[step] = product(drift(belief), evidence[step]);
    }
    std::vector<float> rd(fits.size());
    std::vector<float> confidence(fits.size());
    belief.fill(1);
    for (std::size_t step = fits.size(); step-- > 0;) {
        belief = drift(belief);
        rd[step] = meanDistance(product(forward[step], belief), 0);
        belief = product(belief, evidence[step]);
        // Errors persist from frame to frame, so the frame's own doubt is a fairer measure than the chain's.
        constexpr float blindSpread = 0.6F;  // of a flat likelihood
        confidence[step] = ramp(meanDistance(evidence[step], rd[step]), blindSpread, 0.0F) *
                           ramp(std::ranges::max(fits[step]), 0.4F, 1.0F);
    }
    for (int frame = run.first; frame < run.end; ++frame) {
        const double step = static_cast<double>(frame - run.first) / stride;
        track.rd[frame] = std::clamp(valueAt(rd, step), lowestRd, highestRd);
        track.confidence[frame] = valueAt(confidence, step);
    }
}

}  // namespace

RdTrack estimateRd(const ExcessPhaseTrack& excess, const PitchTrack& pitch) {
    const std::vector<FrameRange> runs = pitch.voicedRuns();
    std::vector<GridRow> upright;
    std::vector<GridRow> inverted;
    double uprightLead = 0;
    PulseMatcher matcher;
    for (const FrameRange run : runs) {
        for (int frame = run.first; frame < run.end; frame += stride) {
            GridRow& up = upright.emplace_back();
            GridRow& down = inverted.emplace_back();
            for (int index = 0; index < rdGridSize; ++index) {
                matcher.compare(excess[frame], index);
                up[index] = matcher.best(1).fit;
                down[index] = matcher.best(-1).fit;
            }
            uprightLead += std::ranges::max(up) - std::ranges::max(down);
        }
    }
    RdTrack track{std::vector<float>(pitch.size()), std::vector<float>(pitch.size()), uprightLead >= 0 ? 1.0F : -1.0F};
    std::span<const GridRow> fits = uprightLead >= 0 ? upright : inverted;
    for (const FrameRange run : runs) {
        const int steps = (run.size() + stride - 1) / stride;
        followRun(fits.first(steps), run, pitch, track);
        fits = fits.subspan(steps);
    }
    return track;
}

}  // namespace vocalise
