#pragma once

#include "analysis/voice/TrueEnvelope.h"

namespace vocalise {

struct Formant {
    float frequency = 0;  ///< Hz
    float bandwidth = 0;  ///< Hz

    friend bool operator==(const Formant&, const Formant&) = default;
};

/// The filter  gain / (1 + a1 z^-1 + ...)  over the band from 0 to `ceilingHz`.
struct AllPoleModel {
    double ceilingHz = 0;
    double gain = 0;
    std::vector<double> denominator{1};

    [[nodiscard]] float logAmplitudeAt(double hz) const;
    /// The poles sharp enough to be resonances of a vocal tract, lowest first.
    [[nodiscard]] std::vector<Formant> formants() const;
};

struct AllPoleOptions {
    float ceilingHz = 5500;  ///< Five formants of an adult lie below it.
    int order = 14;          ///< Two poles for each formant, and four for the source. High notes get fewer.
    int iterations = 25;
};

/// Discrete all-pole modelling (El-Jaroudi and Makhoul 1991): the filter with the least Itakura-Saito distance
/// from the frame's harmonics alone. Unlike linear prediction, it is not drawn toward them. Any thread; allocates.
[[nodiscard]] AllPoleModel discreteAllPole(const HarmonicTrack& harmonics, int frame,
                                           const AllPoleOptions& options = {});

/// The formants of every voiced frame.
[[nodiscard]] FrameRows<Formant> estimateFormants(const HarmonicTrack& harmonics, const PitchTrack& pitch,
                                                  const AllPoleOptions& options = {});

/// `base` with the band of the all-pole model replaced by that model, in every voiced frame.
[[nodiscard]] EnvelopeTrack allPoleEnvelope(const HarmonicTrack& harmonics, const PitchTrack& pitch,
                                            const EnvelopeTrack& base, const AllPoleOptions& options = {});

}  // namespace vocalise
