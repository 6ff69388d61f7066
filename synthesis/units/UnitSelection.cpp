#include "synthesis/units/UnitSelection.h"

#include "synthesis/units/LayerCosts.h"
#include "synthesis/units/Least.h"

#include "analysis/Error.h"
#include "analysis/phonetics/HeardSilences.h"

#include <set>

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

constexpr std::size_t candidatesPerSlot = 40;
constexpr std::size_t halvesPerSide = 6;
constexpr float costOfNoPeriodicity = 200;  // a vowel with faint subharmonics loses about 0.05 of its periodicity
constexpr float costOfShortGap = 10;
constexpr float costOfLeftOutNeighbour = 100;
constexpr float costOfBan = 1000;
constexpr float rewardOfPin = 2000;

/// A diphone runs from `left` to `right`; a held vowel has the same segment as both.
struct Candidate {
    SegmentRef left;
    SegmentRef right;
    float cost = 0;
    int cameFrom = 0;
};

using Slot = std::vector<Candidate>;

Slot cheapest(Slot slot, std::size_t count) {
    keepLeast(slot, count, [](const Candidate& a, const Candidate& b) {
        return a.cost != b.cost ? a.cost < b.cost : a.left < b.left;
    });
    slot.shrink_to_fit();
    return slot;
}

class Selector {
public:
    Selector(const Inventory& inventory, std::span<const TimedPhoneme> phonemes, const Timeline& timeline,
             std::span<const UnitId> banned, const SelectionOptions& options)
        : _inventory(inventory), _phonemes(phonemes), _costs(makeUnitCosts(options.cost, inventory, phonemes)),
          _layers(inventory.voice(), timeline, options.cost), _avoidsRoughness(options.avoidsRoughness),
          _banned(unitsNamed(banned)) {
        for (const TimedNote& note : timeline.notes) {
            _pins.push_back(unitsNamed(note.pins));
        }
    }

    /// Returns the candidates for the diphone from a phoneme to the next.
    [[nodiscard]] Slot diphones(std::size_t index) {
        const TimedPhoneme& from = _phonemes[index];
        const TimedPhoneme& to = _phonemes[index + 1];
        Slot slot;
        for (const SegmentRef left : _inventory[from.phone].segments) {
            if (_inventory.phoneAt(left, 1) != to.phone || _inventory.isLeftOut(left.next())) {
                continue;
            }
            const float choice = costOfChoice({left.next()}, to);
            if (choice < 0 || (choice == 0 && canCarryNote(left, from) && canCarryNote(left.next(), to))) {
                slot.push_back({left, left.next(),
                                _costs->half(left, index, 1) + _costs->half(left.next(), index + 1, -1) +
                                    _costs->boundary(left.next()) + costOfGap(left) + costOfGap(left.next()) + choice +
                                    _layers.half(left, index) + _layers.half(left.next(), index + 1)});
            }
        }
        if (!slot.empty()) {
            return cheapest(std::move(slot), candidatesPerSlot);
        }
        _missing.insert(_inventory.phones()[from.phone].symbol + "-" + _inventory.phones()[to.phone].symbol);
        for (const Candidate& left : halves(index, 1)) {
            for (const Candidate& right : halves(index + 1, -1)) {
                slot.push_back({left.left, right.left, left.cost + right.cost});
            }
        }
        return slot;
    }

    [[nodiscard]] Slot sustains(std::size_t index) const {
        const TimedPhoneme& vowel = _phonemes[index];
        Slot slot;
        for (const SegmentRef ref : _inventory[vowel.phone].segments) {
            const float roughness =
                _avoidsRoughness ? costOfNoPeriodicity * (1 - _inventory.sound(ref).periodicity) : 0;
            slot.push_back(
                {ref, ref,
                 _costs->held(ref, index) + costOfChoice({ref, true}, vowel) + roughness + _layers.held(ref, index)});
        }
        return cheapest(std::move(slot), candidatesPerSlot);
    }

    /// Adds to each candidate the cheapest way to reach it. The two slots meet inside `phone`.
    void connect(const Slot& before, Slot& slot, int phone) const {
        for (Candidate& candidate : slot) {
            float best = 0;
            for (int index = 0; index < std::ssize(before); ++index) {
                const float cost = before[index].cost + costOfJoin(before[index].right, candidate.left, phone);
                if (index == 0 || cost < best) {
                    best = cost;
                    candidate.cameFrom = index;
                }
            }
            candidate.cost += best;
        }
        // Only differences count, and a long song would round them away.
        const float lowest = std::ranges::min(slot, {}, &Candidate::cost).cost;
        for (Candidate& candidate : slot) {
            candidate.cost -= lowest;
        }
    }

    [[nodiscard]] const std::set<std::string>& missing() const { return _missing; }
    [[nodiscard]] const LayerCosts& layers() const { return _layers; }

private:
    [[nodiscard]] PhoneClass classOf(int phone) const { return _inventory.phones()[phone].phoneClass; }

    [[nodiscard]] std::set<Unit> unitsNamed(std::span<const UnitId> ids) const {
        std::set<Unit> units;
        for (const UnitId& id : ids) {
            if (const std::optional<Unit> unit = _inventory.find(id)) {
                units.insert(*unit);
            }
        }
        return units;
    }

    /// Returns the cost of the user's pin or ban on a unit. A diphone goes with the note of its second phoneme.
    [[nodiscard]] float costOfChoice(Unit unit, const TimedPhoneme& target) const {
        return _pins[target.note].contains(unit) ? -rewardOfPin : (_banned.contains(unit) ? costOfBan : 0);
    }

