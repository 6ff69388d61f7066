#pragma once

#include "analysis/voice/PitchTrack.h"

#include <array>

namespace vocalise {

/// The rate at which pitch is searched and refined. Little of a voice's periodicity lies above its band.
inline constexpr int pitchAnalysisRate = 16000;

struct PitchCandidate {
    float f0 = 0;           ///< Hz
    float periodicity = 0;  ///< Normalised correlation at its period, up to 1.
    float salience = 0;     ///< How well it explains the spectrum: 1 at best, and negative for a likely octave error.
};

/// What one frame says about pitch before its neighbours are heard.
struct PitchEvidence {
    static constexpr int maxCandidates = 6;

    std::array<PitchCandidate, maxCandidates> candidates;
    int count = 0;
    float levelDb = 0;    ///< Mean square of the band searched, relative to full scale.
    float mainsLock = 0;  ///< Correlation with the sound 100 and 200 ms away: near 1 for 50 Hz and 60 Hz hum.

    /// The highest periodicity of any candidate.
    [[nodiscard]] float clearest() const {
        return std::ranges::max(candidates, {}, &PitchCandidate::periodicity).periodicity;
    }
};

/// Candidates are peaks of the normalised cross-correlation (Talkin 1995), in a window that grows with the lag.
/// Each is then weighed against the spectrum. Any thread.
[[nodiscard]] std::vector<PitchEvidence> findPitchCandidates(const Audio& audio);

}  // namespace vocalise
