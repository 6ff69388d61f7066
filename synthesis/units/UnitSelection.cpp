#include "synthesis/units/UnitSelection.h"

#include "synthesis/units/Least.h"

#include "analysis/Error.h"

#include <set>

namespace vocalise {

namespace {

constexpr std::size_t candidatesPerSlot = 40;
constexpr std::size_t halvesPerSide = 6;
constexpr double shortestSustain = 0.3;  // seconds; a shorter vowel is covered by its two diphones

// All costs are on the scale of the join cost: dB of spectral distance.
constexpr float costOfAnyJoin = 1;
constexpr float costPerOctaveDown = 10;  // Ardaillon's eq. 3.1; moving up costs half as much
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
    Selector(const Inventory& inventory, std::span<const TimedNote> notes, std::span<const UnitId> banned)
        : _inventory(inventory), _banned(unitsNamed(banned)) {
        for (const TimedNote& note : notes) {
            _pins.push_back(unitsNamed(note.pins));
        }
    }

    [[nodiscard]] Slot diphones(const TimedPhoneme& from, const TimedPhoneme& to) {
        Slot slot;
        for (const SegmentRef left : _inventory[from.phone].segments) {
            if (_inventory.phoneAt(left, 1) != to.phone) {
                continue;
            }
            const float choice = costOfChoice({left.next()}, to);
            if (choice < 0 || (choice == 0 && canCarryNote(left, from) && canCarryNote(left.next(), to))) {
                const float doubt = 1 - _inventory.segment(left.next()).confidence;
                slot.push_back(
                    {left, left.next(), halfCost(left, from) + halfCost(left.next(), to) + 2 * doubt + choice});
            }
        }
        if (!slot.empty()) {
            return cheapest(std::move(slot), candidatesPerSlot);
        }
        _missing.insert(_inventory.phones()[from.phone].symbol + "-" + _inventory.phones()[to.phone].symbol);
        for (const Candidate& left : halves(from, to, 1)) {
            for (const Candidate& right : halves(to, from, -1)) {
                slot.push_back({left.left, right.left, left.cost + right.cost});
            }
        }
        return slot;
    }

    [[nodiscard]] Slot sustains(const TimedPhoneme& vowel) const {
        Slot slot;
        for (const SegmentRef ref : _inventory[vowel.phone].segments) {
            const Segment& segment = _inventory.segment(ref);
            const double stretch = vowel.seconds() / (segment.stableEnd.time - segment.stableStart.time + 0.02);
            slot.push_back({ref, ref,
                            2 * soundCost(ref, vowel) + 2 * static_cast<float>(std::max(0.0, std::log2(stretch))) +
                                costOfChoice({ref, true}, vowel)});
        }
        return cheapest(std::move(slot), candidatesPerSlot);
    }

