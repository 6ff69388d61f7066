#include "analysis/quality/Dynamic.h"

#include "analysis/dsp/Numbers.h"
#include "analysis/voice/Loudness.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

/// Singers differ widely in their range, so a dynamic needs to go only about half of its nominal way, and may go more
/// than twice as far.
LevelRange differencesFor(float nominalDb) {
    constexpr float sameDynamicDb = 6;  // A take may differ as much from the rest of its layer.
    constexpr float nearSlackDb = 1;
    constexpr float farSlackDb = 8;
    if (nominalDb == 0) {
        return {-sameDynamicDb, sameDynamicDb};
    }
    const float nearDb = std::abs(nominalDb) / 2 - nearSlackDb;
    const float farDb = 2 * std::abs(nominalDb) + farSlackDb;
    return nominalDb > 0 ? LevelRange{nearDb, farDb} : LevelRange{-farDb, -nearDb};
}

}  // namespace

std::optional<double> loudnessOfDynamic(std::string_view dynamic) {
    static const std::map<std::string, std::string> marksOfWords{
        {"pppp", "ppp"}, {"pianissimo", "pp"}, {"piano", "p"},  {"soft", "p"},   {"medium", "mf"},    {"normal", "mf"},
        {"forte", "f"},  {"loud", "f"},        {"strong", "f"}, {"ffff", "fff"}, {"fortissimo", "ff"}};
    std::string name(dynamic);
    for (char& letter : name) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    const auto word = marksOfWords.find(name);
    const auto* const mark =
        std::ranges::find(dynamicMarks, word != marksOfWords.end() ? word->second : name, &DynamicMark::name);
    return mark != dynamicMarks.end() ? std::optional(mark->loudness) : std::nullopt;
}

float decibelsOfLoudness(double loudness) {
    constexpr double faintest = 1e-3;  // A silent note still needs a finite level.
    return static_cast<float>(20 * std::log10(std::max(faintest, loudness)) / loudnessExponent);
}

DynamicNorm::DynamicNorm(std::string dynamic, std::optional<double> pitch, std::span<const TakeProfile> reference,
                         std::string referenceName, double referenceLoudness)
    : _dynamic(std::move(dynamic)), _referenceName(std::move(referenceName)),
      _nominalDb(decibelsOfLoudness(loudnessOfDynamic(_dynamic).value_or(1) / referenceLoudness)),
      _allowed(differencesFor(_nominalDb)) {
    std::vector<float> levels;
    std::vector<double> pitches;
    std::map<std::string, std::vector<float>> vowels;
    for (const TakeProfile& take : reference) {
        if (!take.silent) {
            levels.push_back(take.levelDb);
        }
        for (const VowelProfile& vowel : take.vowels) {
            vowels[vowel.phoneme].push_back(vowel.timbre.levelDb);
            pitches.push_back(vowel.pitch);
        }
    }
    _referenceDb = median(levels);
    for (const auto& [phoneme, own] : vowels) {
        _vowelsDb[phoneme] = median(own);
    }
    // At one effort a voice grows louder as it rises, by anything up to this much.
    constexpr double mostDbAnOctave = 9;
    const auto riseDb =
        static_cast<float>(pitch && !pitches.empty() ? mostDbAnOctave * (*pitch - median(pitches)) / 12 : 0);
    (riseDb > 0 ? _allowed.highDb : _allowed.lowDb) += riseDb;
}

float DynamicNorm::differenceOf(const TakeProfile& take) const {
    std::vector<float> differences;
    for (const VowelProfile& vowel : take.vowels) {
        if (const auto usual = _vowelsDb.find(vowel.phoneme); usual != _vowelsDb.end()) {
            differences.push_back(vowel.timbre.levelDb - usual->second);
        }
    }
    return differences.empty() ? take.levelDb - _referenceDb : median(differences);
}

}  // namespace vocalise
