#pragma once

#include "analysis/Frames.h"

namespace vocalise {

inline constexpr float lowestF0 = 55;     ///< Hz
inline constexpr float highestF0 = 1500;  ///< Hz

/// What counts as voiced.
enum class VoicedSound {
    Singer,
    /// The faint end of a note and the ring of the room too, which would clash if a transposition left them behind.
    AllPitched
};

struct PitchTrack {
    std::vector<float> f0;          ///< Hz; 0 where unvoiced.
    std::vector<float> confidence;  ///< 0 to 1: how alike one period is to the next. Unvoiced frames have it too.

    [[nodiscard]] int size() const { return static_cast<int>(f0.size()); }
    [[nodiscard]] bool voiced(int frame) const { return f0[frame] > 0; }
    [[nodiscard]] PitchTrack excerpt(FrameRange range) const { return {slice(f0, range), slice(confidence, range)}; }

    /// The track cut wherever voicing starts or stops, so that voiced and unvoiced runs alternate.
    [[nodiscard]] std::vector<FrameRange> runs() const;
    [[nodiscard]] std::vector<FrameRange> voicedRuns() const;

    /// The voiced frames that touch a frame; none if it is unvoiced, and so is the one before.
    [[nodiscard]] FrameRange voicedAround(int frame) const;

    friend bool operator==(const PitchTrack&, const PitchTrack&) = default;
};

}  // namespace vocalise
