#pragma once

#include "analysis/dsp/Fft.h"
#include "analysis/voice/VoiceAnalysis.h"

namespace vocalise {

/// The wide-band harmonic sinusoidal model (Bonada, Umbert and Blaauw 2016, 2.4.1): one set of harmonics for each
/// period, which hold the noise and the modulations of their bands too. Index k - 1 of a row is harmonic k.
struct PeriodTrack {
    static constexpr int widestRadius = 16;

    std::vector<double> onsets;  ///< Seconds: where the phases of the low harmonics are flattest.
    std::vector<float> f0;
    std::vector<int> radius;  ///< How many periods each way the slow part is taken over; few where the voice moves.
    std::vector<int> tonal;   ///< How many harmonics lie below the VUF.
    std::vector<float> mean;  ///< Harmonic 0: the rumble of the room.
    FrameRows<float> slow;    ///< Log amplitudes: the timbre.
    /// Each harmonic over its slow part, so about 1 in power. A tonal one has lost its slow phase too, and the others
    /// have their phases at the onset.
    FrameRows<Complex> fast;

    [[nodiscard]] int size() const { return slow.size(); }
    /// The fractional number of the period at a time, inside the track.
    [[nodiscard]] double positionAt(double seconds) const;
};

/// In cycles from an onset, where one period hands over to the next: late, when its ringing has died down.
inline constexpr double handoverStart = -0.45;
inline constexpr double handoverEnd = -0.05;

/// The weight of a period at so many cycles from its onset. Those of consecutive periods add up to 1, so the window's
/// spectrum is 0 at every multiple of f0, and no harmonic leaks into another.
[[nodiscard]] inline float periodWindow(double cycles) {
    const double rise = ramp(cycles, handoverStart, handoverEnd) - ramp(cycles - 1, handoverStart, handoverEnd);
    return static_cast<float>(rise * rise * (3 - 2 * rise));
}

/// At least one period, of frames that are all voiced. `voice` must hold its audio. Any thread.
[[nodiscard]] PeriodTrack analysePeriods(const VoiceAnalysis& voice, FrameRange run, FftCache& transforms);

}  // namespace vocalise
