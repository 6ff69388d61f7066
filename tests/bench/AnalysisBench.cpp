#include "analysis/voice/Analyser.h"
#include "analysis/voice/Closures.h"
#include "analysis/voice/Loudness.h"
#include "analysis/voice/MultiFrameEnvelope.h"
#include "analysis/voice/Noise.h"
#include "analysis/voice/PitchPath.h"
#include "analysis/voice/PitchRefinement.h"
#include "analysis/voice/Timbre.h"
#include "analysis/voice/Vuf.h"
#include "synthesis/Transform.h"
#include "tests/support/Signals.h"

#include "analysis/models/VoiceModels.h"
#include <benchmark/benchmark.h>

namespace {

using namespace vocalise;
using namespace vocalise::testing;

/// A phrase of a low, a middle and a high note with consonants between, and every stage's input made from it.
struct Inputs {
    static Audio note(double f0) {
        return joined({whiteNoise(0.2, 0.02, 48000),
                       Vowel{.rate = 48000, .seconds = 1.8, .f0 = f0, .vibratoCents = 40, .vuf = 8000}.render()});
    }

    Audio audio = joined({note(110), note(220), note(440)});
    std::vector<PitchEvidence> evidence = findPitchCandidates(audio);
    PitchTrack pitch = trackPitch(audio);
    HarmonicTrack harmonics = measureHarmonics(audio, pitch);
    std::vector<float> vuf = estimateVuf(harmonics, pitch);
    ExcessPhaseTrack excess = measureExcessPhase(harmonics, vuf);
    RdTrack rd = estimateRd(harmonics, excess, pitch);
    std::shared_ptr<const VoiceAnalysis> whole = [this] {
        auto analysis = std::make_shared<VoiceAnalysis>(analyseVoice(audio));
        analysis->audio = audio;
        return analysis;
    }();
};

template <typename Stage>
void stage(benchmark::State& state, Stage run) {
    static const Inputs inputs;
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(run(inputs));
    }
    state.counters["x_realtime"] = {inputs.audio.seconds(), benchmark::Counter::kIsIterationInvariantRate};
}

#define STAGE(name, ...)                                                                                               \
    BENCHMARK_CAPTURE(stage, name, [](const Inputs& in) { return __VA_ARGS__; })->Unit(benchmark::kMillisecond)

TimbreTrack timbreOf(const Audio& audio) {
    MemorySource source(audio);
    return measureTimbre(source);
}

STAGE(pitchCandidates, findPitchCandidates(in.audio));
STAGE(pitchPath, choosePitchPath(in.evidence));
STAGE(pitchRefinement, refinePitch(in.audio, in.pitch));
STAGE(harmonics, measureHarmonics(in.audio, in.pitch));
STAGE(vuf, estimateVuf(in.harmonics, in.pitch));
STAGE(trueEnvelope, trueEnvelope(in.harmonics));
STAGE(loudness, estimateLoudness(in.harmonics));
STAGE(excessPhase, measureExcessPhase(in.harmonics, in.vuf));
STAGE(rd, estimateRd(in.harmonics, in.excess, in.pitch));
STAGE(closures, findClosures(in.excess, in.pitch, in.rd));
STAGE(noise, separateNoise(in.audio, in.pitch, in.harmonics, in.vuf));
STAGE(wholeAnalysis, analyseVoice(in.audio));
STAGE(timbre, timbreOf(in.audio));
STAGE(formants, estimateFormants(in.harmonics, in.pitch));
STAGE(multiFrameEnvelope, multiFrameEnvelope(in.harmonics, in.pitch, in.whole->envelope));
STAGE(panEngine, transform(in.whole, {.semitones = 3}, *makeEngine("pan")));
STAGE(svpEngine, transform(in.whole, {.semitones = 3}, *makeEngine("svp")));
STAGE(wbhsmEngine, transform(in.whole, {.semitones = 3}, *makeEngine("wbhsm")));
STAGE(descriptors, [&in] {
    MemorySource source(in.audio);
    return describeVoice(source, in.pitch);
}());
STAGE(epr, trackEpr(in.whole->envelope, in.whole->pitch.f0, in.audio.rate));
STAGE(glottis, [&in] {
    MemorySource source(in.audio);
    return decomposePulses(source, in.whole->pitch, in.whole->closures);
}());

void lengthInSeconds(benchmark::State& state) {
    const Audio second = Vowel{.rate = 48000, .f0 = 220, .vuf = 8000}.render();
    Audio audio{second.rate};
    for (int count = 0; count < state.range(); ++count) {
        audio.samples.insert(audio.samples.end(), second.samples.begin(), second.samples.end());
    }
    MemorySource source(audio);
    while (state.KeepRunning()) {
        analyseInBlocks(source, [](const VoiceAnalysis& block) { benchmark::DoNotOptimize(block.size()); });
    }
    state.counters["x_realtime"] = {audio.seconds(), benchmark::Counter::kIsIterationInvariantRate};
}
BENCHMARK(lengthInSeconds)->Arg(30)->Arg(300)->Unit(benchmark::kMillisecond);

}  // namespace
