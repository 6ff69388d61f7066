#pragma once

#include "analysis/voice/TrueEnvelope.h"

namespace vocalise {

struct MultiFrameOptions {
    double windowSeconds = 0.4;      ///< Two cycles of vibrato.
    float lowestF0 = 200;            ///< Hz. Below it, one frame's harmonics already sample the envelope finely enough.
    float narrowestSweepCents = 30;  ///< With less vibrato, the frames differ by chance more than by pitch.
};

/// For held vowels: vibrato sweeps each harmonic along the envelope, so neighbouring frames together show more of it
/// than any one of them. A cepstrum of twice the usual order is fitted to all their peaks by least squares
/// (SDCE-MFA: Degottex, Ardaillon and Roebel 2016). Empty for a frame that is low, steady or unvoiced. Any thread.
[[nodiscard]] std::vector<float> multiFrameCepstrum(const HarmonicTrack& harmonics, const PitchTrack& pitch, int frame,
                                                    const MultiFrameOptions& options = {});

/// That cepstrum for every frame that has one, and `base` for the others.
[[nodiscard]] EnvelopeTrack multiFrameEnvelope(const HarmonicTrack& harmonics, const PitchTrack& pitch,
                                               const EnvelopeTrack& base, const MultiFrameOptions& options = {});

}  // namespace vocalise
