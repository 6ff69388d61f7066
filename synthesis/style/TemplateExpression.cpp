#include "synthesis/style/TemplateExpression.h"

#include "synthesis/control/PitchCurve.h"
#include "synthesis/style/Contexts.h"
#include "synthesis/style/VibratoFit.h"

#include <random>

namespace vocalise {

const Template* TemplateExpression::pick(const std::string& tree, std::span<const float> context,
                                         std::size_t place) const {
    const auto found = _style.trees.find(tree);
    if (found == _style.trees.end()) {
        return nullptr;
    }
    const std::vector<Template>& leaf = found->second.leafFor(context);
    // Each choice has a draw of its own, so that an edit changes nothing but its surroundings.
    std::seed_seq seed{static_cast<std::size_t>(_variation), place, tree.size(), leaf.size()};
    std::array<std::uint32_t, 1> draw{};
    seed.generate(draw.begin(), draw.end());
    return &leaf[_variation == 0 ? 0 : draw[0] % ((leaf.size() + 1) / 2)];
}

void TemplateExpression::time(Timeline& timeline, const PhoneSet& phones) const {
    std::vector<double> seconds;
    std::ranges::transform(timeline.phonemes, std::back_inserter(seconds), &TimedPhoneme::seconds);
    const Contexts contexts(timeline, phones);
    for (const Contexts::Consonant consonant : contexts.consonants()) {
        const Phone& phone = phones[timeline.phonemes[consonant.phoneme].phone];
        double& own = seconds[consonant.phoneme];
        const auto usual = _style.consonantSeconds.find(phone.symbol);
        own = usual != _style.consonantSeconds.end() ? usual->second : own;
        if (const Template* found =
                pick(std::string(nameOf(phone.phoneClass)), contexts.ofConsonant(consonant, own), consonant.phoneme)) {
            own *= std::exp2(found->front());
        }
    }
    retimeConsonants(timeline, seconds);
}

NoteShape TemplateExpression::shapeFor(const Timeline& timeline, std::size_t note,
                                       std::span<const float> context) const {
    NoteShape learnt;
    const double interval = note > 0 ? timeline.notes[note].pitch - timeline.notes[note - 1].pitch : 0;
    for (const char* tree : {transitionTreeFor(interval), "attack", "release"}) {
        if (const Template* own = pick(tree, context, note)) {
            applyTemplate(tree, *own, middleOfConsonants(timeline, note), learnt);
        }
    }
    return timeline.notes[note].shape.over(learnt);
}

Delivery TemplateExpression::deliver(const Timeline& timeline, const PhoneSet& phones) const {
    const Contexts contexts(timeline, phones);
    Timeline styled = timeline;
    std::vector<LoudnessShape> swells(timeline.notes.size());
    for (const PhraseRange phrase : phrasesOf(timeline)) {
        double level = 0;
        for (std::size_t note = phrase.first; note < phrase.end; ++note) {
            const std::vector<float> context = contexts.ofNote(note);
            styled.notes[note].shape = shapeFor(timeline, note, context);
            if (const Template* own = pick("level", context, note)) {
                // Levels alone would jump from note to note, and steps alone would drift (5.6.3).
                level = note == phrase.first ? own->at(0) : (own->at(0) + level + own->at(1)) / 2;
                styled.notes[note].loudness *= std::exp2(level);
            }
            if (const Template* own = pick("swell", context, note)) {
                swells[note] = {own->at(0), own->at(1), own->at(2), own->at(3), own->at(3)};
            }
        }
    }
    std::vector<Gestures> gestures = placeGestures(styled, phones);
    for (std::size_t note = 0; note < gestures.size(); ++note) {
        if (const Template* own = pick("sustain", contexts.ofNote(note), note);
            own != nullptr && !timeline.notes[note].shape.vibrato) {
            placeVibrato(vibratoOf(*own, _style.vibratoHz), timeline, note, gestures[note]);
        }
    }
    return {pitchCurve(styled, gestures), loudnessEnvelope(styled, swells), std::move(gestures)};
}

}  // namespace vocalise
