#include "analysis/voice/PitchPath.h"

#include "analysis/dsp/Numbers.h"

#include <limits>

namespace vocalise {

namespace {

constexpr float salienceWeight = 0.6F;
constexpr float costPerOctave = 5.0F;     // in frames of perfect periodicity
constexpr float voicingThreshold = 0.5F;  // periodicity
constexpr float voicingChangeCost = 0.5F;
constexpr float largestGlide = 0.25F;  // octaves in one frame; more is a break in the voice

/// The level up to which a frame holds only mains hum, or minus infinity where there is none. Hum never stops,
/// so it shows in the quietest frames.
float humLevelDb(std::span<const PitchEvidence> frames, const std::vector<float>& levels) {
    constexpr float loudestHumDb = -24;  // anything louder is a test tone or a steady voice
    const float floorDb = quantile(levels, 0.05);
    std::vector<float> locks;
    for (const PitchEvidence& frame : frames) {
        if (std::abs(frame.levelDb - floorDb) < 3) {
            locks.push_back(frame.mainsLock);
        }
    }
    const bool hums = floorDb < loudestHumDb && median(locks) > 0.3F;
    return hums ? floorDb + 5 : -std::numeric_limits<float>::infinity();
}

/// For each frame, from 0 to 1, whether it is loud enough to be the singer rather than the room, hum or a leak.
std::vector<float> presenceOf(std::span<const PitchEvidence> frames) {
    constexpr float silenceDb = -80;
    std::vector<float> levels;
    for (const PitchEvidence& frame : frames) {
        if (frame.levelDb > silenceDb - 20) {
            levels.push_back(frame.levelDb);
        }
    }
    const float humDb = humLevelDb(frames, levels);

    // The singer's level nearby: peaks of periodic sound, remembered in both directions and fading slowly.
    constexpr float fadeDb = 1.0F / framesPerSecond;
    constexpr float deepestFadeDb = 12;
    std::vector<float> reference(frames.size(), silenceDb);
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        const auto& candidates = frames[frame].candidates;
        if (std::ranges::any_of(candidates, [](const PitchCandidate& c) { return c.periodicity > 0.8F; })) {
            reference[frame] = frames[frame].levelDb;
        }
        if (frame > 0) {
            reference[frame] = std::max(reference[frame], reference[frame - 1] - fadeDb);
        }
    }
    const float loudestDb = std::ranges::max(reference);
    std::vector<float> presence(frames.size());
    float nearbyDb = silenceDb;
    for (std::size_t frame = frames.size(); frame-- > 0;) {
        nearbyDb = std::max({nearbyDb - fadeDb, reference[frame], loudestDb - deepestFadeDb});
        const float levelDb = frames[frame].levelDb;
        presence[frame] = levelDb > std::max(humDb, silenceDb) ? ramp(levelDb - nearbyDb, -42.0F, -24.0F) : 0.0F;
    }
    return presence;
}

/// One candidate a frame; an empty one where the frame has none.
std::vector<PitchCandidate> bestCandidates(std::span<const PitchEvidence> frames, std::span<const float> presence) {
    using Row = std::array<float, PitchEvidence::maxCandidates>;
    std::vector<std::array<std::uint8_t, PitchEvidence::maxCandidates>> cameFrom(frames.size());
    Row scores{};
    Row octaves{};
    int previousCount = 1;
    float previousGrip = 0;
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        const PitchEvidence& evidence = frames[frame];
        const int count = std::max(1, evidence.count);
        const float clearest = std::ranges::max(evidence.candidates, {}, &PitchCandidate::periodicity).periodicity;
        // Continuity binds only as far as there is a voice to be continuous.
        const float grip = presence[frame] * ramp(clearest, 0.3F, 0.8F);
        const float jumpCost = costPerOctave * std::min(grip, previousGrip);
        Row nextScores{};
        Row nextOctaves{};
        for (int to = 0; to < count; ++to) {
            const PitchCandidate& candidate = evidence.candidates[to];
            nextOctaves[to] = std::log2(std::max(candidate.f0, 1.0F));
            float best = std::numeric_limits<float>::lowest();
            for (int from = 0; from < previousCount; ++from) {
                const float score = scores[from] - jumpCost * std::abs(nextOctaves[to] - octaves[from]);
                if (score > best) {
                    best = score;
                    cameFrom[frame][to] = static_cast<std::uint8_t>(from);
                }
            }
            nextScores[to] = best + candidate.periodicity + salienceWeight * candidate.salience;
        }
        const float leader = *std::max_element(nextScores.begin(), nextScores.begin() + count);
        std::ranges::transform(nextScores, scores.begin(), [leader](float score) { return score - leader; });
        octaves = nextOctaves;
        previousCount = count;
        previousGrip = grip;
    }
    std::vector<PitchCandidate> path(frames.size());
    auto choice = std::max_element(scores.begin(), scores.begin() + previousCount) - scores.begin();
    for (std::size_t frame = frames.size(); frame-- > 0;) {
        path[frame] = frames[frame].candidates[choice];
        choice = cameFrom[frame][choice];
    }
    return path;
}

/// A two-state Viterbi decision along the chosen candidates.
std::vector<bool> decideVoicing(std::span<const PitchCandidate> path, std::span<const float> presence) {
    std::vector<std::array<bool, 2>> cameFromVoiced(path.size());
    float advantage = 0;  // of being voiced in the previous frame over being unvoiced in it
    for (std::size_t frame = 0; frame < path.size(); ++frame) {
        const bool glides = frame > 0 && path[frame].f0 > 0 && path[frame - 1].f0 > 0 &&
                            std::abs(std::log2(path[frame].f0 / path[frame - 1].f0)) < largestGlide;
        const float stayVoiced = advantage - (glides || frame == 0 ? 0 : 2 * voicingChangeCost);
        cameFromVoiced[frame] = {advantage > voicingChangeCost, stayVoiced > -voicingChangeCost};
        const float evidence = path[frame].f0 > 0 && presence[frame] > 0
                                   ? path[frame].periodicity - voicingThreshold - 0.6F * (1 - presence[frame])
                                   : -4 * voicingChangeCost - 1;
        advantage = evidence + std::max(stayVoiced, -voicingChangeCost) - std::max(0.0F, advantage - voicingChangeCost);
    }
    std::vector<bool> voiced(path.size());
    bool state = advantage > 0;
    for (std::size_t frame = path.size(); frame-- > 0;) {
        voiced[frame] = state;
        state = cameFromVoiced[frame][state ? 1 : 0];
    }
    return voiced;
}

}  // namespace

PitchTrack choosePitchPath(std::span<const PitchEvidence> frames) {
    PitchTrack track;
    if (frames.empty()) {
        return track;
    }
    const std::vector<float> presence = presenceOf(frames);
    const std::vector<PitchCandidate> path = bestCandidates(frames, presence);
    const std::vector<bool> voiced = decideVoicing(path, presence);
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        track.f0.push_back(voiced[frame] ? path[frame].f0 : 0.0F);
        track.confidence.push_back(std::clamp(path[frame].periodicity, 0.0F, 1.0F));
    }
    return track;
}

}  // namespace vocalise
