#include "app/workflow/merge/MarkMerge.h"

#include "app/workflow/review/MarkSlots.h"

namespace vocalise {

namespace {

/// Returns the marks that a bank's open or settled conflicts hold.
MarkTimes marksInConflicts(const TakeWork& work, bool isSettled) {
    std::vector<SlotMark> marks;
    for (const Conflict& conflict : work.conflicts) {
        if (conflict.isSettled == isSettled && conflict.subject == Conflict::Subject::Mark) {
            marks.push_back({0, static_cast<std::size_t>(conflict.kind), conflict.time});
        } else if (conflict.isSettled == isSettled) {
            std::ranges::copy(personsMarksOf(conflict.annotation), std::back_inserter(marks));
        }
    }
    return MarkTimes(marks);
}

/// Describes a person's marks in one of the two banks.
struct BankMarks {
    BankMarks(const TakeVersion& version, const Annotation& frame, const PhoneSet& phones)
        : authors(version.authors), marks(personsMarksOf(version.work.annotation)), current(marks),
          rejected(marksInConflicts(version.work, true)), listed(marksInConflicts(version.work, false)),
          places(samePhonemesIn(version.work.annotation, frame, phones)) {
        // The first start is the start of the take, which nobody places.
        hasFixedStart = std::erase_if(marks, [](const SlotMark& own) { return own.slot() == 0; }) > 0;
    }

    [[nodiscard]] std::string authorOf(const SlotMark& mark) const {
        const auto author = authors.find(mark.key());
        return author != authors.end() ? author->second : "";
    }

    /// Returns whether this bank has had a mark of the other, by the same author, and has it no longer.
    [[nodiscard]] bool hasGivenUp(const SlotMark& mark, const BankMarks& other) const {
        return !current.has(mark) && authors.contains(mark.key()) && authorOf(mark) == other.authorOf(mark);
    }

    /// Returns whether this bank has settled a conflict against a mark of the other. That no longer holds if the other
    /// has the mark in spite of knowing so.
    [[nodiscard]] bool rejects(const SlotMark& mark, const BankMarks& other) const {
        return rejected.has(mark) && !other.rejected.has(mark);
    }

    /// Returns whether this bank has a mark of the other, or has decided against it.
    [[nodiscard]] bool knows(const SlotMark& mark, const BankMarks& other) const {
        return current.has(mark) || hasGivenUp(mark, other) || rejects(mark, other);
    }

    /// Returns a mark's slot in the frame. No boundary can be the frame's first start.
    [[nodiscard]] std::optional<std::size_t> slotInFrame(const SlotMark& mark) const {
        const std::optional<std::size_t> slot = slotOf(mark, places);
        return slot != 0 ? slot : std::nullopt;
    }

    const MarkAuthors& authors;
    std::vector<SlotMark> marks;
    MarkTimes current;
    MarkTimes rejected;
    MarkTimes listed;
    SegmentPlaces places;
    bool hasFixedStart = false;
};

class MarkMerger {
public:
    MarkMerger(const Annotation& frame, const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones)
        : _frame(frame), _ours(ours, frame, phones), _theirs(theirs, frame, phones),
          _hasTheirSounds(phones.sounded(frame.phonemes()) == phones.sounded(theirs.work.annotation.phonemes())),
          _hasOurSounds(phones.sounded(frame.phonemes()) == phones.sounded(ours.work.annotation.phonemes())) {}

    [[nodiscard]] MarkMerge run() {
        for (const SlotMark& mark : _ours.marks) {
            if (const std::optional<std::size_t> slot = _ours.slotInFrame(mark)) {
                _slots[*slot].ours = mark;
            } else if (!_theirs.knows(mark, _ours)) {
                _merge.losesOurs = true;
            }
        }
        for (const SlotMark& mark : _theirs.marks) {
            if (const std::optional<std::size_t> slot = _theirs.slotInFrame(mark)) {
                _slots[*slot].theirs = mark;
            } else if (!_ours.knows(mark, _theirs) && !_ours.listed.has(mark)) {
                _merge.losesTheirs = true;
            }
        }
        for (auto& [slot, own] : _slots) {
            own.outcome = outcomeOf(own);
            notePair(own);
        }
        std::optional<PinnedMarks> pins;
        while (!(pins = pinned())) {
            // Each attempt that fails turns a mark into a conflict, so this ends.
        }
        _merge.annotation = _frame.segments.empty() ? _frame : pins->settled();
        for (const auto& [slot, own] : _slots) {
            account(slot, own);
        }
        return std::move(_merge);
    }

private:
    enum class Outcome { Keep, Take, Release, Contest };

    struct Slot {
        std::optional<SlotMark> ours;
        std::optional<SlotMark> theirs;
        Outcome outcome = Outcome::Keep;
    };

