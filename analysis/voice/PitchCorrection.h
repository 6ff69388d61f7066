#pragma once

#include "analysis/voice/PitchTrack.h"

#include <map>

namespace vocalise {

/// Both are in Hz, and 0 for unvoiced.
struct CorrectedPitch {
    float f0 = 0;
    float measured = 0;  ///< What the tracker had found there.

    friend bool operator==(const CorrectedPitch&, const CorrectedPitch&) = default;
};

/// A person's f0, by frame. It stands in for the tracker's in every analysis.
using PitchCorrection = std::map<int, CorrectedPitch>;

/// `pitch` starts at `firstFrame` of its recording.
void applyCorrection(const PitchCorrection& correction, PitchTrack& pitch, int firstFrame = 0);

/// Turns a track that has the correction `from` into one that has `to`.
void exchangeCorrection(const PitchCorrection& from, const PitchCorrection& to, PitchTrack& pitch);

// In these, `pitch` is the whole track with `correction` applied, and frames that it does not have are passed over.

/// Gives the frames from `firstFrame` on these values, kept within the tracker's range.
[[nodiscard]] PitchCorrection drawPitch(PitchCorrection correction, const PitchTrack& pitch, int firstFrame,
                                        std::span<const float> f0);
/// Multiplies f0 where that keeps it in range. A ratio of 0 unvoices it.
[[nodiscard]] PitchCorrection scalePitch(PitchCorrection correction, const PitchTrack& pitch, FrameRange range,
                                         float ratio);
[[nodiscard]] PitchCorrection restorePitch(PitchCorrection correction, FrameRange range);

/// A line drawn by hand is not exact enough to measure harmonics by. This moves it, by under a semitone, onto those
/// that the audio has. Any thread.
[[nodiscard]] std::vector<float> fitToHarmonics(const Audio& audio, int firstFrame, std::span<const float> f0);

}  // namespace vocalise
