#include "app/workflow/exchange/LabelMerge.h"

#include "analysis/phonetics/HeardSilences.h"
#include "analysis/phonetics/WordMatch.h"
#include "app/workflow/review/MarkSlots.h"
#include "storage/formats/Text.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

namespace {

std::ptrdiff_t countBreaths(const Annotation& annotation, const PhoneSet& phones) {
    return std::ranges::count_if(annotation.segments, [&](const Segment& own) { return phones.isBreath(own.phoneme); });
}

/// Returns the export that the file is most like. One with breaths has every mark of one without, so the numbers of
/// segments and breaths count too. A tie goes to the oldest, which lets the file move the fewest marks.
Annotation likeliestExport(const LabelHistory& history, const Annotation& theirs, const PhoneSet& phones) {
    const std::vector<SlotMark> marks = personsMarksOf(theirs);
    const auto likeness = [&](const Annotation& version) {
        const auto shared = std::ranges::count_if(
            marks, [times = MarkTimes(version)](const SlotMark& mark) { return times.has(mark); });
        return std::tuple{shared, -std::abs(std::ssize(version.segments) - std::ssize(theirs.segments)),
                          -std::abs(countBreaths(version, phones) - countBreaths(theirs, phones))};
    };
    return history.exported.empty() ? Annotation{} : *std::ranges::max_element(history.exported, {}, likeness);
}

/// Returns the share of the file's boundaries that are among some marks, and their number. The first start is no
/// boundary.
std::pair<double, std::size_t> boundariesAmong(const Annotation& theirs, const MarkTimes& times) {
    std::size_t shared = 0;
    for (std::size_t index = 1; index < theirs.segments.size(); ++index) {
        shared += times.has({index, 0, theirs.segments[index].start.time}) ? 1 : 0;
    }
    return {static_cast<double>(shared) / static_cast<double>(std::max<std::size_t>(2, theirs.segments.size()) - 1),
            shared};
}

/// Holds the version that a file was made from.
struct FileBase {
    Annotation annotation;
    bool isKnown = false;     ///< If this is not set, the file may owe nothing to the version, which is a guess.
    bool isAnothers = false;  ///< This is set if another bank exported it, whose corrections may be new to this one.
};

FileBase baseOfFile(const Annotation& ours, const Annotation& theirs, const LabelHistory& history,
                    const LabelOrigin& origin, const PhoneSet& phones) {
    if (const Annotation& record = origin.exported.annotation; !record.segments.empty()) {
        const auto isRecord = [&, marks = personsMarksOf(record, true)](const Annotation& version) {
            return haveSamePhonemes(version, record, phones) &&
                   std::ranges::all_of(marks,
                                       [times = MarkTimes(version)](const SlotMark& own) { return times.has(own); });
        };
        return {record, true, std::ranges::none_of(history.exported, isRecord)};
    }
    // Labels that were made afresh meet few of the machine's boundaries within half a millisecond: about a twentieth,
    // where the two lie some 10 ms apart. These shares are estimates well above that.
    constexpr double shareOfExport = 1.0 / 3;
    constexpr double shareOfCopy = 0.5;
    const Annotation exported = likeliestExport(history, theirs, phones);
    if (!exported.segments.empty() && boundariesAmong(theirs, MarkTimes(exported)).first >= shareOfExport) {
        return {exported, true};
    }
    // A copy of this bank has the same automatic marks, so its labels are known even if their record is lost.
    std::vector<SlotMark> automatic = personsMarksOf(ours, true);
    std::erase_if(automatic,
                  [&](const SlotMark& own) { return ours.segments[own.segment].marks()[own.kind].byPerson(); });
    if (const auto [share, count] = boundariesAmong(theirs, MarkTimes(automatic)); share >= shareOfCopy && count > 2) {
        return {ours, true};
    }
    return {exported};
}

/// Returns whether a file was exported with no more breaths than the take has once its heard ones are hidden.
bool neverHadHeardBreaths(const Annotation& hidden, const Annotation& theirs, const LabelHistory& history,
                          const LabelOrigin& origin, const PhoneSet& phones) {
    const Annotation base = baseOfFile(hidden, theirs, history, origin, phones).annotation;
    return !base.segments.empty() &&
           std::max(countBreaths(theirs, phones), countBreaths(base, phones)) <= countBreaths(hidden, phones);
}

class Merger {
public:
    Merger(const Annotation& ours, const Annotation& theirs, const LabelHistory& history, MergeRule rule,
           const PhoneSet& phones, std::span<const PromptWord> words, const LabelOrigin& origin)
        : _ours(ours), _theirs(theirs), _phones(phones), _origin(origin), _replaces(rule == MergeRule::Replace),
          _theirMarks(personsMarksOf(theirs)), _source(baseOfFile(ours, theirs, history, origin, phones)),
          _base(_source.annotation), _lastImport(_replaces ? Annotation{} : history.imported), _exported(_base),
          _imported(_lastImport), _handedOn(marksHandedOn()) {
        for (const SlotMark& mark :
             _replaces ? std::vector<SlotMark>{} : personsMarksOf(ours, rule == MergeRule::KeepEverything)) {
            const bool isTheirsToMove =
                rule == MergeRule::KeepCorrections && _imported.has(mark) && _exported.has(mark);
            (isTheirsToMove ? _yielding : _kept).push_back(mark);
        }
        const bool hasOtherSounds =
            !_base.segments.empty() && phones.sounded(ours.phonemes()) != phones.sounded(_base.phonemes());
        _bringsPhonemes = _source.isAnothers && _base.phonemesEdited && (hasOtherSounds || ours.segments.empty());
        // The bank's phonemes may have been changed since the export, by another colleague's file or by a new prompt.
        // That is not so if a build has only chosen another way to sing the same words.
        const bool haveChangedSince = hasOtherSounds && !_bringsPhonemes &&
                                      (ours.hasPersonsMarks() || !followsWords(_base.phonemes(), words, phones));
        _keepsPhonemes = rule == MergeRule::KeepEverything ||
                         (rule == MergeRule::KeepCorrections && (ours.phonemesEdited || haveChangedSince));
    }

