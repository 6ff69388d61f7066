#pragma once

#include "analysis/quality/Clipping.h"

#include <string>

namespace vocalise {

/// Raise this version whenever a change to measureMicrophone() should make its stored results stale.
inline constexpr int microphoneLevelsVersion = 1;

/// Describes what one of a take's microphones has picked up. It needs no analysis, so it is quick to measure for the
/// microphones that are not in use. Levels are in dB of full scale.
struct MicrophoneLevels {
    std::string name;
    float levelDb = 0;  ///< The level of the singing.
    float noiseDb = 0;  ///< The level of the quietest moment.
    Clipping clipping;
};

/// Measures one channel of any length, and leaves the name empty. Any thread.
[[nodiscard]] MicrophoneLevels measureMicrophone(AudioSource& source);

/// Returns whether a microphone has picked up nothing of the singing that `other` has, in the same take.
[[nodiscard]] bool isDead(const MicrophoneLevels& microphone, const MicrophoneLevels& other);

}  // namespace vocalise
