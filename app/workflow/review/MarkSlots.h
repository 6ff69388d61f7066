#pragma once

#include "analysis/phonetics/Edits.h"

#include <map>

/// A slot is the place of one mark among those of a take, which are numbered in order of time, four to a segment.
/// These types and functions carry marks from one version of a take to another. Any thread may use them.
namespace vocalise {

inline constexpr double sameMarkSeconds = 0.00051;  // Editors round to a millisecond.
inline constexpr std::size_t marksInSegment = 4;

struct SlotMark {
    std::size_t segment = 0;
    std::size_t kind = 0;  ///< The index of the mark within its segment; 0 is the start.
    double time = 0;

    [[nodiscard]] std::size_t slot() const { return segment * marksInSegment + kind; }
    /// Returns the kind and the time, by which a mark's author is known.
    [[nodiscard]] std::pair<MarkKind, double> key() const { return {static_cast<MarkKind>(kind), time}; }
};

[[nodiscard]] Mark& markInSlot(Annotation& annotation, std::size_t slot);
[[nodiscard]] std::vector<SlotMark> personsMarksOf(const Annotation& annotation, bool orAnyones = false);
[[nodiscard]] bool haveSamePhonemes(const Annotation& a, const Annotation& b, const PhoneSet& phones);

/// Holds the mark times of another version. Phonemes may have been added or removed since, so a mark is identified by
/// its kind and time alone.
class MarkTimes {
public:
    MarkTimes() = default;
    explicit MarkTimes(std::span<const SlotMark> marks);
    /// Holds every mark of a version, whoever placed it.
    explicit MarkTimes(const Annotation& version) : MarkTimes(personsMarksOf(version, true)) {}

    [[nodiscard]] bool has(const SlotMark& mark) const;

private:
    std::vector<std::pair<std::size_t, double>> _times;
};

/// Holds, for each segment of one version, the corresponding segment of another, if there is one.
using SegmentPlaces = std::vector<std::optional<std::size_t>>;

/// Finds the segments of `from` in `to` by their times, unless the two have the same phonemes.
[[nodiscard]] SegmentPlaces counterparts(const Annotation& from, const Annotation& to, const PhoneSet& phones);
/// Finds them as counterparts() does, but never on another phoneme, and by their order if only silences differ.
[[nodiscard]] SegmentPlaces samePhonemesIn(const Annotation& from, const Annotation& to, const PhoneSet& phones);

/// Returns a mark's slot in the other version, if its segment has a place there.
[[nodiscard]] std::optional<std::size_t> slotOf(const SlotMark& mark, const SegmentPlaces& places);

/// Fixes marks one after another on a row of phonemes. Each must keep in order with those that are fixed already.
class PinnedMarks {
public:
    explicit PinnedMarks(Annotation phonemes);

    [[nodiscard]] std::optional<double> at(std::size_t slot) const;
    /// Fixes a mark at a time if it fits there. Returns whether the mark is at that time.
    bool pin(std::size_t slot, double time);
    /// Fixes a mark of another version as pin() does, if it has a place.
    bool pin(const SlotMark& mark, const SegmentPlaces& places);
    /// Returns the annotation with the pinned marks as a person's, and the others moved only as their order needs.
    [[nodiscard]] Annotation settled() const;

private:
    using Pin = std::pair<std::size_t, double>;

    [[nodiscard]] bool fits(Pin own) const;
    void restoreInnerMarks(Annotation& result) const;

    Annotation _annotation;
    std::map<std::size_t, double> _pins;
    /// The pinned starts are also kept apart, since the marks between two starts may coincide with both.
    std::map<std::size_t, double> _starts;
};

}  // namespace vocalise
