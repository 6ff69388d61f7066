#include "synthesis/units/TimeCorrection.h"

#include "analysis/voice/Loudness.h"

namespace vocalise {

namespace {

constexpr double longestBlend = 0.08;    // seconds on each side of a join inside a phoneme
constexpr double boundaryBlend = 0.015;  // the same between the halves of a missing diphone
constexpr double releaseSeconds = 0.08;  // of a recorded silence, kept after a sound
constexpr double attackSeconds = 0.03;   // and before one

/// A piece before its source is loaded; its source times count from the start of the take.
struct Cut {
    int take = 0;
    Piece piece;
};

class Fitter {
public:
    explicit Fitter(const Inventory& inventory) : _inventory(inventory) {}

    void addSilence(const TimedPhoneme& silence, std::optional<SegmentRef> head, std::optional<SegmentRef> tail) {
        const auto usable = [&](SegmentRef ref, double longest) {
            return std::min(
                {longest, silence.seconds() / 2, _inventory.endOf(ref) - _inventory.segment(ref).start.time});
        };
        if (head && _inventory.phoneAt(*head) == PhoneSet::silence) {
            const double from = _inventory.segment(*head).start.time;
            const double seconds = usable(*head, releaseSeconds);
            _time = silence.start;
            add(*head, from, from + seconds, seconds, _cuts.back().piece.endGain, 0);
        } else if (head) {
            _cuts.back().piece.endGain = 0;  // a voice with no recorded silence
        }
        if (tail && _inventory.phoneAt(*tail) == PhoneSet::silence) {
            const double to = _inventory.endOf(*tail);
            const double seconds = usable(*tail, attackSeconds);
            _time = silence.end - seconds;
            add(*tail, to - seconds, to, seconds, 0, 1);
        }
    }

    void addSound(const TimedPhoneme& phoneme, const PhonemeUnits& units, float gainBefore, float gainAfter) {
        constexpr double largestMovingShare = 0.8;
        const Segment& head = _inventory.segment(units.head);
        const Segment& tail = _inventory.segment(units.tail);
        const double tailEnd = _inventory.endOf(units.tail);
        const double movingIn = head.stableStart.time - head.start.time;
        const double movingOut = tailEnd - tail.stableEnd.time;
        const double scale = std::min(1.0, largestMovingShare * phoneme.seconds() / (movingIn + movingOut + 1e-9));
        const double steady = phoneme.seconds() - scale * (movingIn + movingOut);
        const float headGain = gainOf(units.head).value_or(gainBefore);
        const float tailGain = gainOf(units.tail).value_or(gainAfter);

        const std::size_t first = _cuts.size();
        _time = phoneme.start;
        add(units.head, head.start.time, head.stableStart.time, scale * movingIn, headGain, headGain);
        if (units.sustain) {
            addSustain(*units.sustain, units, steady);
        } else if (units.head == units.tail) {
            add(units.head, head.stableStart.time, head.stableEnd.time, steady, headGain, tailGain);
        } else {
            const double headRoom = head.stableEnd.time - head.stableStart.time + 1e-6;
            const double tailRoom = tail.stableEnd.time - tail.stableStart.time + 1e-6;
            const double used = std::min(1.0, steady / (headRoom + tailRoom));
            const double share = headRoom / (headRoom + tailRoom);
            add(units.head, head.stableStart.time, head.stableStart.time + used * headRoom, share * steady, headGain,
                headGain);
            add(units.tail, tail.stableEnd.time - used * tailRoom, tail.stableEnd.time, (1 - share) * steady, tailGain,
                tailGain);
        }
        add(units.tail, tail.stableEnd.time, tailEnd, scale * movingOut, tailGain, tailGain);
        setBlends(first, phoneme);
    }

    /// The gain that brings a held sound to its typical loudness. Consonants go with the vowel of their diphone.
    [[nodiscard]] std::optional<float> gainOf(SegmentRef ref) const {
        constexpr float largestGain = 3;
        const int phone = _inventory.phoneAt(ref).value_or(PhoneSet::silence);
        if (!isSustained(_inventory.phones()[phone].phoneClass)) {
            return std::nullopt;
        }
        const float ratio = (_inventory[phone].loudness + 1e-3F) / (_inventory.sound(ref).loudness + 1e-3F);
        return std::clamp(std::pow(ratio, 1 / loudnessExponent), 1 / largestGain, largestGain);
    }

