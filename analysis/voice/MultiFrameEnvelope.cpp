#include "analysis/voice/MultiFrameEnvelope.h"

#include "analysis/dsp/Fft.h"

#include <Eigen/Cholesky>

namespace vocalise {

namespace {

/// The peaks of several frames, gathered on a fine grid of frequencies.
struct PeakGrid {
    std::vector<float> weights;
    std::vector<float> weightedLevels;
};

/// Adds the peaks of `frame`, brought to the level of `centre`. A frame of another note or vowel adds nothing.
void gather(const HarmonicTrack& harmonics, int frame, int centre, PeakGrid& grid) {
    constexpr float comparedHz = 5000;
    constexpr float largestInterval = 0.2F;   // octaves
    constexpr float largestDifferenceDb = 8;  // RMS over the compared harmonics
    const std::span<const float> peaks = harmonics.logPeaks[frame];
    const std::span<const float> own = harmonics.logPeaks[centre];
    const float spacing = harmonics.spacing[frame];
    const std::size_t compared = std::min({peaks.size(), own.size(), static_cast<std::size_t>(comparedHz / spacing)});
    float mean = 0;
    float meanSquare = 0;
    for (std::size_t k = 0; k < compared; ++k) {
        mean += (peaks[k] - own[k]) / static_cast<float>(compared);
        meanSquare += square(peaks[k] - own[k]) / static_cast<float>(compared);
    }
    if (std::abs(std::log2(spacing / harmonics.spacing[centre])) > largestInterval ||
        meanSquare - square(mean) > square(largestDifferenceDb / decibelsPerNeper)) {
        return;
    }
    const double pointsPerHarmonic = 2.0 * static_cast<double>(grid.weights.size() - 1) * spacing / harmonics.rate;
    for (int k = 1; k <= std::ssize(peaks); ++k) {
        const auto point = std::lround(k * pointsPerHarmonic);
        grid.weights[point] += 1;
        grid.weightedLevels[point] += peaks[k - 1] - mean;
    }
}

/// The sums of values[point] cos(n w) for each n below `count`.
Eigen::VectorXd cosineSums(std::span<const float> values, Fft& fft, Eigen::Index count) {
    std::fill(std::ranges::copy(values, fft.signal().begin()).out, fft.signal().end(), 0.0F);
    fft.forward();
    Eigen::VectorXd sums(count);
    for (Eigen::Index n = 0; n < count; ++n) {
        sums[n] = fft.spectrum()[n].real();
    }
    return sums;
}

void fitCepstrum(const PeakGrid& grid, Fft& fft, std::span<float> cepstrum) {
    // Penalises slope, so that the gaps which no harmonic visits are bridged smoothly (Cappe and Moulines 1996).
    constexpr double smoothness = 0.004;
    const auto length = std::ssize(cepstrum);
    const Eigen::VectorXd weights = cosineSums(grid.weights, fft, 2 * length - 1);
    Eigen::MatrixXd normal(length, length);
    for (Eigen::Index column = 0; column < length; ++column) {
        for (Eigen::Index row = column; row < length; ++row) {
            normal(row, column) = 0.5 * (weights[row - column] + weights[row + column]);
        }
        normal(column, column) += smoothness * weights[0] * square(2.0 * static_cast<double>(column) / length);
    }
    const Eigen::VectorXd solution = normal.llt().solve(cosineSums(grid.weightedLevels, fft, length));
    std::ranges::transform(solution, cepstrum.begin(), [](double value) { return static_cast<float>(value); });
}

}  // namespace

EnvelopeTrack multiFrameEnvelope(const HarmonicTrack& harmonics, const PitchTrack& pitch, const EnvelopeTrack& base,
                                 const MultiFrameOptions& options) {
    constexpr double gridStepHz = 4;
    const int radius = nearestFrame(options.windowSeconds / 2);
    Fft fft(powerOfTwoAtLeast(harmonics.rate / gridStepHz));
    PeakGrid grid;
    EnvelopeTrack envelope;
    for (const FrameRange run : pitch.runs()) {
        for (int frame = run.first; frame < run.end; ++frame) {
            if (!pitch.voiced(frame) || pitch.f0[frame] < options.lowestF0) {
                envelope.append(base[frame]);
                continue;
            }
            grid.weights.assign(fft.spectrum().size(), 0);
            grid.weightedLevels.assign(fft.spectrum().size(), 0);
            const FrameRange near = run.around(frame, radius);
            for (int other = near.first; other < near.end; ++other) {
                gather(harmonics, other, frame, grid);
            }
            fitCepstrum(grid, fft, envelope.addRow(2 * base[frame].size()));
        }
    }
    return envelope;
}

}  // namespace vocalise
