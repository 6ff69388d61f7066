#pragma once

#include "synthesis/control/Expression.h"
#include "synthesis/style/Interpretation.h"

namespace vocalise {

struct Miss {
    double mean = 0;  ///< Of the sizes of the errors.
    double rms = 0;
};

/// How far an expression is from what the singer did.
struct Trial {
    Miss cents;          ///< Over the voiced frames.
    Miss baselineCents;  ///< The same with the vibrato taken out of both curves, since its phase cannot be foreseen.
    Miss extentCents;    ///< Of the vibrato, over the same frames.
    Miss milliseconds;   ///< Over the consonants.
    Miss decibels;       ///< Of loudness, inside the vowels, with each song's mean taken out.
};

/// The expression is told each song's notes and phonemes, with every vowel on time and every consonant at its usual
/// length. One that `usualSeconds` lacks gets their median. The songs need relative loudness.
[[nodiscard]] Trial tryExpression(const Expression& expression, std::span<const Interpretation> songs,
                                  const std::map<std::string, double>& usualSeconds, const PhoneSet& phones);

}  // namespace vocalise