    [[nodiscard]] std::vector<Cut> finish() { return std::move(_cuts); }

private:
    void add(SegmentRef ref, double from, double to, double seconds, float startGain, float endGain) {
        if (seconds > 1e-6) {
            _cuts.push_back({ref.take, {nullptr, from, to, _time, _time + seconds, startGain, endGain}});
            _time += seconds;
        }
    }

    /// Uses as much of the stable part as is needed, from the side on which it continues a diphone.
    void addSustain(SegmentRef ref, const PhonemeUnits& units, double seconds) {
        const Segment& segment = _inventory.segment(ref);
        const double spare = std::max(0.0, segment.stableEnd.time - segment.stableStart.time - seconds);
        const double before = ref == units.head ? 0 : (ref == units.tail ? spare : spare / 2);
        const double after = ref == units.tail ? 0 : spare - before;
        const float gain = gainOf(ref).value_or(1);
        add(ref, segment.stableStart.time + before, segment.stableEnd.time - after, seconds, gain, gain);
    }

    void setBlends(std::size_t first, const TimedPhoneme& phoneme) {
        for (std::size_t index = std::max<std::size_t>(first, 1); index < _cuts.size(); ++index) {
            const Cut& before = _cuts[index - 1];
            Piece& piece = _cuts[index].piece;
            if (before.take == _cuts[index].take && std::abs(before.piece.sourceEnd - piece.sourceStart) < 1e-5) {
                piece.startGain = before.piece.endGain;
            } else if (index == first) {
                piece.blendBefore = piece.blendAfter = boundaryBlend;
            } else {
                piece.blendBefore = std::min(longestBlend, piece.start - phoneme.start);
                piece.blendAfter = std::min(longestBlend, phoneme.end - piece.start);
            }
        }
    }

    const Inventory& _inventory;
    std::vector<Cut> _cuts;
    double _time = 0;
};

/// Loads one excerpt for each run of cuts that follow one another in a take.
std::vector<Piece> withSources(std::span<const Cut> cuts, const Voice& voice) {
    constexpr int margin = 12;  // frames: grains of noise reach beyond their piece
    std::vector<Piece> pieces;
    for (std::size_t first = 0, end = 1; first < cuts.size(); first = end++) {
        while (end < cuts.size() && cuts[end].take == cuts[first].take &&
               std::abs(cuts[end].piece.sourceStart - cuts[end - 1].piece.sourceEnd) < 1e-5) {
            ++end;
        }
        const FrameRange frames{nearestFrame(cuts[first].piece.sourceStart) - margin,
                                nearestFrame(cuts[end - 1].piece.sourceEnd) + margin};
        const auto source = std::make_shared<const VoiceAnalysis>(voice.analysis(cuts[first].take, frames));
        for (const Cut& cut : cuts.subspan(first, end - first)) {
            Piece& piece = pieces.emplace_back(cut.piece);
            piece.source = source;
            piece.sourceStart -= source->startTime();
            piece.sourceEnd -= source->startTime();
        }
    }
    return pieces;
}

}  // namespace

std::vector<Piece> fitUnits(const Timeline& timeline, std::span<const PhonemeUnits> units, const Inventory& inventory) {
    Fitter fitter(inventory);
    for (std::size_t index = 0; index < units.size(); ++index) {
        const TimedPhoneme& phoneme = timeline.phonemes[index];
        if (phoneme.phone == PhoneSet::silence) {
            fitter.addSilence(phoneme, index > 0 ? std::optional(units[index].head) : std::nullopt,
                              index + 1 < units.size() ? std::optional(units[index].tail) : std::nullopt);
        } else {
            const auto gainBeside = [&](SegmentRef ref, int neighbour) {
                return neighbour == PhoneSet::silence ? 1.0F : fitter.gainOf(ref).value_or(1);
            };
            fitter.addSound(phoneme, units[index],
                            gainBeside(units[index - 1].tail, timeline.phonemes[index - 1].phone),
                            gainBeside(units[index + 1].head, timeline.phonemes[index + 1].phone));
        }
    }
    return withSources(fitter.finish(), inventory.voice());
}

}  // namespace vocalise
