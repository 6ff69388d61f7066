#include "synthesis/Singer.h"

#include "analysis/dsp/Tracks.h"
#include "synthesis/control/Jitter.h"
#include "synthesis/control/MicroProsody.h"
#include "synthesis/effects/PitchEffects.h"
#include "synthesis/effects/SoftLoud.h"
#include "synthesis/units/Joins.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

/// Adds what the delivery leaves to the voice, and returns the typical loudness to go with it.
std::vector<float> completeDelivery(Delivery& delivery, const Timeline& timeline, const Inventory& inventory) {
    std::vector<float> typical = typicalLoudness(timeline, inventory);
    if (delivery.isComplete) {
        std::ranges::replace_if(typical, std::identity{}, medianOfKnown(typical));
        return typical;
    }
    addMicroProsody(delivery.pitch, timeline, inventory);
    addJitter(delivery.pitch, jitterTemplatesOf(inventory));
    return typical;
}

/// Returns 1 for each frame inside a note, and 0 for the others.
std::vector<float> notesByFrame(const Timeline& timeline) {
    std::vector<float> sounding(timeline.frames());
    for (const TimedNote& note : timeline.notes) {
        std::fill(sounding.begin() + nearestFrame(note.start), sounding.begin() + nearestFrame(note.end), 1.0F);
    }
    return sounding;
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
            units.back().layer = inventory.voice().takes()[cut.unit.segment.take].layer;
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

Timeline layOutFor(const Score& score, const Inventory& inventory) {
    return layOut(score, inventory.phones(), [&](int phone) {
        return std::clamp(inventory[inventory.nearestRecorded(phone).value_or(phone)].seconds, 0.015, 0.2);
    });
}

Song sing(const Score& score, const Inventory& inventory, const Engine& engine, const SingOptions& options) {
    Song song{.timeline = layOutFor(score, inventory)};
    const RuleExpression byRule(options.gestures, options.loudness);
    const Expression& expression = options.expression != nullptr ? *options.expression : byRule;
    expression.time(song.timeline, inventory.phones());
    Selection selection =
        selectUnits(song.timeline, inventory, options.banned, {options.fitting.cost, engine.keepsRoughness()});
    song.warnings = std::move(selection.warnings);
    const std::vector<Cut> cuts = fitUnits(song.timeline, selection.units, inventory, options.fitting);
    Delivery delivery = expression.deliver(song.timeline, inventory.phones());
    Curves curves{.typical = completeDelivery(delivery, song.timeline, inventory),
                  .colouring = {.softLoud = softLoudTrack(song.timeline, inventory, options.effects)}};
    performSong(song, cuts, std::move(delivery), std::move(curves), inventory.voice(), engine, options);
    song.units = unitsOf(cuts, song, inventory, options.measuresJoins);
    return song;
}

void performSong(Song& song, std::span<const Cut> cuts, Delivery delivery, Curves curves, const Voice& voice,
                 const Engine& engine, const SingOptions& options) {
    options.effects.check();
    song.gestures = std::move(delivery.gestures);
    song.f0 = withPitchEffects(singableF0(delivery.pitch, voice.rate()), notesByFrame(song.timeline), voice.rate(),
                               options.effects);
    curves.f0 = song.f0;
    curves.envelope = std::move(delivery.loudness);
    curves.colouring.effects = options.effects;
    curves.colouring.morph = std::move(delivery.timbre);
    song.audio = singPhrases(cuts, curves, song.timeline.seconds(), voice, engine, options.cache, options.onProgress);
    preventClipping(song.audio);
}

}  // namespace vocalise
