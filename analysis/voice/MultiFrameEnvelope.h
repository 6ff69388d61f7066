#pragma once

#include "analysis/voice/TrueEnvelope.h"

namespace vocalise {

struct MultiFrameOptions {
    double windowSeconds = 0.4;  ///< Two cycles of vibrato.
    float lowestF0 = 200;        ///< Hz. Below it, one frame's harmonics already sample the envelope finely enough.
};

/// For held vowels: vibrato sweeps each harmonic along the envelope, so neighbouring frames together show more of it
/// than any one of them. A cepstrum of twice the usual order is fitted to all their peaks by least squares
/// (SDCE-MFA: Degottex, Ardaillon and Roebel 2016). Frames that are low or unvoiced keep `base`. Any thread.
[[nodiscard]] EnvelopeTrack multiFrameEnvelope(const HarmonicTrack& harmonics, const PitchTrack& pitch,
                                               const EnvelopeTrack& base, const MultiFrameOptions& options = {});

}  // namespace vocalise
