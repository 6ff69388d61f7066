#pragma once

#include "analysis/quality/Dynamic.h"
#include "analysis/quality/QualityNorms.h"

#include <map>

namespace vocalise {

/// Holds a median, and a deviation that outliers do not inflate.
struct Usual {
    float centre = 0;
    float deviation = 0;

    [[nodiscard]] static Usual of(std::vector<float> values);
};

/// Describes what is usual of a spare microphone, which is one that is recorded but not in use.
struct SpareNorm {
    Usual balanceDb;  ///< The balance is its level over that of the microphone in use.
    Usual noiseDb;
};

/// Describes what is usual in one layer, so that a take can be compared with it. A member is empty where the layer has
/// too few takes to tell.
struct LayerNorms {
    /// The pitch is the MIDI number that takes should hold: the one asked for, or else the one that most vowels share.
    /// It is empty for songs.
    std::optional<double> pitch;
    std::optional<Usual> levelDb;
    std::optional<Usual> noiseDb;
    std::optional<Usual> colourDb;  ///< The usual value of colourDistance().
    float vibratoCents = 0;
    std::map<std::string, MelCepstrum> vowels;
    QualityNorms quality;
    /// The norm of the layer's dynamic needs another layer, so of() leaves it empty.
    std::optional<DynamicNorm> dynamic;
    /// Maps the names of the microphone in use and of a spare one to the spare one's norm.
    std::map<std::pair<std::string, std::string>, SpareNorm> spares;

    [[nodiscard]] static LayerNorms of(std::span<const TakeProfile> takes, std::optional<double> askedPitch);

    /// Returns whether the layer has a usual level to keep to. One that misses the layer's dynamic is no model.
    [[nodiscard]] bool hasTrustedLevel() const {
        return levelDb && (!dynamic || dynamic->allowed().holds(levelDb->centre - dynamic->referenceDb()));
    }
    /// Returns how many of the take's vowels occur often enough in the layer for their usual colour to be known.
    [[nodiscard]] int knownVowels(const TakeProfile& take) const;
    /// Returns how far all the take's vowels together lie from the layer's, in dB. What differs from one vowel to the
    /// next cancels, and what remains is the voice, the microphone or the room.
    [[nodiscard]] float colourDistance(const TakeProfile& take) const;
};

}  // namespace vocalise
