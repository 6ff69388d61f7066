#include "app/workflow/review/Corrections.h"

#include "analysis/alignment/StableParts.h"
#include "analysis/phonetics/Edits.h"
#include "analysis/phonetics/WordMatch.h"
#include "app/workflow/analyse/BankAligner.h"
#include "app/workflow/analyse/BankHabits.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/review/DisplacedWork.h"
#include "app/workflow/review/MarkSlots.h"
#include "app/workflow/review/Settling.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/DisplacedMarks.h"
#include "storage/bank/Hints.h"
#include "storage/bank/NoteCorrections.h"
#include "storage/bank/PitchCorrections.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"
#include "synthesis/Hold.h"

namespace vocalise {

namespace {

template <typename Align>
TakeWork alignedBy(Bank& bank, TakeId id, TakeWork work, const Progress& progress, Align alignWith) {
    refreshAnalysis(bank, id, progress);
    const Take take = bank.take(id);
    const TimbreTrack timbre = readTimbre(bank, take);
    Alignment alignment = alignWith(modelOf(bank, progress), Observations(timbre, readPitch(bank, take)));
    work.annotation =
        placeChangedStableParts(withKeptBreaths(std::move(alignment.annotation), work.annotation, bank.phones()),
                                work.annotation, timbre, bank.phones(), storedHabitsOf(bank));
    work.mismatch = alignment.mismatch;
    return work;
}

/// Returns the known stretches, less those that lie from `start` to `end` and were not found again.
std::optional<Mismatch> stillStanding(Mismatch known, const std::optional<Mismatch>& found, double start, double end) {
    std::erase_if(known.stretches, [&](const Mismatch::Stretch& own) {
        const auto overlaps = [&](const Mismatch::Stretch& other) {
            return other.start < own.end && own.start < other.end;
        };
        const bool isFoundAgain =
            found && (found->coversWholeTake() || std::ranges::any_of(found->stretches, overlaps));
        return own.start >= start && own.end <= end && own.end > own.start && !isFoundAgain;
    });
    if (known.stretches.empty()) {
        return std::nullopt;
    }
    const Mismatch::Stretch worst = std::ranges::max(known.stretches, {}, &Mismatch::Stretch::certainty);
    return Mismatch{worst.cause, worst.start, worst.certainty, std::move(known.stretches)};
}

bool isPronouncedAs(const Bank& bank, const std::string& text, const std::vector<std::string>& phonemes) {
    try {
        return pronouncerOf(bank).pronounce(text) == phonemes;
    } catch (const InputError&) {
        return false;
    }
}

/// Returns the marks that the take had when it last had this text. The phonemes of then come with them, which a person
/// may have spelt otherwise than by rule, so `phonemes` must be empty or no more than the rule's.
std::optional<DisplacedMarks> keptForText(const Bank& bank, const std::vector<DisplacedMarks>& kept,
                                          const std::string& text, const std::vector<std::string>& phonemes) {
    const auto found = std::ranges::find_if(kept, [&](const DisplacedMarks& own) { return own.prompt.text == text; });
    return found != kept.end() && !text.empty() && (phonemes.empty() || isPronouncedAs(bank, text, phonemes))
               ? std::optional(*found)
               : std::nullopt;
}

/// Returns the marks that the take had when it last had these phonemes, whatever its pauses.
std::optional<DisplacedMarks> keptForPhonemes(const PhoneSet& phones, const std::vector<DisplacedMarks>& kept,
                                              const std::vector<std::string>& phonemes) {
    const std::vector<std::string> sounds = phones.sounded(phonemes);
    const auto found = std::ranges::find_if(kept, [&](const DisplacedMarks& own) {
        return sounds == phones.sounded(own.prompt.phonemes) || sounds == phones.sounded(own.annotation.phonemes());
    });
    return found != kept.end() ? std::optional(*found) : std::nullopt;
}

/// Keeps the marks that a person had placed or approved. The approval goes and comes back with the marks that it was
/// for.
void keepMarksOfOldPrompt(Bank& bank, const Take& take, const TakeWork& before, const TakeWork& after) {
    const bool wasDone = readRemarks(bank, take.id).done;
    const bool isDone = (wasDone && countDisplacedMarks(before.annotation, after.annotation, true) == 0) ||
                        std::ranges::any_of(readDisplacedMarks(bank, take), [&](const DisplacedMarks& kept) {
                            return kept.wasDone && kept.annotation == after.annotation;
                        });
    if (before.annotation.hasPersonsMarks() || (wasDone && !before.annotation.segments.empty())) {
        keepDisplacedMarks(bank, take.id, {before.prompt, before.annotation, wasDone});
    }
    if (isDone != wasDone) {
        changeRemarks(bank, take.id, {.done = wasDone}, {.done = isDone});
    }
}

/// Returns the authors of the marks that an edit has taken from an open conflict.
MarkAuthors authorsTakenOver(const TakeWork& before, const TakeWork& after) {
    const MarkAuthors offered = authorsInConflicts(before.conflicts);
    const MarkTimes had(personsMarksOf(before.annotation));
    MarkAuthors taken;
    for (const SlotMark& mark : personsMarksOf(after.annotation)) {
        if (const auto author = offered.find(mark.key()); author != offered.end() && !had.has(mark)) {
            taken.insert(*author);
        }
    }
    return taken;
}

}  // namespace

TakeWork readWork(const Bank& bank, const Take& take) {
    StoredAnnotation stored = readAnnotation(bank, take);
    return {take.prompt,
            std::move(stored.annotation),
            stored.mismatch,
            readPitchCorrection(bank, take),
            readNoteCorrections(bank, take),
            readConflicts(bank, take)};
}

void storeWork(Bank& bank, TakeId take, const TakeWork& before, const TakeWork& after) {
    Transaction transaction(bank.database());
    const Take current = bank.take(take);
    const auto require = [&](bool untouched) {
        if (!untouched) {
            throw fileError(bank.folder(),
                            "take " + inQuotes(current.name) + " has been corrected elsewhere meanwhile");
        }
    };
    if (before.prompt != after.prompt) {
        keepMarksOfOldPrompt(bank, current, before, after);
        bank.setPrompt(take, after.prompt);
    }
    if (before.conflicts != after.conflicts) {
        require(readConflicts(bank, current).size() == before.conflicts.size());
        addAuthors(bank, take, authorsTakenOver(before, after));
        writeConflicts(bank, take, after.conflicts);
    }
    if (before.annotation != after.annotation || before.mismatch != after.mismatch) {
        require(personsPart(readAnnotation(bank, current).annotation) == personsPart(before.annotation));
        writeAnnotation(bank, take, after.annotation, {}, after.mismatch);
    }
    if (before.pitch != after.pitch) {
        require(current.correctionDigest == digestOf(before.pitch));
        writePitchCorrection(bank, take, after.pitch);
    }
    if (before.notes != after.notes) {
        // Stored times are rounded.
        const auto essence = [](const TierNote& own) {
            return std::pair(std::llround(1e6 * own.start + 0.25), own.pitch);
        };
        require(std::ranges::is_permutation(readNoteCorrections(bank, current), before.notes, {}, essence, essence));
        writeNoteCorrections(bank, take, after.notes);
    }
    transaction.commit();
}

TakeWork realigned(Bank& bank, TakeId take, TakeWork work, std::optional<SegmentRange> range,
                   const Progress& progress) {
    const Annotation current = work.annotation;
    const Annotation draft = draftFor(current, work.prompt.phonemes);
    if (draft.segments.empty()) {
        throw InputError("take " + inQuotes(bank.take(take).name) + " has no prompt to align");
    }
    const std::optional<Mismatch> known = work.mismatch;
    const std::vector<PromptWord> words = wordsOf(bank, work.prompt);
    work = alignedBy(bank, take, std::move(work), progress, [&](const AcousticModel& model, Observations heard) {
        return range ? realign(model, std::move(heard), current, *range)
                     : align(model, {std::move(heard), draft, readHints(bank, take, draft), words});
    });
    // With the other marks pinned, the fit says too little to show a new mismatch. A person's labels are never doubted.
    if ((range && !known) || draft.isFullyMarked()) {
        work.mismatch.reset();
    } else if (range && !known->coversWholeTake()) {
        work.mismatch = stillStanding(*known, work.mismatch, current.segments[range->first].start.time,
                                      current.endOf(range->end - 1));
    }
    return work;
}

TakeWork withPrompt(Bank& bank, TakeId take, TakeWork work, const std::string& text, const std::string& phonemes,
                    const Progress& progress) {
    const PhoneSet& phones = bank.phones();
    const std::vector<DisplacedMarks> kept = readDisplacedMarks(bank, bank.take(take));
    std::vector<std::string> symbols = pronouncerOf(bank).phonemesOf(splitSymbols(phonemes));
    std::optional<DisplacedMarks> earlier =
        text != work.prompt.text ? keptForText(bank, kept, text, symbols) : std::nullopt;
    if (!earlier) {
        symbols = symbols.empty() ? pronouncerOf(bank).pronounce(text) : symbols;
        if (symbols.empty()) {
            throw InputError("the prompt has no phonemes");
        }
        if (phones.sounded(symbols) != phones.sounded(work.prompt.phonemes)) {
            earlier = keptForPhonemes(phones, kept, symbols);
        }
    }
    const Annotation current = work.annotation;
    Prompt prompt{work.prompt.name, text, earlier ? earlier->prompt.phonemes : symbols};
    prompt.words = earlier && earlier->prompt == prompt
                       ? earlier->prompt.words
                       : wordsOfChangedPrompt(bank, work.prompt, prompt, splitSymbols(phonemes).empty());
    work.prompt = std::move(prompt);
    if (earlier && countDisplacedMarks(current, earlier->annotation, false) == 0) {
        work.annotation = earlier->annotation;
        work.mismatch.reset();
        return work;
    }
    const bool soundsTheSame = symbols == current.phonemes() || symbols == phones.sounded(current.phonemes());
    if (!earlier && soundsTheSame && readRemarks(bank, take).done) {
        // Only the text is mended, so the approved marks hold.
        work.annotation = withOnlyWords(std::move(work.annotation), work.prompt.words, phones);
        return work;
    }
    const std::vector<PromptWord> words = work.prompt.words;
    // A person may have placed other marks since the earlier ones were displaced. The newer ones win.
    return alignedBy(bank, take, std::move(work), progress, [&](const AcousticModel& model, Observations heard) {
        Alignment alignment = alignOtherPhonemes(model, std::move(heard), current,
                                                 earlier ? earlier->annotation.phonemes() : symbols, words);
        if (earlier) {
            alignment.annotation = withEarlierMarks(std::move(alignment.annotation), earlier->annotation, phones);
        }
        return alignment;
    });
}

Audio holdStablePart(const Bank& bank, const Take& take, const Segment& segment, double seconds) {
    constexpr int margin = 8;  // frames
    const auto part = std::make_shared<const VoiceAnalysis>(readAnalysis(
        bank, take, {nearestFrame(segment.stableStart.time) - margin, nearestFrame(segment.stableEnd.time) + margin}));
    return holdNote(part, segment.stableStart.time - part->startTime(), segment.stableEnd.time - part->startTime(),
                    seconds, *makeEngine(engineNames().front()));
}

}  // namespace vocalise
