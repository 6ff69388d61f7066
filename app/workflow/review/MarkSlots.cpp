#include "app/workflow/review/MarkSlots.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

namespace {

bool isSilenceAt(const Annotation& annotation, std::size_t index, const PhoneSet& phones) {
    return index < annotation.segments.size() && phones.isSilence(annotation.segments[index].phoneme);
}

/// Returns whether every phoneme that lies wholly between two pins can have some length.
bool leavesRoom(std::pair<std::size_t, double> first, std::pair<std::size_t, double> second) {
    constexpr double sliver = 1e-7;
    const std::size_t firstStart = (first.first + marksInSegment - 1) / marksInSegment;
    const std::size_t whole = std::max(second.first / marksInSegment, firstStart) - firstStart;
    return second.second - first.second >= sliver * static_cast<double>(whole);
}

/// Pairs the segments of two versions that have the same sounds. Two rows of silences are paired as far as they are
/// alike, and always in their first, whose start is the end of the sound before.
SegmentPlaces placesByOrder(const Annotation& from, const Annotation& to, const PhoneSet& phones) {
    SegmentPlaces places(from.segments.size());
    std::size_t other = 0;
    for (std::size_t index = 0; index < places.size(); ++index) {
        if (!isSilenceAt(from, index, phones)) {
            while (isSilenceAt(to, other, phones)) {
                ++other;
            }
            places[index] = other++;
        } else if (isSilenceAt(to, other, phones) &&
                   (!isSilenceAt(from, index - 1, phones) ||
                    phones.isBreath(from.segments[index].phoneme) == phones.isBreath(to.segments[other].phoneme))) {
            places[index] = other++;
        }
    }
    return places;
}

}  // namespace

Mark& markInSlot(Annotation& annotation, std::size_t slot) {
    Segment& own = annotation.segments[slot / marksInSegment];
    return *std::array{&own.start, &own.stableStart, &own.cut, &own.stableEnd}[slot % marksInSegment];
}

std::vector<SlotMark> personsMarksOf(const Annotation& annotation, bool orAnyones) {
    std::vector<SlotMark> marks;
    for (std::size_t index = 0; index < annotation.segments.size(); ++index) {
        for (std::size_t kind = 0; kind < marksInSegment; ++kind) {
            if (const Mark mark = annotation.segments[index].marks()[kind]; mark.byPerson() || orAnyones) {
                marks.push_back({index, kind, mark.time});
            }
        }
    }
    return marks;
}

bool haveSamePhonemes(const Annotation& a, const Annotation& b, const PhoneSet& phones) {
    const auto phone = [&](const Segment& segment) { return phones.find(segment.phoneme); };
    return std::ranges::equal(a.segments, b.segments, {}, phone, phone);
}

MarkTimes::MarkTimes(std::span<const SlotMark> marks) {
    for (const SlotMark& mark : marks) {
        _times.emplace_back(mark.kind, mark.time);
    }
    std::ranges::sort(_times);
}

bool MarkTimes::has(const SlotMark& mark) const {
    const auto next = std::ranges::lower_bound(_times, std::pair{mark.kind, mark.time - sameMarkSeconds});
    return next != _times.end() && *next <= std::pair{mark.kind, mark.time + sameMarkSeconds};
}

SegmentPlaces counterparts(const Annotation& from, const Annotation& to, const PhoneSet& phones) {
    const bool areAlike = haveSamePhonemes(from, to, phones);
    SegmentPlaces found(from.segments.size());
    for (std::size_t index = 0; index < found.size(); ++index) {
        const double start = from.segments[index].start.time;
        const double end = from.endOf(index);
        std::pair<bool, double> best{false, 0};
        for (std::size_t other = to.indexAt(start); !areAlike && other <= to.indexAt(end); ++other) {
            const double otherStart = to.segments[other].start.time;
            const double overlap = std::min(end, to.endOf(other)) - std::max(start, otherStart);
            const bool isSame = phones.find(from.segments[index].phoneme) == phones.find(to.segments[other].phoneme);
            const bool sharesEdge =
                std::min(std::abs(start - otherStart), std::abs(end - to.endOf(other))) < sameMarkSeconds;
            if (overlap > sameMarkSeconds && (isSame || sharesEdge) && std::pair{isSame, overlap} > best) {
                best = {isSame, overlap};
                found[index] = other;
            }
        }
        // A pause starts where its row of silences does, since an export may have merged them.
        while (found[index] && isSilenceAt(from, index, phones) && !isSilenceAt(from, index - 1, phones) &&
               isSilenceAt(to, *found[index], phones) && isSilenceAt(to, *found[index] - 1, phones) &&
               to.segments[*found[index]].start.time > start + sameMarkSeconds) {
            --*found[index];
        }
        found[index] = areAlike ? index : found[index];
    }
    return found;
}

