#include "app/workflow/merge/TakeMerge.h"
#include "app/workflow/review/Settling.h"

// This file merges a person's corrections of f0 and of notes.

namespace vocalise {

namespace {

/// Returns whether any open or settled conflict passes a test.
template <typename Test>
bool anyConflict(const TakeVersion& version, bool isSettled, Test test) {
    return std::ranges::any_of(version.work.conflicts,
                               [&](const Conflict& own) { return own.isSettled == isSettled && test(own); });
}

/// Removes the open conflicts of a subject whose version the other bank had, and has changed since.
template <typename IsCurrent>
void dropOutdatedConflicts(const TakeVersion& theirs, Conflict::Subject subject, Aspect aspect, IsCurrent isCurrent,
                           TakeMerge& merge) {
    std::erase_if(merge.version.work.conflicts, [&](const Conflict& own) {
        return !own.isSettled && own.subject == subject && !own.author.empty() &&
               own.author == theirs.lastAuthorOf(aspect) && !isCurrent(own) &&
               !anyConflict(theirs, false, [&](const Conflict& other) {
                   return other.subject == subject && other.start == own.start && other.author == own.author;
               });
    });
}

bool isSameNote(const TierNote& a, const TierNote& b) {
    // A note starts and ends with its vowel, whose automatic boundaries may differ by about this between two builds.
    constexpr double sameSeconds = 0.03;
    return a.pitch == b.pitch && std::abs(a.start - b.start) < sameSeconds && std::abs(a.end - b.end) < sameSeconds;
}

/// Holds the notes of both banks that lie on one stretch.
struct NoteGroup {
    NoteTier ours;
    NoteTier theirs;
};

std::vector<NoteGroup> groupsOfRivals(const NoteTier& ours, const NoteTier& theirs) {
    std::vector<std::pair<TierNote, bool>> all;
    for (const NoteTier* tier : {&ours, &theirs}) {
        for (const TierNote& note : *tier) {
            all.emplace_back(note, tier == &ours);
        }
    }
    std::ranges::stable_sort(all, {}, [](const auto& own) { return own.first.start; });
    std::vector<NoteGroup> groups;
    for (const auto& [note, isOurs] : all) {
        const auto isRival = [&own = note](const TierNote& other) { return areRivals(own, other); };
        if (groups.empty() || std::ranges::none_of(isOurs ? groups.back().theirs : groups.back().ours, isRival)) {
            groups.emplace_back();
        }
        (isOurs ? groups.back().ours : groups.back().theirs).push_back(note);
    }
    return groups;
}

}  // namespace

bool holdsPitch(const PitchCorrection& version, const PitchCorrection& part) {
    return std::ranges::all_of(part, [&](const auto& frame) {
        const auto own = version.find(frame.first);
        return own != version.end() && isSameCorrection(own->second, frame.second);
    });
}

bool holdsNotes(const NoteTier& version, const NoteTier& part) {
    return std::ranges::all_of(part, [&](const TierNote& note) {
        return std::ranges::any_of(version, [&](const TierNote& own) { return isSameNote(own, note); });
    });
}

void mergePitch(const TakeVersion& ours, const TakeVersion& theirs, TakeMerge& merge) {
    constexpr int widestGap = 20;  // frames; contested frames within 100 ms are heard, and so settled, as one place
    PitchCorrection& merged = merge.version.work.pitch;
    const Ahead ahead = whichIsAhead(ours, theirs, Aspect::Pitch);
    merged = ahead == Ahead::Theirs ? theirs.work.pitch : merged;
    dropOutdatedConflicts(
        theirs, Conflict::Subject::Pitch, Aspect::Pitch,
        [&](const Conflict& own) { return holdsPitch(theirs.work.pitch, own.pitch); }, merge);
    std::vector<Conflict> raised;
    for (const auto& [frame, value] : ahead == Ahead::Neither ? theirs.work.pitch : PitchCorrection{}) {
        const auto holding = [at = frame](const CorrectedPitch& f0) {
            return [part = PitchCorrection{{at, f0}}](const Conflict& own) { return holdsPitch(own.pitch, part); };
        };
        const auto own = merged.find(frame);
        if ((own != merged.end() && isSameCorrection(own->second, value)) || anyConflict(ours, true, holding(value))) {
            continue;
        }
        if (own != merged.end() && anyConflict(theirs, true, holding(own->second))) {
            own->second = value;
        } else if (!anyConflict(merge.version, false, holding(value)) && !merged.emplace(frame, value).second) {
            if (raised.empty() || frame - raised.back().pitch.rbegin()->first > widestGap) {
                raised.push_back({Conflict::Subject::Pitch, false, frameTime(frame), 0,
                                  theirs.lastAuthorOf(Aspect::Pitch), ours.lastAuthorOf(Aspect::Pitch)});
            }
            raised.back().pitch[frame] = value;
            raised.back().end = frameTime(frame + 1);
        }
    }
    std::ranges::move(raised, std::back_inserter(merge.version.work.conflicts));
    merge.report.gotPitch = merged != ours.work.pitch;
}

void mergeNotes(const TakeVersion& ours, const TakeVersion& theirs, TakeMerge& merge) {
    const Ahead ahead = whichIsAhead(ours, theirs, Aspect::Notes);
    dropOutdatedConflicts(
        theirs, Conflict::Subject::Notes, Aspect::Notes,
        [&](const Conflict& own) { return holdsNotes(theirs.work.notes, own.notes); }, merge);
    NoteTier merged = ahead == Ahead::Theirs ? theirs.work.notes : ours.work.notes;
    if (ahead == Ahead::Neither) {
        merged.clear();
        for (const NoteGroup& group : groupsOfRivals(ours.work.notes, theirs.work.notes)) {
            const auto holding = [](const NoteTier& notes) {
                return [&notes](const Conflict& own) { return !notes.empty() && holdsNotes(own.notes, notes); };
            };
            const bool isKnown = holdsNotes(group.ours, group.theirs) || anyConflict(ours, true, holding(group.theirs));
            const bool isListed = anyConflict(merge.version, false, holding(group.theirs));
            const bool takes =
                !isKnown && (anyConflict(theirs, true, holding(group.ours)) || (group.ours.empty() && !isListed));
            std::ranges::copy(takes ? group.theirs : group.ours, std::back_inserter(merged));
            if (!isKnown && !takes && !isListed) {
                merge.version.work.conflicts.push_back({.subject = Conflict::Subject::Notes,
                                                        .start = group.theirs.front().start,
                                                        .end = group.theirs.back().end,
                                                        .author = theirs.lastAuthorOf(Aspect::Notes),
                                                        .ourAuthor = ours.lastAuthorOf(Aspect::Notes),
                                                        .notes = group.theirs});
            }
        }
        std::ranges::stable_sort(merged, {}, &TierNote::middle);
    }
    merge.report.gotNotes = merged != ours.work.notes;
    merge.version.work.notes = std::move(merged);
}

}  // namespace vocalise
