#pragma once

#include "app/workflow/review/TakeChecks.h"

namespace vocalise {

/// Holds what one microphone heard in a sound check: a few seconds of the quiet room, and of a held note.
struct SoundSample {
    std::string microphone;
    Audio room;
    Audio voice;
};

struct SoundCheck {
    std::vector<std::string> figures;   ///< A sentence gives the levels of each microphone that heard the voice.
    std::vector<std::string> problems;  ///< The list of problems is empty if all is well.
};

/// Returns a sound check's problems as text, or its figures if it has none.
[[nodiscard]] std::string describe(const SoundCheck& check);

/// Judges the levels of each microphone, of which the first is the main one. The one that the layer uses is also
/// compared with its earlier takes.
[[nodiscard]] SoundCheck checkSound(std::span<const SoundSample> samples, const Layer& layer, const TakeChecks& known);

/// Describes how the voice's and the room's levels differ from those of earlier takes, if they do by much.
[[nodiscard]] std::vector<std::string> changesSince(std::span<const TakeProfile> earlier, std::optional<float> voiceDb,
                                                    std::optional<float> roomDb);

}  // namespace vocalise
