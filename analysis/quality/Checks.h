#pragma once

#include "analysis/quality/Finding.h"
#include "analysis/quality/LayerNorms.h"

namespace vocalise {

/// A vowel may lie this far from its layer's note. Beyond half a semitone it is nearer to another note.
inline constexpr double pitchToleranceCents = 50;

/// Returns the faults in a take's sound, by itself and against its layer: at most one finding of each kind for each
/// microphone. In a take with several, a fault that lies with one of them names it.
[[nodiscard]] std::vector<Finding> checkTake(const TakeProfile& take, const LayerNorms& layer);

/// Returns the faults that are known from the recording of a take of so many seconds, before it is analysed.
[[nodiscard]] std::vector<Finding> checkCapture(const CaptureFaults& capture, double seconds);

/// Returns a finding for each label that is too short to be a phoneme.
[[nodiscard]] std::vector<Finding> checkLabels(const Annotation& annotation, const PhoneSet& phones);

/// A boundary with this confidence or less is shown as doubtful, and queued for review. The value is an estimate; no
/// fit to data is recorded.
inline constexpr float doubtfulConfidence = 0.7F;

/// Returns the confidence of the boundary at which a segment starts. It is 1 for a person's boundary, and for one
/// between two of the same phoneme, since nothing in the sound marks that and nothing depends on it.
[[nodiscard]] float certaintyOf(const Annotation& annotation, std::size_t index);

/// Returns a finding for each boundary that the machine placed between different phonemes with at most
/// `highestConfidence`.
[[nodiscard]] std::vector<Finding> doubtBoundaries(const Annotation& annotation, float highestConfidence = 1);

}  // namespace vocalise
