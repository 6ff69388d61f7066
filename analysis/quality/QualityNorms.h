#pragma once

#include "analysis/quality/TakeProfile.h"

#include <map>

namespace vocalise {

/// The voice quality that is usual in a layer, vowel by vowel, since an i is by nature breathier than an a.
class QualityNorms {
public:
    struct Departure {
        Descriptor descriptor = Descriptor::Roughness;
        float own = 0;  ///< The mean over the take's vowels, and what the layer has for the same ones.
        float usual = 0;
        float excess = 0;  ///< The distance between them, over the least that counts: above 1.
    };

    QualityNorms() = default;
    /// Takes that have not been described are passed over.
    explicit QualityNorms(std::span<const TakeProfile> takes);

    /// How a take differs most in roughness, breathiness or nasality, if it stands out in any.
    [[nodiscard]] std::optional<Departure> departureOf(const TakeProfile& take) const;

private:
    struct Comparison {
        float own = 0;
        float usual = 0;
        int vowels = 0;
    };

    [[nodiscard]] Comparison compare(const TakeProfile& take, Descriptor which) const;

    ByDescriptor<std::map<std::string, float>> _vowels;
    ByDescriptor<std::optional<float>> _deviation;  ///< Of the takes' distances.
};

}  // namespace vocalise
