#include "synthesis/units/UnitCosts.h"

#include "analysis/dsp/Numbers.h"

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {
namespace {

/// All these costs are on the scale of the join cost: dB of spectral distance.
class SpectralCosts final : public UnitCosts {
public:
    SpectralCosts(const Inventory& inventory, std::span<const TimedPhoneme> phonemes)
        : _inventory(inventory), _phonemes(phonemes) {}

    [[nodiscard]] float half(SegmentRef ref, std::size_t index, int /*side*/) const override {
        const TimedPhoneme& target = _phonemes[index];
        if (target.phone == PhoneSet::silence) {
            return 0;
        }
        const double seconds = _inventory.endOf(ref) - _inventory.segment(ref).start.time;
        const double mismatch = isSustained(classOf(target.phone))
                                    ? std::max(0.0, std::log2(std::min(target.seconds(), shortestSustain) / seconds))
                                    : std::abs(std::log2(target.seconds() / seconds));
        return soundCost(ref, target) + 1.5F * static_cast<float>(mismatch);
    }

    [[nodiscard]] float held(SegmentRef ref, std::size_t index) const override {
        const Segment& segment = _inventory.segment(ref);
        const double stretch = _phonemes[index].seconds() / (segment.stableEnd.time - segment.stableStart.time + 0.02);
        return 2 * soundCost(ref, _phonemes[index]) + 2 * static_cast<float>(std::max(0.0, std::log2(stretch)));
    }

    [[nodiscard]] float boundary(SegmentRef ref) const override { return 2 * (1 - _inventory.segment(ref).confidence); }

    [[nodiscard]] float join(SegmentRef from, SegmentRef to, int phone) const override {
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

private:
    static constexpr float costOfAnyJoin = 1;
    static constexpr float costPerOctaveDown = 10;  // Ardaillon 2017, eq. 3.1; moving up costs half as much

    [[nodiscard]] PhoneClass classOf(int phone) const { return _inventory.phones()[phone].phoneClass; }

    /// Returns how far a segment is from the wanted pitch, and from a well-voiced example of its phoneme that is
    /// typical of its dynamic.
    [[nodiscard]] float soundCost(SegmentRef ref, const TimedPhoneme& target) const {
        const SegmentSound& sound = _inventory.sound(ref);
        const Inventory::Typical typical = _inventory.typicalBeside(ref, target.phone);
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

    const Inventory& _inventory;
    std::span<const TimedPhoneme> _phonemes;
};

/// These costs and their constants follow Bonada 2016, 2.3, equations 10 to 15, with pitch in semitones.
class ContextCosts final : public UnitCosts {
public:
    ContextCosts(const Inventory& inventory, std::span<const TimedPhoneme> phonemes)
        : _inventory(inventory), _phonemes(phonemes) {}

    /// A half leads to its diphone's other phoneme, so its context lies on the far side.
    [[nodiscard]] float half(SegmentRef ref, std::size_t target, int side) const override {
        return _phonemes[target].phone == PhoneSet::silence ? 0 : change(ref, target) + context(ref, target, -side);
    }

    [[nodiscard]] float held(SegmentRef ref, std::size_t target) const override {
        return change(ref, target) + context(ref, target, -1) + context(ref, target, 1);
    }

    [[nodiscard]] float boundary(SegmentRef /*ref*/) const override { return 0; }

    [[nodiscard]] float join(SegmentRef /*from*/, SegmentRef /*to*/, int phone) const override {
        return isVowel(_inventory.phones()[phone].phoneClass) ? 15 : 2.5F;
    }

private:
    [[nodiscard]] bool wantsVowel(std::size_t target) const {
        return isVowel(_inventory.phones()[_phonemes[target].phone].phoneClass);
    }

    [[nodiscard]] float change(SegmentRef ref, std::size_t target) const {
        const float f0 = _inventory.sound(ref).f0;
        const double seconds = _inventory.endOf(ref) - _inventory.segment(ref).start.time;
        const double ratio = _phonemes[target].seconds() / seconds;
        const double penalty =
            wantsVowel(target) && ratio > 1 ? 1 + (ratio - 1) * std::clamp(0.4 / seconds, 1.0, 6.0) / 6 : 1;
        return static_cast<float>((f0 > 0 ? std::abs(hzToMidi(f0) - _phonemes[target].pitch) / 12 : 0) +
                                  std::abs(std::log2(ratio)) * penalty);
    }

    [[nodiscard]] float context(SegmentRef ref, std::size_t target, int side) const {
        const int recorded = _inventory.phoneAt(ref, side).value_or(PhoneSet::silence);
        const std::size_t next = target + side;
        const int wanted = next < _phonemes.size() ? _phonemes[next].phone : PhoneSet::silence;
        if (recorded == wanted) {
            return 0;
        }
        const float distance =
            classDistance(_inventory.phones()[recorded].phoneClass, _inventory.phones()[wanted].phoneClass);
        return (distance == 0 ? 0.125F : (distance <= 1 ? 0.1875F : 0.25F)) + (wantsVowel(target) ? 5.0F : 0.0F);
    }

    const Inventory& _inventory;
    std::span<const TimedPhoneme> _phonemes;
};

}  // namespace

std::unique_ptr<UnitCosts> makeUnitCosts(UnitCost kind, const Inventory& inventory,
                                         std::span<const TimedPhoneme> phonemes) {
    if (kind == UnitCost::Context) {
        return std::make_unique<ContextCosts>(inventory, phonemes);
    }
    return std::make_unique<SpectralCosts>(inventory, phonemes);
}

}  // namespace vocalise
