#include "analysis/voice/Analyser.h"

#include "analysis/Blocks.h"
#include "analysis/dsp/Filters.h"
#include "analysis/voice/Closures.h"
#include "analysis/voice/Loudness.h"
#include "analysis/voice/MultiFrameEnvelope.h"
#include "analysis/voice/Noise.h"
#include "analysis/voice/PitchPath.h"
#include "analysis/voice/PitchRefinement.h"
#include "analysis/voice/Vuf.h"

namespace vocalise {

namespace {

constexpr double pitchShareOfWork = 0.25;

/// Reads the source a few blocks at a time, runs `analyse` on those in parallel and hands the results on in order.
template <typename Analyse, typename Consume>
void forEachBlock(AudioSource& source, const AnalysisOptions& options, Analyse analyse, Consume consume) {
    const std::vector<Block> blocks = cutIntoBlocks(source);
    // However many cores there are, the blocks in memory stay within a few hundred megabytes.
    const std::size_t batch =
        std::clamp(options.blocksAtOnce, 1, std::max(2, 8 * 48000 / std::max(48000, source.rate())));
    for (std::size_t first = 0; first < blocks.size(); first += batch) {
        const std::size_t count = std::min(batch, blocks.size() - first);
        std::vector<Audio> audio;
        for (std::size_t index = 0; index < count; ++index) {
            audio.push_back(blocks[first + index].read(source));
        }
        std::vector<std::invoke_result_t<Analyse, const Block&, Audio>> results(count);
        options.parallelFor(count, [&](std::size_t index) {
            results[index] = analyse(blocks[first + index], std::move(audio[index]));
        });
        for (std::size_t index = 0; index < count; ++index) {
            consume(results[index], static_cast<double>(first + index + 1) / static_cast<double>(blocks.size()));
        }
    }
}

void report(const AnalysisOptions& options, double done) {
    if (options.onProgress) {
        options.onProgress(done);
    }
}

PitchTrack roughPitch(AudioSource& source, const AnalysisOptions& options) {
    std::vector<PitchEvidence> evidence;
    evidence.reserve(frameCount(source.length(), source.rate()));
    forEachBlock(
        source, options,
        [](const Block& block, const Audio& audio) { return slice(findPitchCandidates(audio), block.kept()); },
        [&](const std::vector<PitchEvidence>& frames, double done) {
            evidence.insert(evidence.end(), frames.begin(), frames.end());
            report(options, pitchShareOfWork * done);
        });
    return choosePitchPath(evidence, options.voiced);
}

/// Neighbouring blocks place a closure on their seam a little differently, so both may claim it, or neither.
/// `block` starts with closures from before the seam; this keeps those that follow the last one handed on.
void joinClosures(VoiceAnalysis& block, double& lastClosure) {
    const double period = block.pitch.voiced(0) ? 1.0 / block.pitch.f0[0] : 0.0;
    const double after = std::max(lastClosure - block.startTime() + period / 2, -period);
    std::erase_if(block.closures, [after](double time) { return time < after; });
    if (!block.closures.empty()) {
        block.closures.front() = std::max(0.0, block.closures.front());
        lastClosure = block.startTime() + block.closures.back();
    }
}

}  // namespace

PitchTrack trackPitch(const Audio& audio) {
    MemorySource source(audio);
    Audio centred = audio;
    removeOffset(centred);
    return refinePitch(centred, roughPitch(source, {}));
}

VoiceAnalysis analyseWithPitch(Audio audio, PitchTrack pitch, const AnalysisOptions& options) {
    removeOffset(audio);
    VoiceAnalysis analysis;
    const HarmonicTrack harmonics = measureHarmonics(audio, pitch);
    analysis.vuf = estimateVuf(harmonics, pitch);
    analysis.loudness = estimateLoudness(harmonics);
    analysis.envelope = trueEnvelope(harmonics);
    if (options.envelope == EnvelopeMethod::AllPole) {
        analysis.envelope = allPoleEnvelope(harmonics, pitch, analysis.envelope);
    } else if (options.envelope == EnvelopeMethod::MultiFrame) {
        analysis.envelope = multiFrameEnvelope(harmonics, pitch, analysis.envelope);
    }
    if (options.formants) {
        analysis.formants = estimateFormants(harmonics, pitch);
    }
    const ExcessPhaseTrack excess = measureExcessPhase(harmonics, analysis.vuf);
    RdTrack rd = estimateRd(harmonics, excess, pitch);
    analysis.closures = findClosures(excess, pitch, rd);
    analysis.rd = std::move(rd.rd);
    analysis.rdConfidence = std::move(rd.confidence);
    analysis.noise = separateNoise(std::move(audio), pitch, harmonics, analysis.vuf);
    analysis.pitch = std::move(pitch);
    return analysis;
}

void analyseInBlocks(AudioSource& source, const std::function<void(const VoiceAnalysis&)>& consume,
                     const AnalysisOptions& options) {
    const PitchTrack rough = roughPitch(source, options);
    const auto analyseBlock = [&](const Block& block, Audio audio) {
        removeOffset(audio);
        PitchTrack pitch = refinePitch(audio, rough.excerpt(block.padded));
        applyCorrection(options.correction, pitch, block.padded.first);
        VoiceAnalysis padded = analyseWithPitch(std::move(audio), std::move(pitch), options);
        padded.firstFrame = block.padded.first;
        VoiceAnalysis kept = padded.excerpt(block.kept());
        const double seam = frameTime(block.kept().first);
        if (const auto next = std::ranges::lower_bound(padded.closures, seam); next != padded.closures.begin()) {
            kept.closures.insert(kept.closures.begin(), *std::prev(next) - seam);
        }
        return kept;
    };
    double lastClosure = -1;
    forEachBlock(source, options, analyseBlock, [&](VoiceAnalysis& block, double done) {
        joinClosures(block, lastClosure);
        consume(block);
        report(options, std::lerp(pitchShareOfWork, 1.0, done));
    });
}

VoiceAnalysis analyseVoice(AudioSource& source, const AnalysisOptions& options) {
    VoiceAnalysis whole;
    whole.noise.rate = source.rate();
    whole.noise.samples.reserve(source.length());
    const auto append = [&whole](const VoiceAnalysis& block) { whole.append(block); };
    analyseInBlocks(source, append, options);
    return whole;
}

VoiceAnalysis analyseVoice(const Audio& audio, const AnalysisOptions& options) {
    MemorySource source(audio);
    return analyseVoice(source, options);
}

}  // namespace vocalise
