#pragma once

#include "analysis/quality/Finding.h"
#include "analysis/quality/LayerNorms.h"

namespace vocalise {

/// How far a vowel may lie from its layer's note.
inline constexpr double pitchToleranceCents = 50;

/// What is wrong with a take's sound, by itself and against its layer: at most one finding of each kind.
[[nodiscard]] std::vector<Finding> checkTake(const TakeProfile& take, const LayerNorms& layer);

/// A boundary that is less certain is shown as doubtful, and queued for review.
inline constexpr float doubtfulConfidence = 0.7F;

/// The confidence of the boundary at which a segment starts. It is 1 for a person's, and between two of the same
/// phoneme: nothing in the sound marks that one, and nothing depends on it.
[[nodiscard]] float certaintyOf(const Annotation& annotation, std::size_t index);

/// One finding for each boundary that the machine placed between different phonemes, with at most that confidence.
[[nodiscard]] std::vector<Finding> doubtBoundaries(const Annotation& annotation, float highestConfidence = 1);

}  // namespace vocalise
