#pragma once

#include "synthesis/Voice.h"
#include "synthesis/score/UnitId.h"

#include <map>

namespace vocalise {

/// Refers to one recorded phoneme of a voice.
struct SegmentRef {
    int take = 0;
    int segment = 0;

    [[nodiscard]] SegmentRef next() const { return {take, segment + 1}; }
    [[nodiscard]] SegmentRef previous() const { return {take, segment - 1}; }
    friend bool operator==(const SegmentRef&, const SegmentRef&) = default;
    friend bool operator<(SegmentRef a, SegmentRef b) {
        return std::pair(a.take, a.segment) < std::pair(b.take, b.segment);
    }
};

/// A unit is a held vowel, or the diphone that leads into a segment. Silence lies before and after every take.
struct Unit {
    SegmentRef segment;
    bool isHeld = false;

    friend bool operator==(const Unit&, const Unit&) = default;
    friend bool operator<(Unit a, Unit b) { return std::pair(a.segment, a.isHeld) < std::pair(b.segment, b.isHeld); }
};

/// Indexes a voice's recorded phonemes, and holds what is typical of each. The voice must outlive it.
class Inventory {
public:
    /// Describes how a phoneme usually sounds at one dynamic.
    struct Typical {
        float loudness = 0;    ///< The median loudness, in sones.
        MelCepstrum timbre{};  ///< The mean timbre.
    };

    /// An entry's loudness and timbre are those of the phoneme's dynamic that is nearest to mf.
    struct Entry {
        std::vector<SegmentRef> segments;
        double seconds = 0;    ///< The phoneme's median length.
        float loudness = 0;    ///< The phoneme's median loudness, in sones.
        MelCepstrum timbre{};  ///< The phoneme's mean timbre.
    };

    explicit Inventory(const Voice& voice);

    [[nodiscard]] const Voice& voice() const { return _voice; }
    [[nodiscard]] const PhoneSet& phones() const { return _voice.phones(); }
    [[nodiscard]] const Entry& operator[](int phone) const { return _entries[phone]; }

    [[nodiscard]] const Segment& segment(SegmentRef ref) const {
        return _voice.takes()[ref.take].annotation.segments[ref.segment];
    }
    [[nodiscard]] double endOf(SegmentRef ref) const { return _voice.takes()[ref.take].annotation.endOf(ref.segment); }
    [[nodiscard]] const SegmentSound& sound(SegmentRef ref) const {
        return _voice.takes()[ref.take].sounds[ref.segment];
    }
    /// Returns what is typical of a phone at the dynamic of a segment's take, or else at the one nearest to mf.
    [[nodiscard]] Typical typicalBeside(SegmentRef ref, int phone) const;
    /// Returns the phone `offset` places after a segment, if the take goes that far.
    [[nodiscard]] std::optional<int> phoneAt(SegmentRef ref, int offset = 0) const;

    /// Returns whether a segment must not be sung from. No entry lists such a segment.
    [[nodiscard]] bool isLeftOut(SegmentRef ref) const {
        const std::vector<bool>& leftOut = _voice.takes()[ref.take].leftOut;
        return ref.segment >= 0 && ref.segment < std::ssize(leftOut) && leftOut[ref.segment];
    }
    /// Returns whether a unit would need a segment that must not be sung from.
    [[nodiscard]] bool needsLeftOut(Unit unit) const {
        return isLeftOut(unit.segment) || (!unit.isHeld && isLeftOut(unit.segment.previous()));
    }

    [[nodiscard]] UnitId idOf(Unit unit) const;
    /// Returns the unit with an id, or nothing if the voice does not have it.
    [[nodiscard]] std::optional<Unit> find(const UnitId& id) const;

    /// Returns the recorded phone that is most like `phone`, which is itself if possible. Returns nothing for a vowel
    /// if no vowel was recorded.
    [[nodiscard]] std::optional<int> nearestRecorded(int phone) const;
    /// Returns the median pitch of the vowels as a MIDI number, or 0 if there are none.
    [[nodiscard]] double typicalPitch() const { return _typicalPitch; }

private:
    [[nodiscard]] std::string nameOf(Unit unit) const;
    void findTypicalSounds();

    const Voice& _voice;
    std::vector<Entry> _entries;
    std::vector<std::vector<int>> _phones;
    double _typicalPitch = 0;
    std::vector<std::map<double, Typical>> _typicalByDynamic;  ///< Each phone has a map.
};

/// Returns how unlike two classes are: 0 for the same class, and up to about 3 for a vowel against a voiceless stop.
[[nodiscard]] float classDistance(PhoneClass a, PhoneClass b);

}  // namespace vocalise
