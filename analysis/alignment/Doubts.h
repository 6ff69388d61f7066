#pragma once

#include "analysis/alignment/Trellis.h"

/// What the paths that lost say about the one that won. The trellis must have been swept back.
namespace vocalise {

struct WeighedStart {
    double time = 0;        ///< In frames.
    float probability = 0;  ///< That the truth lies within 30 ms of it.
};

/// Treats the scores of the best paths through each possible start of a state as log probabilities. Their median near
/// the best path has the least expected error, and falls between frames.
[[nodiscard]] WeighedStart weighStart(const Trellis& trellis, int state, int bestTime);

/// How much better the take would fit if the prompt were changed at one place.
struct PromptDoubts {
    float skipping = -1e30F;  ///< By leaving out a syllable or two.
    float repeating = 0;      ///< By going back over them.
    float replacing = 0;      ///< By letting any sounds stand there instead.
};

struct PhonemeStart {
    int state = 0;
    bool isSustained = false;
};

/// One for each of `starts`, whose last entry is the end of the chain. `anythingUpTo` is the running score of
/// arbitrary sounds.
[[nodiscard]] std::vector<PromptDoubts> doubtPrompt(const Trellis& trellis, std::span<const PhonemeStart> starts,
                                                    std::span<const float> anythingUpTo);

}  // namespace vocalise
