#pragma once

#include "analysis/ParallelFor.h"
#include "analysis/models/ArxLf.h"
#include "analysis/voice/PitchTrack.h"

#include <optional>

namespace vocalise {

/// Raised whenever a change to the decomposition should make stored pulses stale.
inline constexpr int glottisVersion = 1;

/// One period as a glottal pulse and a vocal tract (d'Alessandro and others 2008, 3.3 to 5).
struct GlottalPulse {
    double closure = 0;  ///< Seconds.
    float f0 = 0;
    LfShape shape;
    LfShape byZeros;  ///< The first estimate, which has no tilt.
    float error = 0;  ///< These three are as in ArxTract.
    float gain = 0;
    std::vector<float> reflections;

    friend bool operator==(const GlottalPulse&, const GlottalPulse&) = default;
};

/// A pulse with the waveforms to judge it by.
struct PulsePicture {
    GlottalPulse pulse;
    MixedPhaseParts parts;
    std::vector<float> recovered;  ///< See ArxTract.
    std::vector<float> fitted;
};

/// The pulse whose closure is nearest to a time; nothing where there is none within a period. Any thread.
[[nodiscard]] std::optional<PulsePicture> pulseAt(const Audio& audio, const PitchTrack& pitch,
                                                  std::span<const double> closures, double seconds);

/// A pulse for each voiced closure of a source of any length, in order. `onProgress` is told the share that is done,
/// and may throw to stop it. The results do not depend on `parallelFor`.
[[nodiscard]] std::vector<GlottalPulse> decomposePulses(AudioSource& source, const PitchTrack& pitch,
                                                        std::span<const double> closures,
                                                        const ParallelFor& parallelFor = runSerially,
                                                        const std::function<void(double)>& onProgress = {});

}  // namespace vocalise
