#include "synthesis/effects/Colouring.h"

#include "synthesis/effects/PitchEffects.h"

namespace vocalise {

std::string Colouring::stampOver(FrameRange frames) const {
    std::string stamp = std::to_string(effects.subharmonics);
    const auto add = [&stamp](const auto& values) {
        const std::span bytes = std::as_bytes(std::span(values));
        stamp.append(reinterpret_cast<const char*>(bytes.data()), bytes.size()) += '|';
    };
    for (const auto& [effect, curve] : effects.amounts) {
        stamp += infoOf(effect).name;
        add(curve.over(frames));
    }
    add(effects.uses({Effect::Tremolo}) ? vibratoWave(effects, frames) : std::vector<float>{});
    add(effects.scale.tones);
    add(effects.timbreMap.points);
    add(effects.harmony);
    add(effects.pulses.delays);
    add(effects.pulses.levels);
    for (const EnvelopeTrack* track : {&softLoud, &morph}) {
        for (int frame = frames.first; frame < std::min(frames.end, track->size()); ++frame) {
            add((*track)[frame]);
        }
    }
    return stamp;
}

}  // namespace vocalise
