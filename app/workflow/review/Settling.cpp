#include "app/workflow/review/Settling.h"

#include "analysis/Words.h"
#include "analysis/dsp/Numbers.h"
#include "app/workflow/review/MarkSlots.h"
#include "storage/formats/Text.h"

#include <utility>

namespace vocalise {

namespace {

/// Says whose a version is, as in " by Ann here".
std::string whoseVersion(const std::string& author, bool isOurs) {
    return (author.empty() ? "" : " by " + author) + (isOurs ? " here" : " in the other bank");
}

std::string bothVersions(const std::string& ours, const std::string& ourAuthor, const std::string& theirs,
                         const Conflict& conflict) {
    return ours + whoseVersion(ourAuthor, true) + ", and " + theirs + whoseVersion(conflict.author, false) + '.';
}

std::string contestedStretch(const Conflict& conflict) {
    return "From " + formatNumber(conflict.start, 2) + " to " + formatNumber(conflict.end, 2) + " s, ";
}

Finding markFinding(const Conflict& conflict, const Annotation& marks) {
    constexpr std::array names{"start of ", "stable start of ", "cut in ", "stable end of "};
    const std::string name = names[static_cast<std::size_t>(conflict.kind)];
    const std::optional<MarkId> id = contestedMark(conflict, marks);
    const Mark ours = id ? markOf(marks, *id) : Mark{conflict.time};
    const std::string author = ours.time == conflict.ourTime ? conflict.ourAuthor : "";
    // The severity reaches its top at 100 ms, which is an estimate of a slip that is plainly heard.
    const auto distance = static_cast<float>(ramp(std::abs(conflict.ourTime - conflict.time), 0.0, 0.1));
    return {FindingKind::Conflict, conflict.time, 0.55F + 0.2F * distance,
            "The " + name + inQuotes(conflict.phoneme) + " is " +
                bothVersions(id ? "at " + formatNumber(ours.time, 3) + " s" : "gone",
                             ours.byPerson() ? author : (id ? "the aligner" : ""),
                             "at " + formatNumber(conflict.time, 3) + " s", conflict),
            name + conflict.phoneme};
}

/// Returns where two rows of phonemes part, and each from just before that place.
std::tuple<std::size_t, std::string, std::string> partingOf(std::span<const std::string> ours,
                                                            std::span<const std::string> theirs) {
    constexpr std::size_t before = 2;  // These numbers of phonemes keep the message on three lines.
    constexpr std::size_t shown = 7;
    const auto parting = static_cast<std::size_t>(std::ranges::mismatch(ours, theirs).in1 - ours.begin());
    const std::size_t first = std::max(parting, before) - before;
    const auto quoted = [&](std::span<const std::string> own) {
        const std::size_t count = std::min(shown, own.size() - first);
        return '[' + std::string(first > 0 ? "… " : "") + joinSymbols(own.subspan(first, count)) +
               (first + count < own.size() ? " …]" : "]");
    };
    return {parting, quoted(ours), quoted(theirs)};
}

Finding wordingFinding(const Conflict& conflict, const TakeWork& work) {
    constexpr float severity = 0.78F;  // This is above any mark, and below a take that is of no use.
    const auto phonemesOf = [](const Prompt& prompt, const Annotation& marks) {
        return marks.segments.empty() ? prompt.phonemes : marks.phonemes();
    };
    if (work.prompt.text != conflict.prompt.text) {
        return {FindingKind::Conflict, conflict.start, severity,
                "The prompt is " + bothVersions(inQuotes(work.prompt.text), conflict.ourAuthor,
                                                inQuotes(conflict.prompt.text), conflict),
                "prompt"};
    }
    const auto [parting, ours, theirs] =
        partingOf(phonemesOf(work.prompt, work.annotation), phonemesOf(conflict.prompt, conflict.annotation));
    return {FindingKind::Conflict, conflict.start, severity,
            "The phonemes are " + bothVersions(ours, conflict.ourAuthor, theirs, conflict), "phonemes"};
}

std::string pitchInWords(const PitchCorrection& contested, const PitchCorrection& version) {
    std::vector<float> f0;
    for (const auto& [frame, own] : contested) {
        const auto corrected = version.find(frame);
        f0.push_back(corrected != version.end() ? corrected->second.f0 : own.measured);
    }
    const float middle = median(f0);
    return middle > 0 ? "about " + formatNumber(middle, 1) + " Hz" : "unvoiced";
}

bool hasRivalIn(const NoteTier& notes, const TierNote& note) {
    return std::ranges::any_of(notes, [&](const TierNote& other) { return areRivals(note, other); });
}

std::string notesInWords(const NoteTier& contested, const NoteTier& version) {
    std::vector<std::string> names;
    for (const TierNote& note : version) {
        if (hasRivalIn(contested, note)) {
            names.push_back(noteName(note.pitch));
        }
    }
    return names.empty() ? "as measured" : joinSymbols(names);
}

Conflict lostMark(const Annotation& marks, const SlotMark& mark, const MarkAuthors& authors) {
    const auto author = authors.find(mark.key());
    return {.isSettled = true,
            .start = marks.segments[mark.segment].start.time,
            .end = marks.endOf(mark.segment),
            .author = author != authors.end() ? author->second : currentAuthor(),
            .kind = mark.key().first,
            .phoneme = marks.segments[mark.segment].phoneme,
            .time = mark.time};
}

void takeTheirMark(TakeWork& work, const Conflict& conflict, const MarkAuthors& authors) {
    const std::optional<MarkId> id = contestedMark(conflict, work.annotation);
    PinnedMarks pins(work.annotation);
    if (!id || !pins.pin(SlotMark{id->segment, static_cast<std::size_t>(id->kind)}.slot(), conflict.time)) {
        throw InputError("the other mark has no place, since its " + inQuotes(conflict.phoneme) + " has gone");
    }
    for (const SlotMark& mark : personsMarksOf(work.annotation)) {
        if (!pins.pin(mark.slot(), mark.time)) {
            work.conflicts.push_back(lostMark(work.annotation, mark, authors));
        }
    }
    work.annotation = pins.settled();
}

/// The take keeps those of its own marks for which the other version has a phoneme and room.
void takeTheirWording(TakeWork& work, Conflict conflict, const MarkAuthors& authors, const PhoneSet& phones) {
    Annotation marks = conflict.annotation;
    if (!marks.segments.empty()) {
        PinnedMarks pins(marks);
        for (const SlotMark& mark : personsMarksOf(marks)) {
            pins.pin(mark.slot(), mark.time);
        }
        const SegmentPlaces places = samePhonemesIn(work.annotation, marks, phones);
        for (const SlotMark& mark : personsMarksOf(work.annotation)) {
            pins.pin(mark, places);
        }
        marks = pins.settled();
    }
    conflict.authors.clear();
    for (const SlotMark& mark : personsMarksOf(work.annotation)) {
        conflict.authors[mark.key()] = lostMark(work.annotation, mark, authors).author;
    }
    conflict.annotation = std::exchange(work.annotation, std::move(marks));
    conflict.prompt.name = work.prompt.name;
    std::swap(conflict.prompt, work.prompt);
    work.mismatch.reset();
    work.conflicts.push_back(std::move(conflict));
}

void takeTheirPitch(TakeWork& work, Conflict conflict) {
    for (const auto& [frame, theirs] : std::exchange(conflict.pitch, {})) {
        conflict.pitch.insert(work.pitch.extract(frame));
        work.pitch[frame] = theirs;
    }
    work.conflicts.push_back(std::move(conflict));
}

void takeTheirNotes(TakeWork& work, Conflict conflict) {
    NoteTier notes = std::exchange(conflict.notes, {});
    const NoteTier theirs = notes;
    for (const TierNote& note : work.notes) {
        (hasRivalIn(theirs, note) ? conflict.notes : notes).push_back(note);
    }
    std::ranges::stable_sort(notes, {}, &TierNote::middle);
    work.notes = std::move(notes);
    work.conflicts.push_back(std::move(conflict));
}

}  // namespace

std::optional<MarkId> contestedMark(const Conflict& conflict, const Annotation& annotation) {
    constexpr double farthest = 0.5;  // seconds; an estimate of how far a realignment may move a phoneme
    std::optional<MarkId> found;
    double best = -farthest;
    for (std::size_t index = 0; conflict.subject == Conflict::Subject::Mark && index < annotation.segments.size();
         ++index) {
        const Segment& own = annotation.segments[index];
        if (own.phoneme != conflict.phoneme) {
            continue;
        }
        const MarkId id{index, conflict.kind};
        if (markOf(annotation, id) == Mark{conflict.ourTime, Origin::Person} &&
            (own.start.time == conflict.start || annotation.endOf(index) == conflict.end)) {
            return id;
        }
        if (const double overlap =
                std::min(annotation.endOf(index), conflict.end) - std::max(own.start.time, conflict.start);
            overlap > best) {
            best = overlap;
            found = id;
        }
    }
    return found;
}

Finding findingOf(const Conflict& conflict, const TakeWork& work) {
    constexpr float severity = 0.7F;  // This ranks with a mark that is 75 ms off.
    switch (conflict.subject) {
    case Conflict::Subject::Mark:
        return markFinding(conflict, work.annotation);
    case Conflict::Subject::Wording:
        return wordingFinding(conflict, work);
    case Conflict::Subject::Pitch:
        return {FindingKind::Conflict, conflict.start, severity,
                contestedStretch(conflict) + "f0 is " +
                    bothVersions(pitchInWords(conflict.pitch, work.pitch), conflict.ourAuthor,
                                 pitchInWords(conflict.pitch, conflict.pitch), conflict),
                "f0"};
    case Conflict::Subject::Notes:
        break;
    }
    return {FindingKind::Conflict, conflict.start, severity,
            contestedStretch(conflict) + "the notes are " +
                bothVersions(notesInWords(conflict.notes, work.notes), conflict.ourAuthor,
                             notesInWords(conflict.notes, conflict.notes), conflict),
            "notes"};
}

std::vector<Finding> conflictFindings(const TakeWork& work) {
    std::vector<Finding> findings;
    for (const Conflict& conflict : work.conflicts) {
        if (!conflict.isSettled) {
            findings.push_back(findingOf(conflict, work));
        }
    }
    return findings;
}

TakeWork withConflictSettled(TakeWork work, std::size_t conflict, Version version, const MarkAuthors& authors,
                             const PhoneSet& phones) {
    work.conflicts[conflict].isSettled = true;
    if (version == Version::Ours) {
        return work;
    }
    Conflict taken = std::move(work.conflicts[conflict]);
    work.conflicts.erase(work.conflicts.begin() + static_cast<std::ptrdiff_t>(conflict));
    std::swap(taken.author, taken.ourAuthor);
    switch (taken.subject) {
    case Conflict::Subject::Mark:
        takeTheirMark(work, taken, authors);
        break;
    case Conflict::Subject::Wording:
        takeTheirWording(work, std::move(taken), authors, phones);
        break;
    case Conflict::Subject::Pitch:
        takeTheirPitch(work, std::move(taken));
        break;
    case Conflict::Subject::Notes:
        takeTheirNotes(work, std::move(taken));
    }
    return work;
}

MarkAuthors authorsInConflicts(std::span<const Conflict> conflicts) {
    MarkAuthors authors;
    for (const Conflict& conflict : conflicts) {
        if (!conflict.isSettled && conflict.subject == Conflict::Subject::Mark) {
            authors[{conflict.kind, conflict.time}] = conflict.author;
        } else if (!conflict.isSettled) {
            authors.insert(conflict.authors.begin(), conflict.authors.end());
        }
    }
    return authors;
}

bool isSameCorrection(const CorrectedPitch& a, const CorrectedPitch& b) {
    constexpr float twoCents = 0.0012F;
    return std::abs(a.f0 - b.f0) <= twoCents * std::min(a.f0, b.f0);
}

bool areRivals(const TierNote& a, const TierNote& b) {
    return std::min(a.end, b.end) - std::max(a.start, b.start) > std::min(a.end - a.start, b.end - b.start) / 2;
}

}  // namespace vocalise