    /// Adds to each candidate the cheapest way to reach it. The two slots meet inside `phone`.
    void connect(const Slot& before, Slot& slot, int phone) const {
        for (Candidate& candidate : slot) {
            float best = 0;
            for (int index = 0; index < std::ssize(before); ++index) {
                const float cost = before[index].cost + joinCost(before[index].right, candidate.left, phone);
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

    /// What the user has said of a unit. A diphone goes with the note of its second phoneme.
    [[nodiscard]] float costOfChoice(Unit unit, const TimedPhoneme& target) const {
        return _pins[target.note].contains(unit) ? -rewardOfPin : (_banned.contains(unit) ? costOfBan : 0);
    }

    /// A vowel that was whispered or swallowed has no pitch to move.
    [[nodiscard]] bool canCarryNote(SegmentRef ref, const TimedPhoneme& target) const {
        return !isVowel(classOf(target.phone)) || _inventory.sound(ref).voicing > 0.5F;
    }

    /// How far a segment is from the wanted pitch, and from a typical, well-voiced example of its phoneme.
    [[nodiscard]] float soundCost(SegmentRef ref, const TimedPhoneme& target) const {
        const SegmentSound& sound = _inventory.sound(ref);
        const Inventory::Entry& typical = _inventory[target.phone];
        // An odd vowel is still understood, and an odd consonant often is not.
        float cost = (isSustained(classOf(target.phone)) ? 0.4F : 1.0F) * timbreDistance(sound.timbre, typical.timbre);
        if (sound.f0 > 0) {
            const auto octavesUp = static_cast<float>(target.pitch - hzToMidi(sound.f0)) / 12;
            cost += costPerOctaveDown * std::max(-octavesUp, octavesUp / 2) * sound.voicing;
        }
        if (isSustained(classOf(target.phone))) {
            cost += 20 * (1 - sound.voicing) +
                    3 * std::abs(std::log2((sound.loudness + 1e-3F) / (typical.loudness + 1e-3F)));
        }
        return cost;
    }

    [[nodiscard]] float halfCost(SegmentRef ref, const TimedPhoneme& target) const {
        if (target.phone == PhoneSet::silence) {
            return 0;
        }
        const double seconds = _inventory.endOf(ref) - _inventory.segment(ref).start.time;
        const double mismatch = isSustained(classOf(target.phone))
                                    ? std::max(0.0, std::log2(std::min(target.seconds(), shortestSustain) / seconds))
                                    : std::abs(std::log2(target.seconds() / seconds));
        return soundCost(ref, target) + 1.5F * static_cast<float>(mismatch);
    }

    /// Examples of `own` whose neighbour on one side is most like `other`.
    [[nodiscard]] Slot halves(const TimedPhoneme& own, const TimedPhoneme& other, int side) const {
        Slot slot;
        for (const SegmentRef ref : _inventory[own.phone].segments) {
            const int neighbour = _inventory.phoneAt(ref, side).value_or(PhoneSet::silence);
            const float context = 8 * classDistance(classOf(neighbour), classOf(other.phone)) +
                                  0.5F * timbreDistance(_inventory[neighbour].timbre, _inventory[other.phone].timbre);
            slot.push_back({ref, ref,
                            halfCost(ref, own) + context +
                                (side > 0 ? costOfChoice({ref.next()}, other) : costOfChoice({ref}, own))});
        }
        // Silence needs no recording, and a voice may have none.
        return slot.empty() ? Slot(1) : cheapest(std::move(slot), halvesPerSide);
    }

    [[nodiscard]] float joinCost(SegmentRef from, SegmentRef to, int phone) const {
        if (from == to || phone == PhoneSet::silence) {
            return 0;
        }
        const SegmentSound& a = _inventory.sound(from);
        const SegmentSound& b = _inventory.sound(to);
        // A voiceless stop is joined in its silence. A consonant leaves little time to spread a difference over, and
        // unlike a vowel it is not brought to a usual level.
        const PhoneClass own = classOf(phone);
        const float audibility = !isVoiced(own) && (isStop(own) || own == PhoneClass::Closure) ? 0.5F : 1.0F;
        const float level =
            isSustained(own) ? 0 : std::abs(std::log((a.loudness + 0.1F) / (b.loudness + 0.1F))) * decibelsPerNeper;
        return (isSustained(own) ? 1.0F : 3.0F) * costOfAnyJoin +
               audibility *
                   (1.5F * timbreDistance(a.timbre, b.timbre) + level / 2 + 3 * std::abs(a.voicing - b.voicing));
    }

    const Inventory& _inventory;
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

Selection selectUnits(const Timeline& timeline, const Inventory& inventory, std::span<const UnitId> banned) {
    Selection selection;
    const std::vector<TimedPhoneme> phonemes = withRecordedPhones(timeline.phonemes, inventory, selection.warnings);
    const auto isHeld = [&](const TimedPhoneme& phoneme) {
        // A diphthong moves, so its middle cannot be borrowed from elsewhere.
        const PhoneClass phoneClass = inventory.phones()[phoneme.phone].phoneClass;
        return isSustained(phoneClass) && phoneClass != PhoneClass::Diphthong && phoneme.seconds() >= shortestSustain;
    };
    Selector selector(inventory, timeline.notes, banned);
    std::vector<Slot> slots;
    const auto add = [&](Slot slot, int phone) {
        if (!slots.empty()) {
            selector.connect(slots.back(), slot, phone);
        }
        slots.push_back(std::move(slot));
    };
    for (std::size_t index = 0; index + 1 < phonemes.size(); ++index) {
        if (isHeld(phonemes[index])) {
            add(selector.sustains(phonemes[index]), phonemes[index].phone);
        }
        add(selector.diphones(phonemes[index], phonemes[index + 1]), phonemes[index].phone);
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
