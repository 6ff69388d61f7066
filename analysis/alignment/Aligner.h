#pragma once

#include "analysis/alignment/Decoder.h"
#include "analysis/phonetics/Mismatch.h"

namespace vocalise {

/// What the aligner should start from. Once a person has marked a take, its own phonemes stand in for the prompt's.
[[nodiscard]] Annotation draftFor(const Annotation& current, std::span<const std::string> prompt);

/// Less the pauses that the aligner added and nobody touched.
[[nodiscard]] Annotation withoutHeardPauses(const Annotation& current);

struct Alignment {
    Annotation annotation;  ///< The best that can be done, even where there is a mismatch.
    std::optional<Mismatch> mismatch;
    /// A model that has not heard a take's sounds finds a mismatch easily, but seldom one so gross.
    bool isFarOff = false;
};

/// Places the start of every phoneme that no person has placed, with its confidence. Stable parts and cuts are only
/// kept in order; placeStableParts() sets them. The take must have at least one frame. Any thread.
[[nodiscard]] Alignment align(const AcousticModel& model, const Utterance& utterance);

}  // namespace vocalise
