#pragma once

#include "analysis/voice/PitchTrack.h"

#include <array>

namespace vocalise {

/// Raised whenever a change here should make stored timbre stale.
inline constexpr int timbreVersion = 1;

inline constexpr int melCepstrumSize = 13;
/// Coefficients 1 and up of an orthonormal cosine transform of mel bands in dB, divided by the root of the number of
/// bands: the distance between two is the RMS difference in dB of their smoothed spectra, level aside.
using MelCepstrum = std::array<float, melCepstrumSize>;

/// The short description of a frame that alignment, stable parts and join costs work on. Levels are dB of full scale.
struct TimbreFrame {
    MelCepstrum cepstrum{};
    float levelDb = 0;
    float midDb = 0;   ///< 500 Hz to 3 kHz, which is strong in vowels and weak when the mouth is shut.
    float highDb = 0;  ///< Above 3 kHz: frication.
};

using TimbreTrack = std::vector<TimbreFrame>;

/// Mel cepstra (Davis and Mermelstein 1980) up to 8 kHz in 20 ms windows. Any length; any thread.
[[nodiscard]] TimbreTrack measureTimbre(AudioSource& source);

/// Whether a recording holds no voice: nothing pitched, and nothing that stands out of the room's noise for long.
[[nodiscard]] bool isSilent(const TimbreTrack& timbre, const PitchTrack& pitch);

/// RMS difference in dB.
[[nodiscard]] float timbreDistance(const MelCepstrum& a, const MelCepstrum& b);

/// The mean of the frames of `range` that exist; at least one frame counts.
[[nodiscard]] TimbreFrame meanTimbre(const TimbreTrack& track, FrameRange range);

}  // namespace vocalise
