#include "analysis/quality/LayerNorms.h"

#include "analysis/dsp/Numbers.h"
#include "analysis/dsp/Tracks.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

constexpr std::size_t fewestTakes = 4;

std::optional<Usual> usualAmong(std::vector<float> values) {
    return values.size() >= fewestTakes ? std::optional(Usual::of(std::move(values))) : std::nullopt;
}

std::optional<double> sharedPitch(const std::vector<double>& pitches) {
    constexpr std::size_t fewestVowels = 8;
    const double middle = median(pitches);
    const auto close =
        std::ranges::count_if(pitches, [middle](double pitch) { return std::abs(pitch - middle) < 0.6; });
    return pitches.size() >= fewestVowels && 10 * close >= 7 * std::ssize(pitches) ? std::optional(middle)
                                                                                   : std::nullopt;
}

MelCepstrum medianOf(const std::vector<MelCepstrum>& examples) {
    MelCepstrum middle{};
    for (int n = 0; n < melCepstrumSize; ++n) {
        std::vector<float> values;
        std::ranges::transform(examples, std::back_inserter(values),
                               [n](const MelCepstrum& example) { return example[n]; });
        middle[n] = median(values);
    }
    return middle;
}

decltype(LayerNorms::spares) spareNormsOf(std::span<const TakeProfile> takes) {
    std::map<std::pair<std::string, std::string>, std::pair<std::vector<float>, std::vector<float>>> examples;
    for (const TakeProfile& take : takes) {
        for (std::size_t index = 1; index < take.microphones.size() && !take.silent; ++index) {
            const MicrophoneLevels& used = take.microphones.front();
            const MicrophoneLevels& spare = take.microphones[index];
            if (!isDead(spare, used)) {
                auto& [balances, noises] = examples[{used.name, spare.name}];
                balances.push_back(spare.levelDb - used.levelDb);
                noises.push_back(spare.noiseDb);
            }
        }
    }
    decltype(LayerNorms::spares) norms;
    for (const auto& [names, own] : examples) {
        if (own.first.size() >= fewestTakes) {
            norms[names] = {Usual::of(own.first), Usual::of(own.second)};
        }
    }
    return norms;
}

}  // namespace

Usual Usual::of(std::vector<float> values) {
    constexpr float normalScale = 1.4826F;  // from a median absolute deviation to a standard one
    const float centre = median(values);
    for (float& value : values) {
        value = std::abs(value - centre);
    }
    return {centre, normalScale * median(values)};
}

LayerNorms LayerNorms::of(std::span<const TakeProfile> takes, std::optional<double> askedPitch) {
    std::vector<float> levels;
    std::vector<float> noises;
    std::vector<float> vibratos;
    std::vector<double> pitches;
    std::map<std::string, std::vector<MelCepstrum>> examples;
    for (const TakeProfile& take : takes) {
        if (!take.silent) {
            levels.push_back(take.levelDb);
        }
        if (take.noiseDb) {
            noises.push_back(*take.noiseDb);
        }
        for (const VowelProfile& vowel : take.vowels) {
            pitches.push_back(vowel.pitch);
            vibratos.push_back(vowel.vibratoCents);
            examples[vowel.phoneme].push_back(vowel.timbre.cepstrum);
        }
    }
    LayerNorms norms{askedPitch ? askedPitch : sharedPitch(pitches),
                     usualAmong(levels),
                     usualAmong(noises),
                     {},
                     medianOfKnown(vibratos)};
    for (const auto& [phoneme, own] : examples) {
        if (own.size() >= fewestTakes) {
            norms.vowels[phoneme] = medianOf(own);
        }
    }
    std::vector<float> colours;
    for (const TakeProfile& take : takes) {
        if (norms.knownVowels(take) > 0) {
            colours.push_back(norms.colourDistance(take));
        }
    }
    norms.colourDb = usualAmong(colours);
    norms.quality = QualityNorms(takes);
    norms.spares = spareNormsOf(takes);
    return norms;
}

int LayerNorms::knownVowels(const TakeProfile& take) const {
    return static_cast<int>(
        std::ranges::count_if(take.vowels, [this](const VowelProfile& own) { return vowels.contains(own.phoneme); }));
}

float LayerNorms::colourDistance(const TakeProfile& take) const {
    const auto count = static_cast<float>(knownVowels(take));
    MelCepstrum offset{};
    for (const VowelProfile& vowel : take.vowels) {
        if (const auto usual = vowels.find(vowel.phoneme); usual != vowels.end()) {
            for (int n = 0; n < melCepstrumSize; ++n) {
                offset[n] += (vowel.timbre.cepstrum[n] - usual->second[n]) / count;
            }
        }
    }
    return timbreDistance(offset, {});
}

}  // namespace vocalise
