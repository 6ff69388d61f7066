#include "synthesis/units/TimeCorrection.h"

#include "analysis/Error.h"
#include "analysis/voice/Loudness.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

constexpr double longestBlend = 0.1;     // seconds on each side of a join inside a phoneme
constexpr double boundaryBlend = 0.015;  // seconds on each side of the join between the halves of a missing diphone
constexpr double releaseSeconds = 0.08;  // of a recorded silence, kept after a sound
constexpr double attackSeconds = 0.03;   // of a recorded silence, kept before a sound
constexpr double joinMargin = 0.03;
constexpr double shortestMiddle = 0.05;  // less of a held vowel is not worth two joins
constexpr double shortestVowel = 0.2;    // of recording, where no stable part says what can be spared

/// Describes the stretch of a take that one unit gives to a phoneme.
struct Stretch {
    SegmentRef segment;
    Cut::Part part = Cut::Part::Head;
    double start = 0;
    double end = 0;
    float gain = 1;

    [[nodiscard]] double seconds() const { return end - start; }
    [[nodiscard]] Stretch first(double length) const { return between(start, start + length); }
    [[nodiscard]] Stretch last(double length) const { return between(end - length, end); }
    [[nodiscard]] Stretch between(double from, double to) const { return {segment, part, from, to, gain}; }
    [[nodiscard]] Unit unit() const {
        return {part == Cut::Part::Tail ? segment.next() : segment, part == Cut::Part::Held};
    }
};

class Fitter {
public:
    Fitter(const Inventory& inventory, const FittingOptions& options) : _inventory(inventory), _options(options) {}

    void start(std::size_t index, const TimedPhoneme& phoneme) {
        _index = index;
        _phoneme = phoneme;
        _time = phoneme.start;
    }

    void addSilence(std::optional<SegmentRef> head, std::optional<SegmentRef> tail) {
        const auto usable = [&](const Stretch& whole, double longest) {
            return std::min({longest, _phoneme.seconds() / 2, whole.seconds()});
        };
        const auto isRecorded = [&](SegmentRef ref) {
            return _inventory.phoneAt(ref) == PhoneSet::silence && !_inventory.isLeftOut(ref);
        };
        if (head && isRecorded(*head)) {
            const Stretch whole = wholeOf(*head, Cut::Part::Head, _cuts.back().piece.endGain);
            add(whole.first(usable(whole, releaseSeconds)), usable(whole, releaseSeconds));
        }
        if (head) {
            _cuts.back().piece.endGain = 0;
        }
        if (tail && isRecorded(*tail)) {
            const Stretch whole = wholeOf(*tail, Cut::Part::Tail, 1);
            _time = _phoneme.end - usable(whole, attackSeconds);
            add(whole.last(usable(whole, attackSeconds)), usable(whole, attackSeconds));
            _cuts.back().piece.startGain = 0;
        }
    }

    void addSound(const PhonemeUnits& units, float gainBefore, float gainAfter) {
        const Stretch head = wholeOf(units.head, Cut::Part::Head, gainOf(units.head).value_or(gainBefore));
        const Stretch tail = wholeOf(units.tail, Cut::Part::Tail, gainOf(units.tail).value_or(gainAfter));
        const std::size_t first = _cuts.size();
        if (_options.strategy == Fitting::Cuts) {
            addToCuts(units, head.between(head.start, _inventory.segment(units.head).cut.time),
                      tail.between(_inventory.segment(units.tail).cut.time, tail.end));
        } else {
            addWithStableParts(units, head, tail);
        }
        setBlends(first);
    }

    /// Returns the gain that brings a held sound to its typical loudness. Consonants go with the vowel of their
    /// diphone.
    [[nodiscard]] std::optional<float> gainOf(SegmentRef ref) const {
        constexpr float largestGain = 3;
        const int phone = _inventory.phoneAt(ref).value_or(PhoneSet::silence);
        if (!isSustained(_inventory.phones()[phone].phoneClass)) {
            return std::nullopt;
        }
        const auto gainBetween = [](float from, float to) {
            return std::pow((to + 1e-3F) / (from + 1e-3F), 1 / loudnessExponent);
        };
        // The note's loudness is applied later, so the difference between two dynamics is taken out whole.
        const float ofDynamic = _inventory.typicalBeside(ref, phone).loudness;
        return gainBetween(ofDynamic, _inventory[phone].loudness) *
               std::clamp(gainBetween(_inventory.sound(ref).loudness, ofDynamic), 1 / largestGain, largestGain);
    }