    [[nodiscard]] Outcome outcomeOf(const Slot& slot) {
        const bool theyHaveMovedOn = slot.ours && _theirs.hasGivenUp(*slot.ours, _ours);
        if (!slot.theirs) {
            const bool isDropped = _theirs.knows(*slot.ours, _ours) && !_theirs.current.has(*slot.ours);
            return isDropped && _hasTheirSounds ? Outcome::Release : Outcome::Keep;
        }
        const SlotMark& theirs = *slot.theirs;
        if (slot.ours && std::abs(slot.ours->time - theirs.time) < sameMarkSeconds) {
            return Outcome::Keep;
        }
        // A phoneme that this bank lacks comes with all its marks, even those that went when it was removed here.
        if (std::ranges::count(_ours.places, _theirs.places[theirs.segment]) == 0 && _hasTheirSounds &&
            !_hasOurSounds) {
            return Outcome::Take;
        }
        const bool haveTheySettled = slot.ours && _theirs.rejects(*slot.ours, _ours);
        if (_ours.rejects(theirs, _theirs)) {
            _merge.disputed += haveTheySettled ? 1 : 0;
            return Outcome::Keep;
        }
        if (haveTheySettled) {
            return Outcome::Take;
        }
        if (_ours.listed.has(theirs)) {
            return Outcome::Keep;
        }
        if (_ours.hasGivenUp(theirs, _theirs)) {
            _merge.outdated += theyHaveMovedOn ? 0 : 1;
            return theyHaveMovedOn ? Outcome::Contest : Outcome::Keep;
        }
        return !slot.ours || theyHaveMovedOn ? Outcome::Take : Outcome::Contest;
    }

    /// A mark that both banks have from one author, or that its own author has moved, says nothing of agreement.
    void notePair(const Slot& slot) {
        if (!slot.ours || !slot.theirs) {
            return;
        }
        const MarkPair pair{_ours.authorOf(*slot.ours), _theirs.authorOf(*slot.theirs), slot.ours->key().first,
                            std::abs(slot.ours->time - slot.theirs->time)};
        if (pair.ourAuthor != pair.theirAuthor ||
            (pair.seconds >= sameMarkSeconds && !_ours.hasGivenUp(*slot.theirs, _theirs) &&
             !_theirs.hasGivenUp(*slot.ours, _ours))) {
            _merge.pairs.push_back(pair);
        }
    }

    /// Pins this bank's marks and then the other's. If one of those crosses a pin, it is contested, and the pinning has
    /// to start again, since the mark that it was to replace now stays.
    [[nodiscard]] std::optional<PinnedMarks> pinned() {
        PinnedMarks pins(_frame);
        if (!_frame.segments.empty() && (_ours.hasFixedStart || (_theirs.hasFixedStart && _hasTheirSounds))) {
            pins.pin(0, 0);
        }
        for (const auto& [slot, own] : _slots) {
            const bool stays = own.outcome == Outcome::Keep || own.outcome == Outcome::Contest;
            if (own.ours && stays && !pins.pin(slot, own.ours->time)) {
                _merge.losesOurs = true;
            }
        }
        for (auto& [slot, own] : _slots) {
            if (own.outcome == Outcome::Take && !pins.pin(slot, own.theirs->time)) {
                own.outcome = Outcome::Contest;
                return std::nullopt;
            }
        }
        return pins;
    }

    void account(std::size_t slot, const Slot& own) {
        const std::size_t index = slot / marksInSegment;
        _merge.released += own.outcome == Outcome::Release ? 1 : 0;
        if (own.outcome == Outcome::Take) {
            _merge.gained[own.theirs->key()] = _theirs.authorOf(*own.theirs);
        } else if (own.outcome == Outcome::Contest && !_ours.listed.has(*own.theirs)) {
            _merge.conflicts.push_back({.start = _merge.annotation.segments[index].start.time,
                                        .end = _merge.annotation.endOf(index),
                                        .author = _theirs.authorOf(*own.theirs),
                                        .ourAuthor = own.ours ? _ours.authorOf(*own.ours) : "",
                                        .kind = own.theirs->key().first,
                                        .phoneme = _merge.annotation.segments[index].phoneme,
                                        .time = own.theirs->time,
                                        .ourTime = markInSlot(_merge.annotation, slot).time});
        }
    }

    const Annotation& _frame;
    BankMarks _ours;
    BankMarks _theirs;
    bool _hasTheirSounds;
    bool _hasOurSounds;
    std::map<std::size_t, Slot> _slots;
    MarkMerge _merge;
};

}  // namespace

MarkMerge mergeMarksOnto(const Annotation& frame, const TakeVersion& ours, const TakeVersion& theirs,
                         const PhoneSet& phones) {
    return MarkMerger(frame, ours, theirs, phones).run();
}

}  // namespace vocalise