    [[nodiscard]] LabelMerge run() const {
        std::optional<LabelMerge> merge = _keepsPhonemes ? std::nullopt : onPhonemesOf(_theirs);
        if (!merge) {
            merge = onPhonemesOf(_ours);
            if (!haveSamePhonemes(_theirs, _ours, _phones) &&
                (_bringsPhonemes || !haveSamePhonemes(_theirs, _base, _phones)) &&
                !haveSamePhonemes(_theirs, _lastImport, _phones)) {
                merge->conflicts.insert(merge->conflicts.begin(), "the file has other phonemes");
            }
        }
        merge->isAsExported =
            !_bringsPhonemes && haveSamePhonemes(_theirs, _base, _phones) && hasBreathsAsExported() &&
            std::ranges::none_of(_theirMarks, [this](const SlotMark& mark) { return isAPersons(mark); });
        return *merge;
    }

private:
    /// Returns the marks that were a person's when they were exported, and that the take is yet to get.
    [[nodiscard]] MarkTimes marksHandedOn() const {
        std::vector<SlotMark> known;
        for (const auto& [mark, author] : _origin.known) {
            known.push_back({0, static_cast<std::size_t>(mark.first), mark.second});
        }
        // The bank's own history does not say whose an exported mark was, but its authors do.
        const bool hasRecord = !_origin.exported.annotation.segments.empty();
        std::vector<SlotMark> marks = personsMarksOf(_base, _replaces && !hasRecord);
        std::erase_if(marks, [&, had = MarkTimes(known)](const SlotMark& mark) {
            return _replaces ? !hasRecord && !had.has(mark) : had.has(mark);
        });
        return MarkTimes(marks);
    }

