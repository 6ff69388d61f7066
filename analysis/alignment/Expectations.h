#pragma once

#include "analysis/alignment/Observations.h"
#include "analysis/phonetics/PhoneSet.h"

/// What phonetics says of each class before any voice has been heard. It gives the first alignment, and keeps later
/// ones from drifting away from what the symbols mean.
namespace vocalise {

/// Broad kinds of sound. A phoneme is a short sequence of them.
enum class SoundKind {
    Quiet,
    Breath,
    Shut,
    VoiceBar,
    Burst,
    VoicedBurst,
    Hiss,
    Buzz,
    Aspiration,
    Murmur,
    Approximant,
    Open,
};

inline constexpr int soundCount = static_cast<int>(SoundKind::Open) + 1;

struct StateExpectation {
    SoundKind sound = SoundKind::Quiet;
    float milliseconds = 0;  ///< Typical length; 0 where it may last any time.
};

inline constexpr int maxStatesPerPhoneme = 4;

/// The states of a phoneme of this class, in order.
[[nodiscard]] std::span<const StateExpectation> statesOf(PhoneClass phoneClass);

/// The log likelihood of each frame from `firstFrame` on, with heavy tails.
void scoreSound(SoundKind sound, const Observations& observations, int firstFrame, std::span<float> scores);

}  // namespace vocalise
