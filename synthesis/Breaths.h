#pragma once

#include "synthesis/effects/Colouring.h"
#include "synthesis/units/TimeCorrection.h"

namespace vocalise {

/// A value for each frame of a song.
struct Curves {
    std::vector<float> f0;       ///< Hz.
    std::vector<float> typical;  ///< See matchLoudness.
    std::vector<float> envelope;
    Colouring colouring;
};

/// The sound of each stretch between two silences, under all that decides it, so that after an edit only what has
/// changed is sung again. It holds one song, and serves one engine.
using BreathCache = std::map<std::string, Audio>;

/// The cuts as a performance of those frames of the song, with no f0 yet. The voice must outlive it.
[[nodiscard]] Performance performanceOf(std::span<const Cut> cuts, FrameRange frames, const Voice& voice,
                                        bool withAudio);

/// Sings the cuts one breath at a time, so that a long song needs little more memory than its samples.
/// `onProgress` is told the share that is done, and may throw to stop it.
[[nodiscard]] Audio singBreaths(std::span<const Cut> cuts, const Curves& curves, double seconds, const Voice& voice,
                                const Engine& engine, BreathCache* cache,
                                const std::function<void(double)>& onProgress);

}  // namespace vocalise
