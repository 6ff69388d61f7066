#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/voice/VoiceAnalysis.h"
#include "storage/bank/Bank.h"
#include "synthesis/Singer.h"

namespace vocalise {

/// Audio with what is known of it, ready to be shown.
struct Sound {
    Audio audio;
    VoiceAnalysis tracks;   ///< Empty if it has not been analysed.
    Annotation annotation;  ///< Empty if it has not been aligned.
    bool hasUnits = false;  ///< Whether the annotation's stable parts and cuts mean anything.
    std::optional<double> targetPitch;
};

/// Throws InputError if the take's audio cannot be read.
[[nodiscard]] Sound soundOfTake(const Bank& bank, const Take& take);

/// The song analysed like any recording, so that what is shown is what came out.
[[nodiscard]] Sound soundOfSong(Song song, const PhoneSet& phones);

enum class TakeState { NoPrompt, NotBuilt, Aligned, Marked, Mismatched };

struct TakeSummary {
    Take take;
    TakeState state = TakeState::NotBuilt;
};

[[nodiscard]] std::vector<TakeSummary> summariseTakes(const Bank& bank);

}  // namespace vocalise
