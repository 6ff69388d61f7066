#include "analysis/Words.h"
#include "app/workflow/merge/MarkMerge.h"
#include "app/workflow/review/MarkSlots.h"

// This file decides whose prompt and phonemes a merged take has, and has the marks merged onto those.

namespace vocalise {

namespace {

bool hasConflictOverWording(const TakeVersion& version, bool isSettled, const TakeWork& wording,
                            const PhoneSet& phones) {
    return std::ranges::any_of(version.work.conflicts, [&](const Conflict& own) {
        return own.isSettled == isSettled && own.subject == Conflict::Subject::Wording &&
               isSameWording(own.prompt, own.annotation, wording, phones);
    });
}

/// Returns whether one bank has marked the take done, and the other has not yet seen that.
bool isNewlyDone(const TakeVersion& one, const TakeVersion& other) {
    return one.remarks.done && !other.remarks.done && whichIsAhead(one, other, Aspect::Done) != Ahead::Theirs &&
           !one.work.annotation.segments.empty();
}

/// Returns whose phonemes and automatic marks the take gets where the two have the same wording.
Ahead leadInSameWording(const TakeVersion& ours, const TakeVersion& theirs, bool haveSameSounds) {
    const Annotation& own = ours.work.annotation;
    const bool isUnclaimed = !own.hasPersonsMarks() && !ours.remarks.done;
    // A take that is done keeps its automatic marks, so they must be those that were approved.
    const bool needsTheirs =
        (isNewlyDone(theirs, ours) && (haveSameSounds || isUnclaimed)) ||
        (theirs.work.annotation.hasPersonsMarks() && !haveSameSounds && (isUnclaimed || own.segments.empty()));
    return needsTheirs ? Ahead::Theirs : Ahead::Ours;
}

/// Returns whose wording the take gets where the two differ, or neither's if that is a conflict.
Ahead leadInOtherWording(const TakeVersion& ours, const TakeVersion& theirs, bool haveSameSounds,
                         const PhoneSet& phones) {
    if (hasConflictOverWording(ours, true, theirs.work, phones) || theirs.work.prompt.phonemes.empty()) {
        return Ahead::Ours;
    }
    if (hasConflictOverWording(theirs, true, ours.work, phones) || ours.work.prompt.phonemes.empty()) {
        return Ahead::Theirs;
    }
    Ahead ahead = whichIsAhead(ours, theirs, Aspect::Wording);
    // A bank of an earlier version has noted no changes, but edited phonemes are later than those of the prompt.
    const bool isSamePrompt =
        ours.work.prompt.text == theirs.work.prompt.text && ours.work.prompt.phonemes == theirs.work.prompt.phonemes;
    if (ahead == Ahead::Neither && isSamePrompt &&
        ours.work.annotation.phonemesEdited != theirs.work.annotation.phonemesEdited) {
        ahead = ours.work.annotation.phonemesEdited ? Ahead::Ours : Ahead::Theirs;
    }
    // Whoever has marked a take done has said that its phonemes are right.
    const bool undoesApproval =
        !haveSameSounds && (ahead == Ahead::Theirs ? isNewlyDone(ours, theirs) : isNewlyDone(theirs, ours));
    return undoesApproval || (ahead == Ahead::Theirs && hasConflictOverWording(ours, false, theirs.work, phones))
               ? Ahead::Neither
               : ahead;
}

/// Returns `base` with the other version's pauses and breaths wherever only that has a person's marks on them. Two
/// builds may hear different silences between the same sounds.
Annotation withMarkedSilencesOf(const Annotation& other, const Annotation& base, const PhoneSet& phones) {
    const auto silencesFrom = [&](const Annotation& marks, std::size_t first) {
        const auto rest = std::span(marks.segments).subspan(first);
        const auto sound =
            std::ranges::find_if(rest, [&](const Segment& own) { return !phones.isSilence(own.phoneme); });
        return rest.first(sound - rest.begin());
    };
    Annotation result{{}, base.duration};
    for (std::size_t own = 0, theirs = 0; own <= base.segments.size(); ++own, ++theirs) {
        const std::span<const Segment> kept = silencesFrom(base, own);
        const std::span<const Segment> offered = silencesFrom(other, theirs);
        const bool isOffered = offered.size() > kept.size() && std::ranges::any_of(offered, &Segment::hasPersonsMark);
        std::ranges::copy(isOffered ? offered : kept, std::back_inserter(result.segments));
        own += kept.size();
        theirs += offered.size();
        if (own < base.segments.size()) {
            result.segments.push_back(base.segments[own]);
        }
    }
    return result;
}

MarkMerge marksUnder(const TakeVersion& lead, const TakeVersion& ours, const TakeVersion& theirs, bool haveSameSounds,
                     const PhoneSet& phones) {
    const Annotation& base = lead.work.annotation;
    MarkMerge merge = mergeMarksOnto(base, ours, theirs, phones);
    if ((merge.losesOurs || merge.losesTheirs) && haveSameSounds && !base.phonemesEdited && !base.segments.empty()) {
        const Annotation& other = (&lead == &ours ? theirs : ours).work.annotation;
        merge = mergeMarksOnto(withMarkedSilencesOf(other, base, phones), ours, theirs, phones);
    }
    return merge;
}

Conflict wordingConflict(const TakeVersion& ours, const TakeVersion& theirs) {
    const Annotation& marks = theirs.work.annotation;
    Conflict conflict{Conflict::Subject::Wording,        false, 0, marks.duration, theirs.lastAuthorOf(Aspect::Wording),
                      ours.lastAuthorOf(Aspect::Wording)};
    conflict.prompt = theirs.work.prompt;
    conflict.prompt.name = ours.work.prompt.name;
    conflict.annotation = marks;
    for (const SlotMark& mark : personsMarksOf(marks)) {
        const auto author = theirs.authors.find(mark.key());
        conflict.authors[mark.key()] = author != theirs.authors.end() ? author->second : "";
    }
    // The contested stretch runs from the first phoneme that differs to the last.
    const std::vector<std::string> own = ours.work.annotation.phonemes();
    const std::vector<std::string> other = marks.phonemes();
    const auto first = static_cast<std::size_t>(std::ranges::mismatch(other, own).in1 - other.begin());
    const auto alike = static_cast<std::size_t>(
        std::mismatch(other.rbegin(), other.rend(), own.rbegin(), own.rend()).first - other.rbegin());
    if (first < other.size()) {
        conflict.start = marks.segments[first].start.time;
        conflict.end = marks.endOf(std::max(first + 1, other.size() - alike) - 1);
    }
    return conflict;
}

/// Puts the other bank's whole version in the queue, in place of any earlier state of it.
void contestWording(const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones,
                    std::vector<Conflict>& conflicts) {
    const auto listed = std::ranges::find_if(conflicts, [&](const Conflict& own) {
        return !own.isSettled && own.subject == Conflict::Subject::Wording &&
               isSameWording(own.prompt, own.annotation, theirs.work, phones);
    });
    if (listed == conflicts.end()) {
        conflicts.push_back(wordingConflict(ours, theirs));
    } else if (personsPart(listed->annotation) != personsPart(theirs.work.annotation)) {
        *listed = wordingConflict(ours, theirs);
    }
}

/// Removes each open conflict whose mark the other bank has moved or released since.
void dropOutdatedMarks(const TakeVersion& theirs, std::vector<Conflict>& conflicts) {
    std::erase_if(conflicts, [&, current = MarkTimes(personsMarksOf(theirs.work.annotation))](const Conflict& own) {
        const auto author = theirs.authors.find({own.kind, own.time});
        const bool isOpenThere = std::ranges::any_of(theirs.work.conflicts, [&](const Conflict& other) {
            return !other.isSettled && other.kind == own.kind && other.time == own.time;
        });
        return !own.isSettled && own.subject == Conflict::Subject::Mark && author != theirs.authors.end() &&
               author->second == own.author && !isOpenThere &&
               !current.has({0, static_cast<std::size_t>(own.kind), own.time});
    });
}

void warnOfMarksLeft(const MarkMerge& marks, TakeMerge& merge) {
    if (marks.outdated > 0) {
        merge.warnings.push_back("has moved or released " + counted(marks.outdated, "mark") +
                                 " that the other bank still has as before");
    }
    if (marks.disputed > 0) {
        merge.warnings.push_back("keeps " + counted(marks.disputed, "mark") +
                                 " whose conflict the other bank has settled the other way");
    }
}

}  // namespace

void mergeMarks(const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones, TakeMerge& merge) {
    const bool isSame = isSameWording(ours.work.prompt, ours.work.annotation, theirs.work, phones);
    const bool haveSameSounds =
        phones.sounded(ours.work.annotation.phonemes()) == phones.sounded(theirs.work.annotation.phonemes());
    Ahead lead = isSame ? leadInSameWording(ours, theirs, haveSameSounds)
                        : leadInOtherWording(ours, theirs, haveSameSounds, phones);
    MarkMerge marks = marksUnder(lead == Ahead::Theirs ? theirs : ours, ours, theirs, haveSameSounds, phones);
    if (lead == Ahead::Theirs && marks.losesOurs) {
        marks = marksUnder(ours, ours, theirs, haveSameSounds, phones);
        lead = isSame ? Ahead::Ours : Ahead::Neither;
    }
    TakeWork& work = merge.version.work;
    if (lead == Ahead::Theirs) {
        work.prompt = theirs.work.prompt;
        work.prompt.name = ours.work.prompt.name;
        work.mismatch = theirs.work.mismatch;
    }
    dropOutdatedMarks(theirs, work.conflicts);
    if (lead == Ahead::Neither || marks.losesTheirs) {
        contestWording(ours, theirs, phones, work.conflicts);
    } else {
        std::ranges::move(marks.conflicts, std::back_inserter(work.conflicts));
    }
    merge.report.gotWording = lead == Ahead::Theirs && (!isSame || !haveSameSounds);
    merge.report.marks = static_cast<int>(marks.gained.size());
    merge.report.released = marks.released;
    if (lead == Ahead::Theirs || merge.report.marks + marks.released > 0) {
        work.annotation = std::move(marks.annotation);
        merge.version.authors = std::move(marks.gained);
    }
    if (work.annotation.isFullyMarked()) {
        work.mismatch.reset();  // A person's labels are never doubted.
    }
    merge.pairs = std::move(marks.pairs);
    warnOfMarksLeft(marks, merge);
}

}  // namespace vocalise
