#pragma once

#include "analysis/voice/VoiceAnalysis.h"

namespace vocalise {

/// Raised whenever a change here should make stored resonances stale.
inline constexpr int eprVersion = 1;

struct Resonance {
    float frequency = 0;    ///< Hz
    float bandwidth = 0;    ///< Hz
    float amplitudeDb = 0;  ///< Above the source curve.

    friend bool operator==(const Resonance&, const Resonance&) = default;
};

/// Excitation plus resonances (Loscos 2007, 2.4.2.5). The source curve is  gain + depth (exp(slope f / depth) - 1),
/// in dB of full scale, and the resonances stand on it, each symmetric about its frequency.
struct EprShape {
    float gainDb = 0;
    float slopeDepthDb = 0;  ///< How far the curve falls in the end.
    float slope = 0;         ///< dB a hertz, at 0 Hz.
    /// The source's own, and then the formants, lowest first. None for an unvoiced frame.
    std::vector<Resonance> resonances;

    [[nodiscard]] std::span<const Resonance> formants() const {
        return std::span(resonances).subspan(resonances.empty() ? 0 : 1);
    }
    [[nodiscard]] float sourceDbAt(float hz) const;
    [[nodiscard]] float dbAt(float hz) const;

    friend bool operator==(const EprShape&, const EprShape&) = default;
};

/// The shape, and the differential envelope: all that the shape leaves out of the envelope that it was fitted to.
struct EprModel {
    static constexpr float stepHz = 30;

    EprShape ideal;
    std::vector<float> differenceDb;

    [[nodiscard]] float dbAt(float hz) const;
};

/// Of the envelope of a voiced frame. Any thread.
[[nodiscard]] EprShape fitEprShape(std::span<const float> cepstrum, int rate, float f0);
[[nodiscard]] EprModel fitEpr(std::span<const float> cepstrum, int rate, float f0);

/// One for each frame. The envelope's first row belongs to the first value of `f0`.
[[nodiscard]] std::vector<EprShape> trackEpr(const EnvelopeTrack& envelope, std::span<const float> f0, int rate);

}  // namespace vocalise
