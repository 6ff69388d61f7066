#pragma once

#include "analysis/alignment/Decoder.h"

namespace vocalise {

/// Weighted sums over the frames and the stays of one state.
struct StateStatistics {
    static constexpr int dimensions = Density::dimensions;

    double weight = 0;  ///< The number of frames, with outliers counting less.
    std::array<double, dimensions> sum{};
    std::array<double, std::size_t{dimensions} * dimensions> products{};
    double stays = 0;
    double logLengths = 0;
    double squaredLogLengths = 0;

    StateStatistics& operator+=(const StateStatistics& other);
};

/// Indexed by state.
using Statistics = std::vector<StateStatistics>;

/// What one decoded take says about each state.
[[nodiscard]] Statistics gatherStatistics(const AcousticModel& model, const Utterance& utterance,
                                          std::span<const Visit> path);

/// New states for `model`. Each is drawn toward the pool of its class as if that were `classFrames` frames of its
/// own, so that a rare phoneme stays like its class and a frequent one becomes itself.
[[nodiscard]] std::vector<AcousticModel::State> estimateStates(const AcousticModel& model, const Statistics& statistics,
                                                               double classFrames);

}  // namespace vocalise
