#pragma once

#include "analysis/quality/TakeProfile.h"

#include "analysis/quality/QualityNorms.h"
#include <map>

namespace vocalise {

/// A median, and a deviation that outliers do not swell.
struct Usual {
    float centre = 0;
    float deviation = 0;

    [[nodiscard]] static Usual of(std::vector<float> values);
};

/// What is usual in one layer, so that a take can be held against its like. A member is empty where the layer has too
/// few takes to tell.
struct LayerNorms {
    /// The MIDI number that takes should hold: the one asked for, or the one that most vowels share. Empty for songs.
    std::optional<double> pitch;
    std::optional<Usual> levelDb;
    std::optional<Usual> noiseDb;
    std::optional<Usual> colourDb;  ///< Of colourDistance().
    float vibratoCents = 0;
    std::map<std::string, MelCepstrum> vowels;
    QualityNorms quality;

    [[nodiscard]] static LayerNorms of(std::span<const TakeProfile> takes, std::optional<double> askedPitch);

    /// How many of the take's vowels the layer has enough of to know their usual colour.
    [[nodiscard]] int knownVowels(const TakeProfile& take) const;
    /// How far all the take's vowels together lie from the layer's, in dB. What differs from one vowel to the next
    /// cancels, and what remains is the voice, the microphone or the room.
    [[nodiscard]] float colourDistance(const TakeProfile& take) const;
};

}  // namespace vocalise
