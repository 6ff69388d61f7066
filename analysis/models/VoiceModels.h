#pragma once

#include "analysis/models/Descriptors.h"
#include "analysis/models/Epr.h"
#include "analysis/models/Glottis.h"

#include <set>

namespace vocalise {

/// The analyses that are made only when someone asks for them.
enum class VoiceModel { Descriptors, Epr, Glottis };

/// As the command line spells them.
inline constexpr std::array voiceModelNames{"descriptors", "epr", "glottis"};

using VoiceModelSet = std::set<VoiceModel>;

/// Of a whole recording.
struct VoiceModels {
    std::optional<DescriptorTracks> descriptors;
    std::optional<std::vector<EprShape>> epr;  ///< One for each frame.
    std::optional<std::vector<GlottalPulse>> pulses;

    friend bool operator==(const VoiceModels&, const VoiceModels&) = default;
};

}  // namespace vocalise
