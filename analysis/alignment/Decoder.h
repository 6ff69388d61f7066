#pragma once

#include "analysis/alignment/AcousticModel.h"
#include "analysis/phonetics/Annotation.h"

namespace vocalise {

/// A take to be aligned. Only the phonemes of `draft` and a person's marks in it matter.
struct Utterance {
    Observations observations;
    Annotation draft;
};

/// One state's stay on the best path.
struct Visit {
    static constexpr int unprompted = -1;

    int segment = unprompted;  ///< Index in the draft, unless it is a pause that nothing asked for.
    int state = 0;
    FrameRange frames;
    /// For the first state of a phoneme, when boundaries are weighed: its start in fractional frames, and the
    /// probability that the truth is near it.
    double start = 0;
    float confidence = 0;
};

enum class Boundaries { Best, Weighed };

/// The best path of the draft's phonemes through the take, with every mark of a person as a constraint, and with
/// a pause wherever one is heard. Long takes are decoded piece by piece, in bounded memory. Any thread.
[[nodiscard]] std::vector<Visit> decode(const AcousticModel& model, const Utterance& utterance, Boundaries boundaries);

}  // namespace vocalise
