#include "app/workflow/exchange/ImportMarks.h"

#include "analysis/Words.h"
#include "analysis/alignment/StableParts.h"
#include "analysis/phonetics/Edits.h"
#include "analysis/phonetics/WordMatch.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/exchange/EarlierTakes.h"
#include "app/workflow/exchange/LabelMerge.h"
#include "app/workflow/review/MarkSlots.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/DisplacedMarks.h"
#include "storage/bank/PitchCorrections.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

#include <numeric>

namespace vocalise {

namespace {

/// A label or f0 point more than `longestOverrun` seconds after the end belongs to other audio. A label that ends
/// within `harmlessOverrun` of it gets no warning. Both are estimates, not fitted to data.
constexpr double longestOverrun = 1;
constexpr double harmlessOverrun = 0.05;  // seconds

std::string secondsText(double seconds) {
    return formatNumber(seconds, 3) + " s";
}

void requireSameAudio(const PlannedTake& planned, const Take& take, std::span<const Take> earlier) {
    const Label& last = planned.labels.back();
    if (last.start > take.seconds() + longestOverrun) {
        throw fileError(planned.labelFile, "has a label at " + secondsText(last.start) + ", but its recording lasts " +
                                               secondsText(take.seconds()));
    }
    if (last.end < take.seconds() / 100) {
        throw fileError(planned.labelFile, "ends at " + secondsText(last.end) + " of " + secondsText(take.seconds()) +
                                               ", so its times are neither seconds nor 100 ns");
    }
    requireOwnLength(planned, take, earlier);
}

/// Returns the labels with one phoneme put into some of their gaps, or nothing unless that makes them match the prompt.
std::optional<std::vector<Label>> withHolesFilled(const std::vector<Label>& labels, const Take& take,
                                                  const PhoneSet& phones) {
    const std::vector<std::string> prompt = phones.sounded(take.prompt.phonemes);
    std::vector<Label> filled;
    std::size_t next = 0;
    const auto isNext = [&](const Label& label) {
        return next < prompt.size() && phones.find(label.text) == phones.find(prompt[next]);
    };
    auto missing = std::ssize(prompt) -
                   std::ranges::count_if(labels, [&](const Label& own) { return !phones.isSilence(own.text); });
    for (auto label = labels.begin(); label != labels.end(); ++label) {
        const double covered = filled.empty() ? 0 : filled.back().end;
        const auto sound =
            std::find_if(label, labels.end(), [&](const Label& own) { return !phones.isSilence(own.text); });
        if (missing > 0 && next < prompt.size() && label->start > covered + shortestPhoneme &&
            (sound == labels.end() || !isNext(*sound))) {
            filled.push_back({covered, label->start, prompt[next++]});
            --missing;
        }
        if (!phones.isSilence(label->text) && !isNext(*label)) {
            return std::nullopt;
        }
        next += phones.isSilence(label->text) ? 0 : 1;
        filled.push_back(*label);
    }
    return missing == 0 && !prompt.empty() ? std::optional(filled) : std::nullopt;
}

void warnOfLostLabels(const PlannedTake& planned, double seconds, const PhoneSet& phones, const FileReading& reading) {
    if (const double end = planned.labels.back().end; end < seconds / 2) {
        reading.warn(toText(planned.labelFile) + ": ends at " + secondsText(end) + " of " + secondsText(seconds) +
                     "; the rest becomes a pause");
    }
    for (const Label& label : planned.labels) {
        const std::string which =
            toText(planned.labelFile) + ": " + inQuotes(label.text) + " at " + secondsText(label.start);
        if (phones.isSilence(label.text)) {
            continue;
        }
        if (label.end <= label.start || label.start >= seconds) {
            reading.warn(which + " has no length inside the recording, and is left out");
        } else if (std::isfinite(label.end) && label.end > seconds + harmlessOverrun) {
            reading.warn(which + " ends after the recording, and is cut short");
        }
    }
}

/// Adds the file's stable parts and cuts. Those that do not lie in order inside their phoneme are ignored, since a
/// moved boundary has left them behind.
void addInnerMarks(Annotation& annotation, const PlannedTake& planned) {
    constexpr double rounding = 1e-5;
    const auto inside = [&](std::size_t index, double time) -> std::optional<Mark> {
        const double held = std::clamp(time, annotation.segments[index].start.time, annotation.endOf(index));
        return std::abs(held - time) < rounding ? std::optional(Mark{held, Origin::Person}) : std::nullopt;
    };
    for (const Label& part : planned.stableParts) {
        const std::size_t index = annotation.indexAt(std::midpoint(part.start, part.end));
        Segment& segment = annotation.segments[index];
        if (part.end >= part.start) {
            segment.stableStart = inside(index, part.start).value_or(segment.stableStart);
            segment.stableEnd = inside(index, part.end).value_or(segment.stableEnd);
        }
    }
    for (std::size_t cut = 0; cut < planned.cuts.size(); ++cut) {
        const std::size_t index =
            planned.cuts.size() == annotation.segments.size() ? cut : annotation.indexAt(planned.cuts[cut]);
        Segment& segment = annotation.segments[index];
        const std::optional<Mark> mark = inside(index, planned.cuts[cut]);
        if (mark && mark->time >= segment.stableStart.time &&
            (!segment.stableEnd.byPerson() || mark->time <= segment.stableEnd.time)) {
            segment.cut = *mark;
        }
    }
}

/// Returns the f0 at a time, interpolated between the file's points, or nothing where it has no points nearby.
std::optional<float> pitchBetweenPoints(std::span<const PitchPoint> points, double time) {
    constexpr double widestStep = 0.05;  // seconds; an estimate, ten times the step of the bank's own frames
    const auto after = std::ranges::lower_bound(points, time - 1e-6, {}, &PitchPoint::time);
    if (after != points.end() && after->time < time + 1e-6) {
        return after->f0;
    }
    if (after == points.begin() || after == points.end() || after->time - after[-1].time > widestStep) {
        return std::nullopt;
    }
    const double share = (time - after[-1].time) / (after->time - after[-1].time);
    if (after->f0 > 0 && after[-1].f0 > 0) {
        return std::lerp(after[-1].f0, after->f0, static_cast<float>(share));
    }
    return share < 0.5 ? after[-1].f0 : after->f0;
}

bool isSamePitch(float a, float b) {
    constexpr float twoCents = 0.0012F;
    return std::abs(a - b) <= twoCents * std::min(a, b);
}

bool isAsExported(const Bank& bank, const Take& take, std::span<const PitchPoint> points) {
    std::vector<float> f0;
    std::ranges::transform(points, std::back_inserter(f0), &PitchPoint::f0);
    return std::ranges::count(exportedDigests(bank, take.id), digestOf(f0)) > 0;
}

/// Returns how many of the marks that a person has placed or approved in a take are not in `after`, and keeps them.
int keepReplacedMarks(Bank& bank, TakeId id, const Annotation& after) {
    const Take take = bank.take(id);
    const Annotation current = readAnnotation(bank, take).annotation;
    Annotation approved = current;
    const bool isDone = readRemarks(bank, id).done;
    for (std::size_t index = 1; isDone && index < approved.segments.size(); ++index) {
        approved.segments[index].start.origin = Origin::Person;
    }
    const int replaced = countReplacedMarks(approved, after, bank.phones());
    if (replaced > 0) {
        keepDisplacedMarks(bank, id, {take.prompt, current, isDone});
    }
    return replaced;
}

/// Returns the authors that an export's record gives to marks which are new to a take.
MarkAuthors authorsHandedOn(const Annotation& marks, const LabelOrigin& origin) {
    MarkAuthors authors;
    for (const SlotMark& mark : personsMarksOf(marks)) {
        const MarkKind kind = mark.key().first;
        const auto same = origin.exported.authors.lower_bound({kind, mark.time - sameMarkSeconds});
        if (same != origin.exported.authors.upper_bound({kind, mark.time + sameMarkSeconds}) &&
            !origin.known.contains(mark.key())) {
            authors[mark.key()] = same->second;
        }
    }
    return authors;
}

int countAutomaticBoundaries(const Annotation& marks) {
    return static_cast<int>(std::ranges::count_if(
        marks.segments, [](const Segment& own) { return own.start.time > 0 && !own.start.byPerson(); }));
}

int countDisplacedFrames(const PitchCorrection& before, const PitchCorrection& after) {
    return static_cast<int>(std::ranges::count_if(before, [&](const auto& own) {
        return !after.contains(own.first) || after.at(own.first).f0 != own.second.f0;
    }));
}

}  // namespace

Annotation plannedMarks(const PlannedTake& planned, const Take& take, std::span<const Take> earlier,
                        const PhoneSet& phones, const FileReading& reading) {
    requireSameAudio(planned, take, earlier);
    warnOfLostLabels(planned, take.seconds(), phones, reading);
    const std::optional<std::vector<Label>> filled =
        planned.lostLabels ? withHolesFilled(planned.labels, take, phones) : std::nullopt;
    if (planned.lostLabels) {
        reading.warn(toText(planned.labelFile) + (filled ? ": what was skipped in it is taken from the prompt"
                                                         : ": what was skipped in it becomes a pause"));
    }
    Annotation annotation =
        Annotation::fromLabels(filled.value_or(planned.labels), take.seconds(), phones[PhoneSet::silence].symbol);
    if (annotation.segments.empty()) {
        throw fileError(planned.labelFile, "has no label with any length inside its recording");
    }
    addInnerMarks(annotation, planned);
    return annotation;
}

MarksImported importMarks(Bank& bank, const Take& take, const Annotation& marks, const ExportedMarks& exported,
                          const ImportOptions& options) {
    const StoredAnnotation stored = readAnnotation(bank, take);
    const Annotation& current = stored.annotation;
    const LabelOrigin origin{exported, readAuthors(bank, take.id), !options.labelFolder.empty()};
    const bool isFrozen = readRemarks(bank, take.id).done && !current.segments.empty();
    const MergeRule rule =
        options.replaceMarks ? MergeRule::Replace : (isFrozen ? MergeRule::KeepEverything : MergeRule::KeepCorrections);
    LabelMerge merge =
        mergeLabels(current, marks, readLabelHistory(bank, take.id), rule, bank.phones(), take.prompt.words, origin);
    // A file that is unchanged since its export may never have been opened, so it is ignored unless the user asks for
    // its labels.
    const bool isIgnored = merge.isAsExported && !origin.vouches && !options.replaceMarks && !current.segments.empty();
    const auto isSameMark = [](const Label& a, const Label& b) {
        return a.text == b.text && std::abs(a.start - b.start) < 1e-6;
    };
    if (isIgnored || rule == MergeRule::KeepEverything ||
        (merge.annotation.phonemes() == current.phonemes() &&
         std::ranges::equal(personsPart(merge.annotation), personsPart(current), isSameMark))) {
        return {false, std::move(merge.conflicts), 0, isFrozen ? 0 : countAutomaticBoundaries(current)};
    }
    if (isAnalysed(bank, take)) {
        merge.annotation = placeStableParts(std::move(merge.annotation), readTimbre(bank, take), bank.phones());
    }
    if (!merge.annotation.isConsistent()) {
        return {false, {"the file's marks and the bank's leave a phoneme no length"}};
    }
    const int displaced = options.replaceMarks ? keepReplacedMarks(bank, take.id, merge.annotation) : 0;
    // A few moved marks do not make the take match its prompt. The next build judges that again.
    const bool keepsMismatch =
        !merge.annotation.isFullyMarked() &&
        bank.phones().sounded(merge.annotation.phonemes()) == bank.phones().sounded(current.phonemes());
    addAuthors(bank, take.id, authorsHandedOn(merge.annotation, origin));
    writeAnnotation(bank, take.id, withWords(merge.annotation, take.prompt.words, bank.phones()), {},
                    keepsMismatch ? stored.mismatch : std::nullopt);
    noteImportedLabels(bank, take.id, merge.accepted);
    return {true, std::move(merge.conflicts), displaced, countAutomaticBoundaries(merge.annotation)};
}

int dropMarks(Bank& bank, const Take& take) {
    const int displaced = keepReplacedMarks(bank, take.id, {});
    writeAnnotation(bank, take.id, {{}, take.seconds()});
    changeRemarks(bank, take.id, {.done = true}, {.done = false});
    return displaced;
}

MarksImported importPitch(Bank& bank, const Take& take, const PlannedTake& planned, PitchTrack measured,
                          std::span<const Take> earlier, const ImportOptions& options, const FileReading& reading) {
    if (planned.pitch.back().time > take.seconds() + longestOverrun) {
        throw fileError(planned.pitchFile, "has f0 at " + secondsText(planned.pitch.back().time) +
                                               ", but its recording lasts " + secondsText(take.seconds()));
    }
    if (isAnalysisFresh(bank, take)) {
        measured = readPitch(bank, take);
    } else if (measured.f0.empty()) {
        measured = trackPitch(bank.audioOf(take).readAll());
    }
    requireOwnPitch(bank, planned, take, measured, earlier);
    if (!options.replaceMarks && isAsExported(bank, take, planned.pitch)) {
        return {};
    }
    const bool isFrozen = readRemarks(bank, take.id).done;
    const PitchCorrection current = readPitchCorrection(bank, take);
    exchangeCorrection(current, {}, measured);
    PitchCorrection correction = current;
    std::vector<int> contested;
    int outOfRange = 0;
    for (int frame = 0; frame < measured.size(); ++frame) {
        const std::optional<float> f0 = pitchBetweenPoints(planned.pitch, frameTime(frame));
        const auto own = current.find(frame);
        if (!f0 || (own != current.end() && isSamePitch(*f0, own->second.f0))) {
            continue;
        }
        if (*f0 != 0 && (*f0 < lowestF0 || *f0 > highestF0)) {
            ++outOfRange;
        } else if (isSamePitch(*f0, measured.f0[frame])) {
            correction.erase(options.replaceMarks ? frame : -1);
        } else if ((isFrozen || own != current.end()) && !options.replaceMarks) {
            contested.push_back(frame);
        } else {
            correction[frame] = {*f0, measured.f0[frame]};
        }
    }
    if (outOfRange > 0) {
        reading.warn(toText(planned.pitchFile) + ": its f0 is outside 55 to 1500 Hz in " +
                     counted(outOfRange, "frame") + ", where the measured one stays");
    }
    MarksImported result{correction != current};
    result.displaced = countDisplacedFrames(current, correction);
    if (!contested.empty()) {
        result.conflicts.push_back("f0 differs in " + counted(contested.size(), "corrected frame") + " from " +
                                   secondsText(frameTime(contested.front())) + " to " +
                                   secondsText(frameTime(contested.back())));
    }
    if (result.changed) {
        writePitchCorrection(bank, take.id, correction);
    }
    return result;
}

}  // namespace vocalise
