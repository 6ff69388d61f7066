#pragma once

#include "analysis/alignment/AcousticModel.h"
#include "analysis/alignment/Doubts.h"
#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/Hint.h"

#include <limits>

namespace vocalise {

/// A take to be aligned. Only the phonemes of `draft` and a person's marks in it matter.
struct Utterance {
    Observations observations;
    Annotation draft;
    std::vector<Hint> hints;
};

/// One state's stay on the best path.
struct Visit {
    static constexpr int unprompted = -1;

    int segment = unprompted;  ///< Index in the draft, unless it is a pause that nothing asked for.
    int state = 0;
    FrameRange frames;
    // The rest is only set where boundaries are weighed.
    float shortfall = 0;  ///< Of the score of its frames, against that of the states that fit them best.
    WeighedStart start;   ///< For the first state of a phoneme.
    PromptDoubts doubts;  ///< Likewise.
};

enum class Boundaries { Best, Weighed };

/// The best path of the draft's phonemes through the take, with every mark of a person as a constraint, and with
/// a pause wherever one is heard. Long takes are decoded piece by piece, in bounded memory, and only until
/// `enoughFrames` are covered. Any thread.
[[nodiscard]] std::vector<Visit> decode(const AcousticModel& model, const Utterance& utterance, Boundaries boundaries,
                                        int enoughFrames = std::numeric_limits<int>::max());

}  // namespace vocalise
