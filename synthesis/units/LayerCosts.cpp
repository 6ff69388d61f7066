#include "synthesis/units/LayerCosts.h"

#include "analysis/quality/Dynamic.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

/// At this price, the step from mf to pp costs a little more than moving a unit down by an octave.
constexpr float costPerDbOfDynamic = 1.5F;
/// This outweighs every difference in sound, but not a ban or a pin.
constexpr float costOfOtherLayer = 100;

bool isAnyOf(const std::vector<bool>& flags) {
    return std::find(flags.begin(), flags.end(), true) != flags.end();
}

}  // namespace

// A held vowel is most of its note, and has to pay for two joins, which are dearer with the context cost.
LayerCosts::LayerCosts(const Voice& voice, const Timeline& timeline, UnitCost kind)
    : _timeline(timeline), _heldWeight(kind == UnitCost::Context ? 6 : 3) {
    std::ranges::transform(voice.takes(), std::back_inserter(_takeLevelsDb),
                           [](const VoiceTake& take) { return decibelsOfLoudness(take.dynamic); });
    const auto [softestDb, loudestDb] =
        _takeLevelsDb.empty() ? std::ranges::min_max_result<float>{} : std::ranges::minmax(_takeLevelsDb);
    // A vowel that lasts over several notes is one unit, so it goes by the longest of them.
    std::vector<const TimedNote*> notes;
    for (const TimedPhoneme& phoneme : timeline.phonemes) {
        notes.push_back(&timeline.notes[phoneme.note]);
    }
    for (const TimedNote& note : timeline.notes) {
        notes[note.vowel] = note.seconds() > notes[note.vowel]->seconds() + 1e-6 ? &note : notes[note.vowel];
        if (!note.layer.empty() && !_takesByName.contains(note.layer)) {
            std::ranges::transform(
                voice.takes(), std::back_inserter(_takesByName[note.layer]),
                [&](const VoiceTake& take) { return take.layer == note.layer || take.colour == note.layer; });
        }
    }
    for (const TimedNote* note : notes) {
        const auto named = _takesByName.find(note->layer);
        _wishes.push_back({std::clamp(decibelsOfLoudness(note->loudness), softestDb, loudestDb),
                           named != _takesByName.end() && isAnyOf(named->second) ? &named->second : nullptr});
    }
}

float LayerCosts::half(SegmentRef ref, std::size_t target) const {
    if (_timeline.phonemes[target].phone == PhoneSet::silence) {
        return 0;
    }
    const Wish& wish = _wishes[target];
    return costPerDbOfDynamic * std::abs(wish.levelDb - _takeLevelsDb[ref.take]) +
           (wish.takes != nullptr && !(*wish.takes)[ref.take] ? costOfOtherLayer : 0);
}

std::vector<std::string> LayerCosts::warnings() const {
    std::vector<std::string> found;
    for (const auto& [name, takes] : _takesByName) {
        if (!isAnyOf(takes)) {
            found.push_back("the voice has no layer or colour \"" + name + "\", so any is sung instead");
        }
    }
    return found;
}

}  // namespace vocalise