SegmentPlaces samePhonemesIn(const Annotation& from, const Annotation& to, const PhoneSet& phones) {
    if (to.segments.empty()) {
        return SegmentPlaces(from.segments.size());
    }
    if (phones.sounded(from.phonemes()) == phones.sounded(to.phonemes())) {
        return placesByOrder(from, to, phones);
    }
    SegmentPlaces places = counterparts(from, to, phones);
    std::size_t firstFree = 0;
    for (std::size_t index = 0; index < places.size(); ++index) {
        std::optional<std::size_t>& place = places[index];
        if (place && *place >= firstFree &&
            phones.find(from.segments[index].phoneme) == phones.find(to.segments[*place].phoneme)) {
            firstFree = *place + 1;
        } else {
            place.reset();
        }
    }
    return places;
}

std::optional<std::size_t> slotOf(const SlotMark& mark, const SegmentPlaces& places) {
    const std::optional<std::size_t> place = places[mark.segment];
    return place ? std::optional(*place * marksInSegment + mark.kind) : std::nullopt;
}

PinnedMarks::PinnedMarks(Annotation phonemes) : _annotation(std::move(phonemes)) {
    _pins[_annotation.segments.size() * marksInSegment] = _annotation.duration;
    _starts = _pins;
}

std::optional<double> PinnedMarks::at(std::size_t slot) const {
    return _pins.contains(slot) ? std::optional(_pins.at(slot)) : std::nullopt;
}

bool PinnedMarks::pin(std::size_t slot, double time) {
    const auto next = _pins.lower_bound(slot);
    if (next->first == slot) {
        return std::abs(next->second - time) < sameMarkSeconds;
    }
    const bool isFit = (slot > 0 || time == 0) && fits({slot, time});
    if (isFit) {
        _pins[slot] = time;
        if (slot % marksInSegment == 0) {
            _starts[slot] = time;
        }
    }
    return isFit;
}

bool PinnedMarks::pin(const SlotMark& mark, const SegmentPlaces& places) {
    const std::optional<std::size_t> slot = slotOf(mark, places);
    return slot && pin(*slot, mark.time);
}

Annotation PinnedMarks::settled() const {
    PinnedMarks all = *this;
    Annotation result = _annotation;
    double before = 0;
    for (std::size_t slot = 0; slot < result.segments.size() * marksInSegment; ++slot) {
        Mark& mark = markInSlot(result, slot);
        if (const std::optional<double> pinned = at(slot)) {
            mark = {*pinned, Origin::Person};
        } else if (slot % marksInSegment != 0) {
            mark = {before};
        } else if (all.pin(slot, mark.time)) {
            mark.origin = Origin::Machine;
        } else {
            const Pin next = *_pins.lower_bound(slot);
            const std::size_t spans = (next.first - slot + marksInSegment - 1) / marksInSegment + 1;
            mark = {slot == 0 ? 0 : std::lerp(before, next.second, 1 / static_cast<double>(spans))};
            all.pin(slot, mark.time);
            result.segments[slot / marksInSegment].confidence = 0;
        }
        before = mark.time;
    }
    restoreInnerMarks(result);
    return result;
}

/// Moves each of the machine's stable edges and cuts from the earliest time that it can have towards the one it had.
void PinnedMarks::restoreInnerMarks(Annotation& result) const {
    double after = result.duration;
    for (std::size_t slot = result.segments.size() * marksInSegment; slot-- > 0;) {
        Mark& mark = markInSlot(result, slot);
        if (slot % marksInSegment != 0 && !mark.byPerson()) {
            // A file may give a cut and no stable part, whose edges then lie at the start.
            const std::array<Mark, 4> marks = _annotation.segments[slot / marksInSegment].marks();
            const double had =
                std::ranges::max(std::span(marks).subspan(1, slot % marksInSegment), {}, &Mark::time).time;
            mark.time = std::max(mark.time, std::min(had, after));
        }
        after = mark.time;
    }
}

bool PinnedMarks::fits(Pin own) const {
    return std::ranges::all_of(std::array{&_pins, &_starts}, [&](const std::map<std::size_t, double>* others) {
        const auto next = others->lower_bound(own.first);
        return leavesRoom(next == others->begin() ? Pin{0, 0} : Pin(*std::prev(next)), own) && leavesRoom(own, *next);
    });
}

}  // namespace vocalise
