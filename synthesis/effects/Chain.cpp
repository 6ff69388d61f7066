#include "synthesis/effects/Chain.h"

#include "analysis/dsp/Simd.h"
#include "analysis/dsp/Tracks.h"
#include "synthesis/control/Dynamics.h"
#include "synthesis/effects/Ensemble.h"
#include "synthesis/effects/PitchEffects.h"
#include "synthesis/effects/SourceEffects.h"
#include "synthesis/effects/Subharmonics.h"
#include "synthesis/effects/TimbreFilter.h"

namespace vocalise {

namespace {

/// An engine stops at the last pulse, which may be short of the last frame.
void completeTrace(VoiceTrace& trace, int frames) {
    while (trace.size() < frames) {
        trace.envelope.addRow(0);
    }
    for (std::vector<float>* track : {&trace.voicing, &trace.f0, &trace.rd}) {
        track->resize(trace.size());
    }
}

void applyIntensity(Audio& audio, const Effects& effects, FrameRange frames) {
    std::vector<float> gains = effects.over(Effect::Intensity, frames);
    for (float& gain : gains) {
        gain = std::exp(gain / decibelsPerNeper);
    }
    applyGains(audio, gains);
}

Audio renderChorister(Performance performance, Chorister singer, const Engine& engine, const Colouring& colouring,
                      FrameRange frames, const Leveller& level) {
    const Effects& effects = colouring.effects;
    performance.source = sourceEffects(effects, frames, singer.pitch);
    if (!singer.lateness.empty() || effects.uses({Effect::Bend})) {
        simd::addScaled(singer.pitch, effects.over(Effect::Bend, frames), 1);
        performance.f0 = singableF0(singer.pitch, performance.rate);
    }
    VoiceTrace trace;
    performance.trace = effects == Effects{} ? nullptr : &trace;
    Audio audio = engine.render(performance);
    completeTrace(trace, frames.size());
    if (level) {
        level(audio, performance.f0);
    }
    filterTimbre(audio, performance.f0, trace, colouring, frames, singer.formants);
    if (effects.uses({Effect::Roughness})) {
        addRoughness(audio, performance.f0, trace, effects, frames);
    }
    if (effects.uses({Effect::Growl})) {
        addGrowl(audio, performance.f0, trace, effects, frames);
    }
    if (effects.uses({Effect::Intensity})) {
        applyIntensity(audio, effects, frames);
    }
    if (!singer.gain.empty()) {
        applyGains(audio, singer.gain);
    }
    return singer.lateness.empty() ? std::move(audio) : delayed(audio, singer.lateness);
}

}  // namespace

Audio renderWithEffects(const Performance& performance, const Engine& engine, const Colouring& colouring,
                        int firstFrame, const Leveller& level) {
    if (performance.f0.empty()) {
        return engine.render(performance);
    }
    const FrameRange frames{firstFrame, firstFrame + static_cast<int>(performance.f0.size())};
    Audio all;
    for (Chorister& singer : ensembleFor(asPitches(performance.f0), colouring.effects, frames)) {
        Audio own = renderChorister(performance, std::move(singer), engine, colouring, frames, level);
        all.samples.empty() ? void(all = std::move(own)) : simd::addScaled(all.samples, own.samples, 1);
    }
    return all;
}

}  // namespace vocalise