    /// The file must have the export's phonemes. An earlier release noted every breath that it exported as a pause.
    [[nodiscard]] bool hasBreathsAsExported() const {
        const bool namesBreaths = std::ranges::any_of(_ours.segments, [this](const Segment& own) {
            return own.labelOrigin == Origin::Person && _phones.isBreath(own.phoneme);
        });
        const auto isBreath = [this](const Segment& own) { return _phones.isBreath(own.phoneme); };
        return (namesBreaths && countBreaths(_base, _phones) == 0) ||
               std::ranges::equal(_theirs.segments, _base.segments, {}, isBreath, isBreath);
    }

    /// Returns whether someone has placed a mark of the file, there or in the bank that exported it.
    [[nodiscard]] bool isAPersons(const SlotMark& mark) const { return !_exported.has(mark) || _handedOn.has(mark); }
    [[nodiscard]] bool isMoved(const SlotMark& mark) const { return isAPersons(mark) && !_imported.has(mark); }

    /// Returns whether a boundary that the file has not moved becomes a person's all the same. That is so if the user
    /// vouches for it, or if someone has changed a phoneme beside it.
    [[nodiscard]] bool isVouchedFor(const SlotMark& boundary) const {
        if (_origin.vouches || !_source.isKnown || isAPersons(boundary)) {
            return true;
        }
        const std::size_t then = _base.indexAt(boundary.time + sameMarkSeconds);
        const auto isAlike = [&](std::size_t own, std::size_t exported) {
            const std::string& a = _theirs.segments[own].phoneme;
            const std::string& b = _base.segments[exported].phoneme;
            return _phones.find(a) == _phones.find(b) && _phones.isBreath(a) == _phones.isBreath(b);
        };
        return !isAlike(boundary.segment, then) ||
               (boundary.segment > 0 && then > 0 && !isAlike(boundary.segment - 1, then - 1));
    }

    /// Returns the phonemes of `frame` with the bank's own automatic boundaries, which a build may have improved.
    [[nodiscard]] Annotation withOurBoundaries(Annotation frame, const SegmentPlaces& ourPlaces) const {
        for (std::size_t index = 1; index < ourPlaces.size() && !_replaces; ++index) {
            const std::optional<std::size_t> place = ourPlaces[index];
            if (place && *place > 0 && ourPlaces[index - 1] == *place - 1) {
                frame.segments[*place].start = _ours.segments[index].start;
                frame.segments[*place].confidence = _ours.segments[index].confidence;
            }
        }
        return frame;
    }

    [[nodiscard]] std::string conflictOver(const SlotMark& mark, const PinnedMarks& pins,
                                           const SegmentPlaces& places) const {
        constexpr std::array kinds{"the start of ", "the start of the stable part of ", "the cut in ",
                                   "the end of the stable part of "};
        const std::optional<std::size_t> slot = slotOf(mark, places);
        const std::optional<double> own = slot ? pins.at(*slot) : std::nullopt;
        return kinds[mark.kind] + inQuotes(_theirs.segments[mark.segment].phoneme) + " is at " +
               formatNumber(mark.time, 3) + " s in the file, " +
               (own ? "and at " + formatNumber(*own, 3) + " s in the bank"
                    : "where the bank's marks leave no place for it");
    }

    /// A file has no words, and does not say which silences the aligner heard. One that it has left alone stays heard.
    void keepWhatFilesLack(const SegmentPlaces& ourPlaces, Annotation& merged) const {
        for (std::size_t index = 0; index < ourPlaces.size(); ++index) {
            const std::optional<std::size_t> place = ourPlaces[index];
            if (!place) {
                continue;
            }
            const Segment& own = _ours.segments[index];
            Segment& segment = merged.segments[*place];
            if (!_phones.isSilence(segment.phoneme)) {
                segment.word = own.word;
            } else if (segment.phoneme == own.phoneme && _exported.has({*place, 0, segment.start.time})) {
                segment.labelOrigin = own.labelOrigin;
            }
        }
    }