    [[nodiscard]] std::vector<Cut> finish() { return std::move(_cuts); }

private:
    [[nodiscard]] PhoneClass phoneClass() const { return _inventory.phones()[_phoneme.phone].phoneClass; }
    [[nodiscard]] double articulation() const { return isSustained(phoneClass()) ? _options.articulation : 1; }

    [[nodiscard]] Stretch wholeOf(SegmentRef ref, Cut::Part part, float gain) const {
        return {ref, part, _inventory.segment(ref).start.time, _inventory.endOf(ref), gain};
    }

    [[nodiscard]] Stretch stablePartOf(SegmentRef ref, const Stretch& whole) const {
        return whole.between(_inventory.segment(ref).stableStart.time, _inventory.segment(ref).stableEnd.time);
    }

    [[nodiscard]] Stretch heldOf(SegmentRef ref) const {
        return wholeOf(ref, Cut::Part::Held, gainOf(ref).value_or(1));
    }

    void add(const Stretch& stretch, double seconds) {
        if (seconds > 1e-6) {
            _cuts.push_back(
                {stretch.unit(),
                 stretch.part,
                 _index,
                 {nullptr, stretch.start, stretch.end, _time, _time + seconds, stretch.gain, stretch.gain}});
            _time += seconds;
        }
    }

    void addToCuts(const PhonemeUnits& units, Stretch head, Stretch tail) {
        const double recorded = head.seconds() + tail.seconds();
        const double middle = _phoneme.seconds() - articulation() * recorded;
        if (units.sustain && middle > shortestMiddle) {
            const Stretch whole = heldOf(*units.sustain);
            const double spare = whole.seconds() - std::min(middle, whole.seconds() / 2);
            add(head, articulation() * head.seconds());
            add(whole.between(whole.start + spare / 2, whole.end - spare / 2), middle);
            add(tail, articulation() * tail.seconds());
            return;
        }
        if (isSustained(phoneClass())) {
            const double kept = std::min(recorded, std::max(shortestVowel, _phoneme.seconds() / articulation()));
            const double headKept = std::clamp(head.seconds() - (recorded - kept) / 2, 0.0, kept);
            head = head.first(headKept);
            tail = tail.last(kept - headKept);
        }
        addEvenly(head, tail, _phoneme.seconds());
    }

    void addWithStableParts(const PhonemeUnits& units, const Stretch& head, const Stretch& tail) {
        constexpr double largestMovingShare = 0.8;
        const Stretch headPart = stablePartOf(units.head, head);
        const Stretch tailPart = stablePartOf(units.tail, tail);
        const Stretch in = head.between(head.start, headPart.start);
        const Stretch out = tail.between(tailPart.end, tail.end);
        const double moving = in.seconds() + out.seconds();
        const double scale = std::min(articulation(), largestMovingShare * _phoneme.seconds() / (moving + 1e-9));
        const double steady = _phoneme.seconds() - scale * moving;
        const double room = headPart.seconds() + (units.head == units.tail ? 0 : tailPart.seconds());

        add(in, scale * in.seconds());
        if (units.sustain && _options.strategy == Fitting::Sustain) {
            // A join at the very edge of a stable part would catch the end of the movement.
            const auto margin = [&](SegmentRef ref, const Stretch& part) {
                return ref == units.sustain ? 0 : std::min({joinMargin, part.seconds() / 2, steady / 4});
            };
            const double fromHead = margin(units.head, headPart);
            const double fromTail = margin(units.tail, tailPart);
            add(headPart.first(fromHead), fromHead);
            addHeld(*units.sustain, units, steady - fromHead - fromTail);
            add(tailPart.last(fromTail), fromTail);
        } else if (units.sustain && steady > room + shortestMiddle) {
            // A stable part that the held vowel or the other diphone already sings is not sung twice.
            const double fromHead = units.head == units.sustain ? 0 : headPart.seconds();
            const double fromTail = units.tail == units.sustain || units.tail == units.head ? 0 : tailPart.seconds();
            add(headPart, fromHead);
            addHeld(*units.sustain, units, steady - fromHead - fromTail);
            add(tailPart, fromTail);
        } else if (units.head == units.tail) {
            const double cut = _inventory.segment(units.head).cut.time;
            addEvenly(headPart.between(headPart.start, cut), tailPart.between(cut, tailPart.end), steady);
        } else {
            const double used = std::min(1.0, steady / (room + 1e-9));
            addEvenly(headPart.first(used * headPart.seconds()), tailPart.last(used * tailPart.seconds()), steady);
        }
        add(out, scale * out.seconds());
    }

