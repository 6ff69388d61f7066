#pragma once

#include "analysis/quality/TakeProfile.h"

#include <array>
#include <map>

/// A dynamic is a strength of singing, such as pp. This file says what each means, and how loud its takes should be.
namespace vocalise {

struct DynamicMark {
    const char* name;
    double loudness;  ///< The loudness is relative to mf.
};

/// These are the dynamics from the softest to the loudest. Their loudnesses are estimates; no fit to data is recorded.
inline constexpr std::array<DynamicMark, 8> dynamicMarks{
    {{"ppp", 0.45}, {"pp", 0.55}, {"p", 0.7}, {"mp", 0.85}, {"mf", 1}, {"f", 1.2}, {"ff", 1.4}, {"fff", 1.6}}};

/// Returns the loudness of a dynamic, which is written as a mark in any case or as a word such as "soft" or "forte".
/// Returns nothing for any other text.
[[nodiscard]] std::optional<double> loudnessOfDynamic(std::string_view dynamic);

/// Returns the change of level in dB that gives a relative loudness.
[[nodiscard]] float decibelsOfLoudness(double loudness);

/// Holds a range of levels in dB.
struct LevelRange {
    float lowDb = 0;
    float highDb = 0;

    [[nodiscard]] bool holds(float levelDb) const { return levelDb >= lowDb && levelDb <= highDb; }
    [[nodiscard]] LevelRange movedBy(float db) const { return {lowDb + db, highDb + db}; }
};

/// Says how loud a layer's takes should be for their dynamic. A recording has no calibration, so they are compared with
/// another layer of the bank, the reference, which must have been recorded at the same gain.
class DynamicNorm {
public:
    /// `dynamic` is the layer's, and `pitch` its note if it has one. `reference` holds the takes of the layer named
    /// `referenceName`, whose dynamic has the loudness `referenceLoudness`.
    DynamicNorm(std::string dynamic, std::optional<double> pitch, std::span<const TakeProfile> reference,
                std::string referenceName, double referenceLoudness);

    [[nodiscard]] const std::string& dynamic() const { return _dynamic; }
    [[nodiscard]] const std::string& referenceName() const { return _referenceName; }
    [[nodiscard]] float referenceDb() const { return _referenceDb; }
    /// Returns by how many dB the dynamic is nominally louder than the reference.
    [[nodiscard]] float nominalDb() const { return _nominalDb; }
    /// Returns the differences from the reference that suit the dynamic.
    [[nodiscard]] LevelRange allowed() const { return _allowed; }
    /// Returns by how many dB a take is louder than the reference. Like vowels are compared where both have any, since
    /// an i is by nature softer than an a.
    [[nodiscard]] float differenceOf(const TakeProfile& take) const;

private:
    std::string _dynamic;
    std::string _referenceName;
    float _nominalDb;
    float _referenceDb = 0;
    std::map<std::string, float> _vowelsDb;
    LevelRange _allowed;
};

}  // namespace vocalise
