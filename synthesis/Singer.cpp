#include "synthesis/Singer.h"

#include "synthesis/control/Jitter.h"
#include "synthesis/control/MicroProsody.h"
#include "synthesis/control/PitchCurve.h"
#include "synthesis/units/Joins.h"

namespace vocalise {

namespace {

std::vector<float> f0Of(const Song& song, const Inventory& inventory) {
    std::vector<float> pitch = pitchCurve(song.timeline, song.gestures);
    addMicroProsody(pitch, song.timeline, inventory);
    addJitter(pitch, jitterTemplatesOf(inventory));
    for (float& value : pitch) {
        value = static_cast<float>(std::clamp(midiToHz(value), 20.0, 0.4 * inventory.voice().rate()));
    }
    return pitch;
}

std::vector<SungUnit> unitsOf(std::span<const Cut> cuts, const Song& song, const Inventory& inventory,
                              bool measuresJoins) {
    const std::vector<TimedPhoneme>& phonemes = song.timeline.phonemes;
    const auto symbolAt = [&](std::size_t index) { return inventory.phones()[phonemes[index].phone].symbol; };
    std::vector<SungUnit> units;
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        const Cut& cut = cuts[index];
        const Piece& piece = cut.piece;
        if (index == 0 || cut.isJoined || cut.unit != cuts[index - 1].unit || piece.start > units.back().end + 1e-3) {
            const std::size_t second = cut.phoneme + (cut.part == Cut::Part::Tail ? 1 : 0);
            units.push_back({inventory.idOf(cut.unit), inventory.voice().takes()[cut.unit.segment.take].name,
                             cut.unit.isHeld ? symbolAt(second) : symbolAt(second - 1) + '-' + symbolAt(second),
                             phonemes[second].note, piece.start, 0, piece.sourceStart, 0, cut.unit.segment.segment});
            if (cut.isJoined && measuresJoins) {
                units.back().roughness = spectralChangeAt(song.audio, piece.start);
            }
        }
        units.back().end = piece.end;
        units.back().sourceEnd = piece.sourceEnd;
    }
    return units;
}

}  // namespace

Song sing(const Score& score, const Inventory& inventory, const Engine& engine, const SingOptions& options) {
    const auto consonantSeconds = [&](int phone) {
        return std::clamp(inventory[inventory.nearestRecorded(phone).value_or(phone)].seconds, 0.015, 0.2);
    };
    Song song{.timeline = layOut(score, inventory.phones(), consonantSeconds)};
    Selection selection = selectUnits(song.timeline, inventory, options.banned);
    song.warnings = std::move(selection.warnings);
    const std::vector<Cut> cuts = fitUnits(song.timeline, selection.units, inventory, options.fitting);
    song.gestures = placeGestures(song.timeline, inventory.phones(), options.gestures);
    song.f0 = f0Of(song, inventory);
    const Curves curves{song.f0, typicalLoudness(song.timeline, inventory),
                        loudnessEnvelope(song.timeline, options.loudness)};
    song.audio = singBreaths(cuts, curves, song.timeline.seconds(), inventory.voice(), engine, options.cache,
                             options.onProgress);
    preventClipping(song.audio);
    song.units = unitsOf(cuts, song, inventory, options.measuresJoins);
    return song;
}

}  // namespace vocalise
