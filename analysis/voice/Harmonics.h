#pragma once

#include "analysis/dsp/Numbers.h"
#include "analysis/voice/PitchTrack.h"

namespace vocalise {

/// The spectrum of each frame, cut into bands one harmonic wide. Index k - 1 of a row is the band around k times
/// the frame's spacing, and rows reach half the sample rate.
struct HarmonicTrack {
    /// Unvoiced frames are cut into bands this wide, so that they too have peaks, an envelope and a loudness.
    static constexpr float unvoicedSpacing = 250;

    int rate = 0;
    std::vector<float> spacing;    ///< Hz: f0 where voiced.
    std::vector<float> amplitude;  ///< The level by which the frame was demodulated.
    FrameRows<float> logPeaks;     ///< Natural log of the highest amplitude in the band.
    /// Complex amplitudes after demodulation, with phases against the run's CycleClock. Empty where unvoiced.
    FrameRows<Complex> partials;
    /// The power that noise alone would give a partial, read between the harmonics. Empty where unvoiced.
    FrameRows<float> noisePower;
    /// The number of cycles in the frame's window.
    std::vector<int> cycles;

    [[nodiscard]] int size() const { return logPeaks.size(); }
};

/// Measures every harmonic on the demodulated signal, where vibrato does not smear it. Any thread.
[[nodiscard]] HarmonicTrack measureHarmonics(const Audio& audio, const PitchTrack& pitch);

}  // namespace vocalise
