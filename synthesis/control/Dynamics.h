#pragma once

#include "analysis/Audio.h"
#include "synthesis/control/Timing.h"
#include "synthesis/units/Inventory.h"

namespace vocalise {

/// The attack, sustain and release of a vowel's loudness (Ardaillon 2017, 4.5). Depths are shares of the sustain.
struct LoudnessShape {
    double attackSeconds = 0.1;
    double attackDepth = 0.08;
    double releaseSeconds = 0.2;
    double releaseDepth = 0.08;
    double finalReleaseDepth = 0.25;  ///< Before a rest.
    double repeatDepth = 0.7;         ///< Between two syllables that meet on the same vowel.
};

/// The loudness wanted in each frame, relative to the voice's own. It is straight across consonants and rests.
[[nodiscard]] std::vector<float> loudnessEnvelope(const Timeline& timeline, const LoudnessShape& shape = {});
/// The same with a shape for each note.
[[nodiscard]] std::vector<float> loudnessEnvelope(const Timeline& timeline, std::span<const LoudnessShape> shapes);

/// For each frame well inside a vowel, the sones that are typical of that vowel in this voice; 0 elsewhere. Vowels
/// that seem equally loud measure differently (6.2.3.2).
[[nodiscard]] std::vector<float> typicalLoudness(const Timeline& timeline, const Inventory& inventory);

/// Measures the audio's loudness where `typical` has a value, and applies the smooth gain that brings it to `typical`
/// times `envelope` (6.2.3.3). The three curves have a value for each frame of the audio.
void matchLoudness(Audio& audio, std::span<const float> f0, std::span<const float> typical,
                   std::span<const float> envelope);

/// A gain for each frame, straight between them.
void applyGains(Audio& audio, std::span<const float> gains);

}  // namespace vocalise
