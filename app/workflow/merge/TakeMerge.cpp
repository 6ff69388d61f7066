#include "app/workflow/merge/TakeMerge.h"

#include "app/workflow/review/MarkSlots.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

bool hasSeenAll(const std::vector<Change>& seen, const std::vector<Change>& made) {
    std::set<std::string_view> tokens;
    for (const Change& change : seen) {
        tokens.insert(change.token);
    }
    return std::ranges::all_of(made, [&](const Change& change) { return tokens.contains(change.token); });
}

std::vector<std::string> editedPhonemesOf(const Annotation& marks) {
    std::vector<std::string> phonemes;
    for (const Segment& segment : marks.segments) {
        if (marks.phonemesEdited && segment.labelOrigin == Origin::Person) {
            phonemes.push_back(segment.phoneme);
        }
    }
    return phonemes;
}

/// Returns whether a version of a take has all that a conflict holds.
bool holdsVersionOf(const TakeWork& work, const Conflict& conflict, const PhoneSet& phones) {
    const auto isHeld = [times = MarkTimes(personsMarksOf(work.annotation))](const SlotMark& mark) {
        return mark.time == 0 || times.has(mark);
    };
    switch (conflict.subject) {
    case Conflict::Subject::Mark:
        return isHeld({0, static_cast<std::size_t>(conflict.kind), conflict.time});
    case Conflict::Subject::Wording:
        return isSameWording(conflict.prompt, conflict.annotation, work, phones) &&
               std::ranges::all_of(personsMarksOf(conflict.annotation), isHeld);
    case Conflict::Subject::Pitch:
        return holdsPitch(work.pitch, conflict.pitch);
    case Conflict::Subject::Notes:
        break;
    }
    return holdsNotes(work.notes, conflict.notes);
}

/// Returns whether two conflicts hold the same version, whatever the banks in which they arose.
bool holdSameVersion(const Conflict& a, const Conflict& b) {
    return a.subject == b.subject && a.kind == b.kind && a.time == b.time && a.prompt.text == b.prompt.text &&
           a.prompt.phonemes == b.prompt.phonemes && personsPart(a.annotation) == personsPart(b.annotation) &&
           holdsPitch(a.pitch, b.pitch) && holdsPitch(b.pitch, a.pitch) && holdsNotes(a.notes, b.notes) &&
           holdsNotes(b.notes, a.notes);
}

/// Brings over the other bank's conflicts with a third, and closes those of this bank that nothing is left of.
void mergeConflictLists(const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones, TakeMerge& merge) {
    std::vector<Conflict>& conflicts = merge.version.work.conflicts;
    for (Conflict other : theirs.work.conflicts) {
        const auto known =
            std::ranges::find_if(conflicts, [&](const Conflict& own) { return holdSameVersion(own, other); });
        const bool wasOurs =
            other.subject == Conflict::Subject::Mark && ours.authors.contains({other.kind, other.time});
        other.prompt.name = other.subject == Conflict::Subject::Wording ? ours.work.prompt.name : "";
        if (known != conflicts.end()) {
            known->isSettled = known->isSettled || other.isSettled;
        } else if ((other.isSettled || !wasOurs) && !holdsVersionOf(merge.version.work, other, phones)) {
            conflicts.push_back(std::move(other));
        }
    }
    std::erase_if(conflicts, [&](const Conflict& own) {
        return !own.isSettled && holdsVersionOf(merge.version.work, own, phones);
    });
    const auto countOpenBeyond = [](const std::vector<Conflict>& some, const std::vector<Conflict>& others) {
        return static_cast<int>(std::ranges::count_if(
            some, [&](const Conflict& own) { return !own.isSettled && std::ranges::count(others, own) == 0; }));
    };
    merge.report.conflicts = countOpenBeyond(conflicts, ours.work.conflicts);
    merge.report.settled = countOpenBeyond(ours.work.conflicts, conflicts);
}

/// Returns one note that says all that two do. A take's note is one line, so its parts stand between bars.
std::string joinedNote(std::string ours, const std::string& theirs) {
    if (theirs.find(ours) != std::string::npos) {
        return theirs;
    }
    for (const std::string_view part : split(theirs, '|')) {
        if (ours.find(trimmed(part)) == std::string::npos) {
            ours.append(" | ").append(trimmed(part));
        }
    }
    return ours;
}

/// Returns whether a bank's approval of the take is for the phonemes that it has now.
bool isApprovalValid(const TakeVersion& version, const Annotation& merged, const PhoneSet& phones) {
    return version.work.annotation.segments.empty() ||
           phones.sounded(merged.phonemes()) == phones.sounded(version.work.annotation.phonemes());
}

