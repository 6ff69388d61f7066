#pragma once

#include "analysis/alignment/Decoder.h"
#include "analysis/phonetics/Mismatch.h"

namespace vocalise {

/// How badly one take fits its prompt, and where.
struct PromptFit {
    Misfit misfit{};
    std::array<double, misfitCount> times{};
    bool silent = false;
};

/// `path` must have been decoded with its boundaries weighed.
[[nodiscard]] PromptFit measureFit(const AcousticModel& model, const Utterance& utterance, std::span<const Visit> path);

/// The measures as one positive number, for choosing among prompts.
[[nodiscard]] float misfitOf(const PromptFit& fit);

/// The worst fit that a correct take of this voice can be expected to have, given those of a bank in which most takes
/// are correct.
[[nodiscard]] Misfit misfitLimits(std::span<const PromptFit> fits);

[[nodiscard]] std::optional<Mismatch> judgeFit(const PromptFit& fit, const Misfit& limits);

/// Whether it is silent, or fits twice as badly as the limit allows over its whole length.
[[nodiscard]] bool isFarOff(const PromptFit& fit, const Misfit& limits);

}  // namespace vocalise
