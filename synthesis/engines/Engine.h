#pragma once

#include "analysis/voice/VoiceAnalysis.h"

#include <memory>
#include <string>

namespace vocalise {

/// A stretch of a recording, mapped evenly onto a stretch of the output. Times are in seconds.
struct Piece {
    std::shared_ptr<const VoiceAnalysis> source;
    double sourceStart = 0;  ///< From the start of `source`.
    double sourceEnd = 0;
    double start = 0;
    double end = 0;
    float startGain = 1;
    float endGain = 1;
    /// If this does not continue the piece before it: over how long before and after its start the difference in
    /// timbre between the two is spread.
    double blendBefore = 0;
    double blendAfter = 0;

    [[nodiscard]] double progress(double time) const { return ramp(time, start, end); }
    [[nodiscard]] double sourceTime(double time) const { return std::lerp(sourceStart, sourceEnd, progress(time)); }
    [[nodiscard]] float gain(double time) const {
        return std::lerp(startGain, endGain, static_cast<float>(progress(time)));
    }
};

/// Everything that an engine is told.
struct Performance {
    int rate = 0;  ///< Of the output and of every source.
    SampleIndex length = 0;
    std::vector<Piece> pieces;  ///< In order, each with some length, and not overlapping. Gaps are silent.
    std::vector<float> f0;      ///< Hz, for each frame of the output; always positive. The sources decide voicing.
};

class Engine {
public:
    virtual ~Engine() = default;

    /// Any thread. The same performance always gives the same samples.
    [[nodiscard]] virtual Audio render(const Performance& performance) const = 0;
};

/// The names that makeEngine knows; the first is the default.
[[nodiscard]] std::vector<std::string> engineNames();
/// Throws InputError for any other name.
[[nodiscard]] std::unique_ptr<Engine> makeEngine(const std::string& name);

/// Turns the whole of the audio down if it would otherwise clip, and returns the gain.
float preventClipping(Audio& audio);

}  // namespace vocalise