    /// Merges the marks onto the phonemes of `frame`. Returns nothing if those are the file's, and a mark that must be
    /// kept has no place among them.
    [[nodiscard]] std::optional<LabelMerge> onPhonemesOf(const Annotation& frame) const {
        const SegmentPlaces ourPlaces = counterparts(_ours, frame, _phones);
        const SegmentPlaces theirPlaces = counterparts(_theirs, frame, _phones);
        PinnedMarks pins(withOurBoundaries(frame, ourPlaces));
        for (const SlotMark& mark : _kept) {
            if (!pins.pin(mark, ourPlaces) && &frame != &_ours) {
                return std::nullopt;
            }
        }
        LabelMerge merge{.accepted = _theirs};
        for (const SlotMark& mark : _theirMarks) {
            if (isMoved(mark) && !pins.pin(mark, theirPlaces)) {
                merge.conflicts.push_back(conflictOver(mark, pins, theirPlaces));
                markInSlot(merge.accepted, mark.slot()).time = -1;
            }
        }
        for (const SlotMark& mark : _yielding) {
            pins.pin(mark, ourPlaces);
        }
        // Unmoved stable parts stay automatic in any case, so that they can follow the boundaries that moved.
        for (const SlotMark& mark : _theirMarks) {
            if (mark.kind == 0 && !isMoved(mark) && isVouchedFor(mark)) {
                pins.pin(mark, theirPlaces);
            } else if (!isAPersons(mark) && !_imported.has(mark)) {
                markInSlot(merge.accepted, mark.slot()).time = -1;
            }
        }
        merge.annotation = pins.settled();
        merge.annotation.phonemesEdited = frame.phonemesEdited || (_bringsPhonemes && &frame == &_theirs);
        keepWhatFilesLack(ourPlaces, merge.annotation);
        return merge;
    }

    const Annotation& _ours;
    const Annotation& _theirs;
    const PhoneSet& _phones;
    const LabelOrigin& _origin;
    bool _replaces;
    std::vector<SlotMark> _theirMarks;
    FileBase _source;
    const Annotation& _base;
    Annotation _lastImport;
    MarkTimes _exported;
    MarkTimes _imported;
    MarkTimes _handedOn;
    std::vector<SlotMark> _kept;
    std::vector<SlotMark> _yielding;
    bool _bringsPhonemes = false;  ///< Whether a person gave the take other phonemes in the bank that exported it.
    bool _keepsPhonemes = false;
};

}  // namespace

LabelMerge mergeLabels(const Annotation& ours, const Annotation& theirs, const LabelHistory& history, MergeRule rule,
                       const PhoneSet& phones, std::span<const PromptWord> words, const LabelOrigin& origin) {
    rule = ours.segments.empty() ? MergeRule::Replace : rule;
    // A file that never had the heard breaths has not removed them. They are hidden from the merge and put back after
    // it, unless that loses a person's mark.
    if (const Annotation hidden = withoutHeardBreaths(ours, phones);
        rule != MergeRule::Replace && hidden != ours && neverHadHeardBreaths(hidden, theirs, history, origin, phones)) {
        LabelMerge merge = Merger(hidden, theirs, history, rule, phones, words, origin).run();
        Annotation whole = withHeardBreathsOf(ours, merge.annotation, phones);
        if (countReplacedMarks(merge.annotation, whole, phones) == 0 &&
            countReplacedMarks(ours, whole, phones) <= countReplacedMarks(hidden, merge.annotation, phones)) {
            merge.annotation = std::move(whole);
            return merge;
        }
    }
    return Merger(ours, theirs, history, rule, phones, words, origin).run();
}

int countReplacedMarks(const Annotation& before, const Annotation& after, const PhoneSet& phones) {
    const auto keyOf = [&](const Annotation& own, const SlotMark& mark, double shift) {
        return std::tuple{phones.find(own.segments[mark.segment].phoneme), mark.kind, mark.time + shift};
    };
    std::set<std::tuple<std::optional<int>, std::size_t, double>> kept;
    for (const SlotMark& mark : personsMarksOf(after)) {
        kept.insert(keyOf(after, mark, 0));
    }
    return static_cast<int>(std::ranges::count_if(personsMarksOf(before), [&](const SlotMark& mark) {
        return kept.lower_bound(keyOf(before, mark, -sameMarkSeconds)) ==
               kept.upper_bound(keyOf(before, mark, sameMarkSeconds));
    }));
}

}  // namespace vocalise
