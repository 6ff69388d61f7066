#pragma once

#include "synthesis/engines/Engine.h"

namespace vocalise {

/// The recorded voice at one instant.
struct VoiceState {
    float voicing = 0;  ///< 0 to 1. The other members mean nothing where it is 0.
    float f0 = 0;
    float vuf = 0;
    float rd = 0;
    std::vector<float> cepstrum;

    /// Interpolates between frames. Reuses the memory of the cepstrum.
    void read(const VoiceAnalysis& source, double seconds);
};

/// Spreads the difference in envelope, Rd and VUF across each voiced join, half on either side, so that the two
/// recordings meet (Ardaillon 2017, 3.5.1.6).
class JoinSmoother {
public:
    explicit JoinSmoother(std::span<const Piece> pieces);

    /// Corrects the state at an output time. Times must not decrease from call to call.
    void apply(double time, VoiceState& state);

private:
    struct Join {
        double time = 0;
        double before = 0;
        double after = 0;
        VoiceState step;  ///< The later side less the earlier.
    };

    std::vector<Join> _joins;
    std::size_t _firstOpen = 0;
    double _longestBefore = 0;
};

}  // namespace vocalise