    /// Adds both stretches at one speed.
    void addEvenly(const Stretch& first, const Stretch& second, double seconds) {
        const double share = (first.seconds() + 1e-9) / (first.seconds() + second.seconds() + 2e-9);
        add(first, share * seconds);
        add(second, (1 - share) * seconds);
    }

    /// Uses as much of the stable part as is needed, from the side on which it continues a diphone.
    void addHeld(SegmentRef ref, const PhonemeUnits& units, double seconds) {
        const Stretch part = stablePartOf(ref, heldOf(ref));
        const double margins = (ref == units.head ? 0 : joinMargin) + (ref == units.tail ? 0 : joinMargin);
        const double spare = std::max(std::min(margins, part.seconds() / 4), part.seconds() - seconds);
        const double before = ref == units.head ? 0 : (ref == units.tail ? spare : spare / 2);
        const double after = ref == units.tail ? 0 : spare - before;
        add(part.between(part.start + before, part.end - after), seconds);
    }

    void setBlends(std::size_t first) {
        for (std::size_t index = std::max<std::size_t>(first, 1); index < _cuts.size(); ++index) {
            const Cut& before = _cuts[index - 1];
            Cut& cut = _cuts[index];
            Piece& piece = cut.piece;
            piece.blendsFormants = _options.joining == Joining::Formants;
            cut.isJoined = before.unit.segment.take != cut.unit.segment.take ||
                           std::abs(before.piece.sourceEnd - piece.sourceStart) > 1e-5;
            if (before.piece.end < piece.start - 1e-5) {  // after a silence that the voice never recorded
                cut.isJoined = false;
                piece.startGain = 0;
            } else if (!cut.isJoined) {
                piece.startGain = before.piece.endGain;
            } else if (index == first) {
                piece.blendBefore = piece.blendAfter = boundaryBlend;
            } else {
                piece.blendBefore = std::min(longestBlend, piece.start - _phoneme.start);
                piece.blendAfter = std::min(longestBlend, (isStop(phoneClass()) ? piece.end : _phoneme.end) -
                                                              piece.start);  // short of a burst
            }
        }
    }

    const Inventory& _inventory;
    FittingOptions _options;
    std::vector<Cut> _cuts;
    std::size_t _index = 0;
    TimedPhoneme _phoneme;
    double _time = 0;
};

}  // namespace

std::vector<Cut> fitUnits(const Timeline& timeline, std::span<const PhonemeUnits> units, const Inventory& inventory,
                          const FittingOptions& options) {
    if (!(options.articulation >= FittingOptions::sharpestArticulation &&
          options.articulation <= FittingOptions::slowestArticulation)) {
        throw InputError("the articulation must be from 0.25 to 4");
    }
    Fitter fitter(inventory, options);
    for (std::size_t index = 0; index < units.size(); ++index) {
        fitter.start(index, timeline.phonemes[index]);
        // Where silence stands in for a closure, the breaths and smacks of a recorded pause have no place in it.
        const int phone = timeline.phonemes[index].phone;
        if (phone == PhoneSet::silence || inventory.nearestRecorded(phone) == PhoneSet::silence) {
            fitter.addSilence(index > 0 ? std::optional(units[index].head) : std::nullopt,
                              index + 1 < units.size() ? std::optional(units[index].tail) : std::nullopt);
        } else {
            const auto gainBeside = [&](SegmentRef ref, int neighbour) {
                return neighbour == PhoneSet::silence ? 1.0F : fitter.gainOf(ref).value_or(1);
            };
            fitter.addSound(units[index], gainBeside(units[index - 1].tail, timeline.phonemes[index - 1].phone),
                            gainBeside(units[index + 1].head, timeline.phonemes[index + 1].phone));
        }
    }
    return fitter.finish();
}

}  // namespace vocalise
