#include "synthesis/Singer.h"

#include "analysis/voice/Loudness.h"
#include "synthesis/control/PitchCurve.h"
#include "synthesis/units/TimeCorrection.h"

namespace vocalise {

Song sing(const Score& score, const Inventory& inventory, const Engine& engine) {
    const auto consonantSeconds = [&](int phone) {
        return std::clamp(inventory[inventory.nearestRecorded(phone).value_or(phone)].seconds, 0.015, 0.2);
    };
    Song song{.timeline = layOut(score, inventory.phones(), consonantSeconds)};
    Selection selection = selectUnits(song.timeline, inventory);
    song.warnings = std::move(selection.warnings);
    song.f0 = pitchCurve(song.timeline);
    const int rate = inventory.voice().rate();
    song.audio = engine.render({rate, std::llround(song.timeline.seconds() * rate),
                                fitUnits(song.timeline, selection.units, inventory), song.f0});
    const auto gain = static_cast<float>(std::pow(score.loudness, 1 / loudnessExponent));
    for (float& sample : song.audio.samples) {
        sample *= gain;
    }
    preventClipping(song.audio);
    return song;
}

}  // namespace vocalise
