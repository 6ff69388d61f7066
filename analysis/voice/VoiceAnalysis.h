#pragma once

#include "analysis/voice/AllPole.h"
#include "analysis/voice/TrueEnvelope.h"

namespace vocalise {

/// Everything known about the sound of a recording, or of a stretch of one. Tracks share the frame grid.
struct VoiceAnalysis {
    /// Where the stretch starts in its recording. Frames, closures and noise below all count from there.
    int firstFrame = 0;

    PitchTrack pitch;
    std::vector<float> vuf;  ///< Hz; 0 where unvoiced.
    std::vector<float> rd;   ///< 0 where unvoiced.
    std::vector<float> rdConfidence;
    std::vector<float> loudness;  ///< Sones.
    EnvelopeTrack envelope;
    FrameRows<Formant> formants;   ///< Empty unless asked for.
    std::vector<double> closures;  ///< Seconds.
    Audio noise;                   ///< At the recording's rate, to which the envelope refers too.
    Audio audio;  ///< The recording itself, where whoever needs it has put it. The functions below leave it out.

    [[nodiscard]] int size() const { return pitch.size(); }
    [[nodiscard]] int rate() const { return noise.rate; }
    [[nodiscard]] double startTime() const { return frameTime(firstFrame); }

    /// The part from the centre of the range's first frame to the centre of the frame after its last.
    [[nodiscard]] VoiceAnalysis excerpt(FrameRange range) const;
    /// Adds the stretch that follows this one.
    void append(const VoiceAnalysis& next);
    /// The same analysis for use at another sample rate.
    [[nodiscard]] VoiceAnalysis atRate(int newRate) const;
};

}  // namespace vocalise
