#pragma once

#include "analysis/voice/VoiceAnalysis.h"

#include <functional>
#include <memory>
#include <string>

namespace vocalise {

/// A stretch of a recording, mapped evenly onto a stretch of the output. Times are in seconds.
struct Piece {
    std::shared_ptr<const VoiceAnalysis> source;  ///< Null if the performance loads it.
    double sourceStart = 0;                       ///< From the start of `source`.
    double sourceEnd = 0;
    double start = 0;
    double end = 0;
    float startGain = 1;
    float endGain = 1;
    /// If this does not continue the piece before it: over how long before and after its start the difference in
    /// timbre between the two is spread.
    double blendBefore = 0;
    double blendAfter = 0;
    bool blendsFormants = false;  ///< See FormantBridge.

    [[nodiscard]] double speed() const { return (sourceEnd - sourceStart) / (end - start); }
    [[nodiscard]] double progress(double time) const { return ramp(time, start, end); }
    [[nodiscard]] double sourceTime(double time) const { return std::lerp(sourceStart, sourceEnd, progress(time)); }
    [[nodiscard]] float gain(double time) const {
        return std::lerp(startGain, endGain, static_cast<float>(progress(time)));
    }
};

/// How one glottal pulse departs from the recording.
struct SourceChange {
    float rdFactor = 1;  ///< Rd changes with the strength of the closure, Ee, kept.
    float rdStep = 0;    ///< Added after the factor.
    float delay = 0;     ///< In periods.
    float gain = 1;

    [[nodiscard]] bool changesRd() const { return rdFactor != 1 || rdStep != 0; }
    [[nodiscard]] float rdFrom(float recorded) const { return rdFactor * recorded + rdStep; }
};

/// The recorded voice behind each frame of an output, smoothed across joins.
struct VoiceTrace {
    std::vector<float> voicing;  ///< 0 to 1.
    std::vector<float> f0;       ///< As recorded. This and Rd are 0 where it is unvoiced.
    std::vector<float> rd;
    EnvelopeTrack envelope;  ///< Empty rows in a gap.

    [[nodiscard]] int size() const { return envelope.size(); }
};

/// Everything that an engine is told.
struct Performance {
    int rate = 0;  ///< Of the output and of every source.
    SampleIndex length = 0;
    std::vector<Piece> pieces;  ///< In order, each with some length, and not overlapping. Gaps are silent.
    std::vector<float> f0;      ///< Hz, for each frame of the output; always positive. The sources decide voicing.
    /// Gives the source of a piece that has none, shortly before it is heard. Pieces are asked for in order.
    std::function<std::shared_ptr<const VoiceAnalysis>(std::size_t piece)> load;
    /// For the pulse at a time, with its number from the start. If it is empty, the pulses are the recording's.
    std::function<SourceChange(double time, SampleIndex cycle)> source;
    VoiceTrace* trace = nullptr;  ///< If given, rendering adds to it, so that effects need no analysis of their own.
};

class Engine {
public:
    virtual ~Engine() = default;

    /// Any thread. The same performance always gives the same samples.
    [[nodiscard]] virtual Audio render(const Performance& performance) const = 0;
    /// Whether sources must hold their audio as well as their analysis.
    [[nodiscard]] virtual bool needsAudio() const { return false; }
    /// Whether changes from one period to the next outlast any stretch.
    [[nodiscard]] virtual bool keepsRoughness() const { return false; }
};

/// The names that makeEngine knows; the first is the default.
[[nodiscard]] std::vector<std::string> engineNames();
/// Throws InputError for any other name.
[[nodiscard]] std::unique_ptr<Engine> makeEngine(const std::string& name);

/// Turns the whole of the audio down if it would otherwise clip, and returns the gain.
float preventClipping(Audio& audio);

}  // namespace vocalise