    /// A glottal stop cuts a sound off, so it makes a poor start or end for a phrase.
    [[nodiscard]] float costOfGap(SegmentRef ref) const {
        return _inventory.phoneAt(ref) == PhoneSet::silence &&
                       isShortGap(_inventory.voice().takes()[ref.take].annotation, ref.segment, _inventory.phones())
                   ? costOfShortGap
                   : 0;
    }

    /// A vowel that was whispered or swallowed has no pitch to move.
    [[nodiscard]] bool canCarryNote(SegmentRef ref, const TimedPhoneme& target) const {
        return !isVowel(classOf(target.phone)) || _inventory.sound(ref).voicing > 0.5F;
    }

    /// Returns examples of a phoneme whose neighbour on one side is most like the one that is wanted.
    [[nodiscard]] Slot halves(std::size_t index, int side) const {
        const TimedPhoneme& own = _phonemes[index];
        const TimedPhoneme& other = _phonemes[index + side];
        Slot slot;
        for (const SegmentRef ref : _inventory[own.phone].segments) {
            const int neighbour = _inventory.phoneAt(ref, side).value_or(PhoneSet::silence);
            const float context = 8 * classDistance(classOf(neighbour), classOf(other.phone)) +
                                  0.5F * timbreDistance(_inventory[neighbour].timbre, _inventory[other.phone].timbre);
            // The label of a neighbour that is left out does not say what it sounds like.
            const float doubt = _inventory.isLeftOut({ref.take, ref.segment + side}) ? costOfLeftOutNeighbour : 0;
            slot.push_back({ref, ref,
                            _costs->half(ref, index, side) + _layers.half(ref, index) + context + doubt +
                                (side > 0 ? costOfChoice({ref.next()}, other) : costOfChoice({ref}, own))});
        }
        // Silence needs no recording, and a voice may have none.
        return slot.empty() ? Slot(1) : cheapest(std::move(slot), halvesPerSide);
    }

    [[nodiscard]] float costOfJoin(SegmentRef from, SegmentRef to, int phone) const {
        return from == to || phone == PhoneSet::silence ? 0 : _costs->join(from, to, phone);
    }

    const Inventory& _inventory;
    std::span<const TimedPhoneme> _phonemes;
    std::unique_ptr<UnitCosts> _costs;
    LayerCosts _layers;
    bool _avoidsRoughness;
    std::set<Unit> _banned;
    std::vector<std::set<Unit>> _pins;
    std::set<std::string> _missing;
};

std::vector<TimedPhoneme> withRecordedPhones(std::vector<TimedPhoneme> phonemes, const Inventory& inventory,
                                             std::vector<std::string>& warnings) {
    std::set<int> replaced;
    for (TimedPhoneme& phoneme : phonemes) {
        if (phoneme.phone == PhoneSet::silence) {
            continue;
        }
        const std::optional<int> recorded = inventory.nearestRecorded(phoneme.phone);
        if (!recorded) {
            throw InputError("the voice has no vowel to sing with");
        }
        if (*recorded != phoneme.phone && replaced.insert(phoneme.phone).second) {
            warnings.push_back("the voice has no \"" + inventory.phones()[phoneme.phone].symbol + "\", so \"" +
                               inventory.phones()[*recorded].symbol + "\" is sung instead");
        }
        phoneme.phone = *recorded;
    }
    return phonemes;
}

}  // namespace

Selection selectUnits(const Timeline& timeline, const Inventory& inventory, std::span<const UnitId> banned,
                      const SelectionOptions& options) {
    Selection selection;
    const std::vector<TimedPhoneme> phonemes = withRecordedPhones(timeline.phonemes, inventory, selection.warnings);
    const auto isHeld = [&](const TimedPhoneme& phoneme) {
        // A diphthong moves, so its middle cannot be borrowed from elsewhere.
        const PhoneClass phoneClass = inventory.phones()[phoneme.phone].phoneClass;
        return isSustained(phoneClass) && phoneClass != PhoneClass::Diphthong && phoneme.seconds() >= shortestSustain;
    };
    Selector selector(inventory, phonemes, timeline, banned, options);
    std::ranges::copy(selector.layers().warnings(), std::back_inserter(selection.warnings));
    std::vector<Slot> slots;
    const auto add = [&](Slot slot, int phone) {
        if (!slots.empty()) {
            selector.connect(slots.back(), slot, phone);
        }
        slots.push_back(std::move(slot));
    };
    for (std::size_t index = 0; index + 1 < phonemes.size(); ++index) {
        if (isHeld(phonemes[index])) {
            add(selector.sustains(index), phonemes[index].phone);
        }
        add(selector.diphones(index), phonemes[index].phone);
    }

    selection.units.resize(phonemes.size());
    auto slot = slots.rbegin();
    auto choice = std::ranges::min_element(*slot, {}, &Candidate::cost) - slot->begin();
    const auto stepBack = [&] {
        const Candidate& chosen = (*slot++)[choice];
        choice = chosen.cameFrom;
        return chosen;
    };
    for (std::size_t index = phonemes.size() - 1; index-- > 0;) {
        const Candidate diphone = stepBack();
        selection.units[index + 1].head = diphone.right;
        selection.units[index].tail = diphone.left;
        if (isHeld(phonemes[index])) {
            selection.units[index].sustain = stepBack().left;
        }
    }
    if (const std::vector<std::string> missing(selector.missing().begin(), selector.missing().end());
        !missing.empty()) {
        selection.warnings.push_back("diphones that the voice lacks are made of halves: " + joinSymbols(missing, ", "));
    }
    return selection;
}

}  // namespace vocalise