void mergeRemarks(const TakeVersion& ours, const TakeVersion& theirs, bool takesApproval, bool hasOtherSounds,
                  TakeMerge& merge) {
    Remarks& merged = merge.version.remarks;
    const auto choose = [&](Aspect aspect, auto member, const auto& both) {
        const Ahead ahead = whichIsAhead(ours, theirs, aspect);
        merged.*member = ahead == Ahead::Neither ? both : (ahead == Ahead::Ours ? ours : theirs).remarks.*member;
    };
    choose(Aspect::Star, &Remarks::starred, ours.remarks.starred || theirs.remarks.starred);
    choose(Aspect::Note, &Remarks::note, joinedNote(ours.remarks.note, theirs.remarks.note));
    if (takesApproval) {
        std::set<FindingKind> accepted = ours.remarks.accepted;
        accepted.insert(theirs.remarks.accepted.begin(), theirs.remarks.accepted.end());
        choose(Aspect::Done, &Remarks::done, ours.remarks.done || theirs.remarks.done);
        choose(Aspect::Accepted, &Remarks::accepted, accepted);
    } else if ((theirs.remarks.done && !merged.done) ||
               !std::ranges::includes(merged.accepted, theirs.remarks.accepted)) {
        merge.warnings.emplace_back("was approved in the other bank with other phonemes, so that does not count here");
    }
    if (hasOtherSounds && merged.done && !theirs.remarks.done) {
        merged.done = false;
        merge.warnings.emplace_back("has other phonemes now, and so is no longer done");
    }
    if (merged.note != ours.remarks.note && merged.note != theirs.remarks.note) {
        merge.warnings.emplace_back("has a note in both banks, and keeps both");
    }
    merge.report.gotRemarks = merged != ours.remarks;
}

/// Notes that this bank has now seen the other's changes. Those of an aspect in an open conflict stay unseen, so that a
/// merge the other way does not take this bank's version for the later one.
void mergeChanges(const TakeVersion& theirs, bool takesApproval, TakeMerge& merge) {
    const auto isContested = [&](Conflict::Subject subject) {
        return std::ranges::any_of(merge.version.work.conflicts,
                                   [subject](const Conflict& own) { return !own.isSettled && own.subject == subject; });
    };
    const std::map<Aspect, bool> isHeldBack{{Aspect::Wording, isContested(Conflict::Subject::Wording)},
                                            {Aspect::Pitch, isContested(Conflict::Subject::Pitch)},
                                            {Aspect::Notes, isContested(Conflict::Subject::Notes)},
                                            {Aspect::Done, !takesApproval},
                                            {Aspect::Accepted, !takesApproval}};
    for (auto& [aspect, changes] : merge.version.changes) {
        for (const Change& change : theirs.changes.at(aspect)) {
            if (!(isHeldBack.contains(aspect) && isHeldBack.at(aspect)) &&
                std::ranges::count(changes, change.token, &Change::token) == 0) {
                changes.push_back(change);
            }
        }
    }
}

}  // namespace

Ahead whichIsAhead(const TakeVersion& ours, const TakeVersion& theirs, Aspect aspect) {
    const bool weHaveSeenAll = hasSeenAll(ours.changes.at(aspect), theirs.changes.at(aspect));
    const bool theyHaveSeenAll = hasSeenAll(theirs.changes.at(aspect), ours.changes.at(aspect));
    return weHaveSeenAll == theyHaveSeenAll ? Ahead::Neither : (weHaveSeenAll ? Ahead::Ours : Ahead::Theirs);
}

bool isSameWording(const Prompt& prompt, const Annotation& marks, const TakeWork& other, const PhoneSet& phones) {
    // Without a person's marks, a take's phonemes are the aligner's choice among the ways to sing its prompt.
    return prompt.text == other.prompt.text && prompt.phonemes == other.prompt.phonemes &&
           editedPhonemesOf(marks) == editedPhonemesOf(other.annotation) &&
           (!marks.hasPersonsMarks() || !other.annotation.hasPersonsMarks() ||
            phones.sounded(marks.phonemes()) == phones.sounded(other.annotation.phonemes()));
}

TakeMerge mergeTake(const TakeVersion& ours, const TakeVersion& theirs, const PhoneSet& phones) {
    TakeMerge merge{{ours.work, ours.remarks, {}, ours.changes}};
    mergeMarks(ours, theirs, phones, merge);
    mergePitch(ours, theirs, merge);
    mergeNotes(ours, theirs, merge);
    mergeConflictLists(ours, theirs, phones, merge);
    const bool takesApproval = isApprovalValid(theirs, merge.version.work.annotation, phones);
    mergeRemarks(ours, theirs, takesApproval, !isApprovalValid(ours, merge.version.work.annotation, phones), merge);
    mergeChanges(theirs, takesApproval, merge);
    return merge;
}

}  // namespace vocalise
