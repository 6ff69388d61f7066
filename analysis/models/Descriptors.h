#pragma once

#include "analysis/Audio.h"
#include "analysis/voice/PitchTrack.h"

#include <array>
#include <functional>
#include <optional>
#include <string_view>

namespace vocalise {

/// Raised whenever a change here should make stored descriptors stale.
inline constexpr int descriptorVersion = 1;

/// Measures of the voice's quality (Loscos 2007, chapter 3). docs/models.md defines them. Banks store them in order.
enum class Descriptor {
    Jitter,
    Shimmer,
    VibratoRate,
    VibratoDepth,
    TremoloRate,
    TremoloDepth,
    Roughness,
    Breathiness,
    Nasality,
    TimbreVariation,
    Onset
};

struct DescriptorInfo {
    Descriptor id;
    std::string_view name;  ///< As a column of a table.
    std::string_view unit;
    int decimals;
};

inline constexpr std::array<DescriptorInfo, 11> allDescriptors{
    {{Descriptor::Jitter, "jitter", "%", 2},
     {Descriptor::Shimmer, "shimmer", "dB", 2},
     {Descriptor::VibratoRate, "vibrato_rate", "Hz", 1},
     {Descriptor::VibratoDepth, "vibrato_depth", "cents", 0},
     {Descriptor::TremoloRate, "tremolo_rate", "Hz", 1},
     {Descriptor::TremoloDepth, "tremolo_depth", "dB", 1},
     {Descriptor::Roughness, "roughness", "%", 1},
     {Descriptor::Breathiness, "breathiness", "%", 1},
     {Descriptor::Nasality, "nasality", "%", 0},
     {Descriptor::TimbreVariation, "timbre_variation", "dB", 1},
     {Descriptor::Onset, "onset", "", 0}}};

/// Something for each descriptor.
template <typename Value>
struct ByDescriptor {
    std::array<Value, allDescriptors.size()> values{};

    [[nodiscard]] Value& operator[](Descriptor which) { return values[static_cast<std::size_t>(which)]; }
    [[nodiscard]] const Value& operator[](Descriptor which) const { return values[static_cast<std::size_t>(which)]; }

    friend bool operator==(const ByDescriptor&, const ByDescriptor&) = default;
};

/// A value for each frame, which is 0 where there is none, as in a pause. The onset's is 1 where a note starts.
using DescriptorTracks = ByDescriptor<std::vector<float>>;
using DescriptorValues = ByDescriptor<float>;

/// `pitch` is the track of the whole source, which may have any length. `onProgress` is told the share that is done,
/// and may throw to stop it. Any thread.
[[nodiscard]] DescriptorTracks describeVoice(AudioSource& source, const PitchTrack& pitch,
                                             const std::function<void(double)>& onProgress = {});

/// The medians of the frames that have a value, and the number of onsets.
[[nodiscard]] DescriptorValues summarise(const DescriptorTracks& descriptors, FrameRange frames);

}  // namespace vocalise
