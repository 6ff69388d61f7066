#include "app/workflow/exchange/Importer.h"

#include "analysis/Words.h"
#include "analysis/phonetics/WordMatch.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/exchange/EarlierTakes.h"
#include "app/workflow/exchange/ImportMarks.h"
#include "app/workflow/exchange/SafeNames.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/AudioStore.h"
#include "storage/bank/Hints.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

/// Returns whether `take` is an exported copy of `known`. A lossy recording is stored decoded, under the digest of the
/// original, so its export has another digest.
bool isDecodedCopy(const Bank& bank, const Take& take, const Take& known) {
    const Path stored = bank.audioPathOf(known);
    std::error_code error;
    return take.audioFile != known.audioFile && take.length == known.length && std::filesystem::exists(stored, error) &&
           storedAudioName(stored) == take.audioFile;
}

/// Says where marked phonemes part from those of a prompt. Long ones are quoted from just before that place.
std::string differenceOf(std::span<const std::string> marked, std::span<const std::string> wanted) {
    constexpr std::ptrdiff_t context = 4;  // phonemes, or about a word
    const auto from = std::max<std::ptrdiff_t>(0, std::ranges::mismatch(marked, wanted).in1 - marked.begin() - context);
    const auto quoted = [&](std::span<const std::string> own) {
        return inQuotes((from > 0 ? "… " : "") + joinSymbols(own.subspan(from)));
    };
    return "it is marked as " + quoted(marked) + " and the new one is " + quoted(wanted);
}

}  // namespace

Importer::Importer(Bank& bank, const ImportOptions& options, ImportReport& report)
    : _bank(bank), _options(options),
      _report(report), _reading{options.encoding, &report.warnings, options.skipsFaults},
      _pronouncer(pronouncerOf(bank)) {
    for (const Take& take : bank.takes()) {
        _byName[take.name].push_back(take);
        _byAudio.emplace(take.audioFile, take);
    }
}

std::optional<Take> Importer::identify(Take& take, const CheckedTake& checked) const {
    if (checked.planned->known != 0) {
        return take = _bank.take(checked.planned->known);
    }
    // Measured layers, and names with folders in front, depend on what else is imported with it. And a recording that
    // was exported has its take's name, whatever its layer.
    const std::string& stem = checked.planned->stem;
    const bool isAnyLayer = _options.layer.name == Layer{}.name;
    for (auto [known, end] = _byAudio.equal_range(take.audioFile); known != end; ++known) {
        const Take& own = known->second;
        const bool isItsLayer = own.layer.name == take.layer.name || (isAnyLayer && checked.hasMeasuredLayer);
        if (own.length < take.length) {  // An earlier release read only part of it, by its unfinished header.
            continue;
        }
        if ((isItsLayer && (own.prompt.name == stem || own.prompt.name == take.prompt.name)) ||
            (isAnyLayer && safeFileName(own.name, NameRules::Local) == stem)) {
            take.name = own.name;
            take.prompt.name = own.prompt.name;
            take.layer = own.layer;
            return _bank.take(own.id);
        }
    }
    auto named = _byName.find(take.name);
    if (named != _byName.end() && isAnyLayer && isDecodedCopy(_bank, take, named->second.back())) {
        return take = _bank.take(named->second.back().id);
    }
    while (named != _byName.end() && named->second.front().layer.name != take.layer.name) {
        take.name += '-' + take.layer.name;
        named = _byName.find(take.name);
    }
    for (const Take& own : named != _byName.end() ? std::span(named->second) : std::span<const Take>()) {
        if (own.audioFile == take.audioFile && own.length >= take.length) {
            return _bank.take(own.id);
        }
    }
    return std::nullopt;
}

PromptSource Importer::settlePrompt(Take& take, const std::optional<Take>& same, const PlannedTake& planned) {
    const std::optional<TakeId> chosen = _bank.chosenTakeNamed(take.name);
    const Prompt known = same ? same->prompt : (chosen ? _bank.take(*chosen).prompt : Prompt{});
    // A name is only a guess at a prompt.
    if ((planned.prompt.phonemes.empty() || planned.source == PromptSource::Name) && !known.phonemes.empty()) {
        take.prompt = known;
        return PromptSource::Bank;
    }
    take.prompt = {take.prompt.name, planned.prompt.text, planned.prompt.phonemes, planned.prompt.words};
    if (take.prompt.words.empty() && take.prompt == known) {
        take.prompt.words = known.words;  // A table of phonemes knows nothing of their lines and variants.
    }
    take.prompt.words = wordsOf(_pronouncer, take.prompt);
    return take.prompt.phonemes.empty() ? PromptSource::None : planned.source;
}

std::optional<Prompt> Importer::changedPrompt(const Take& take, const Take& same, const PlannedTake& planned) const {
    if (same.prompt == take.prompt) {
        const bool hasOtherWords = !take.prompt.words.empty() && take.prompt.words != wordsOf(_pronouncer, same.prompt);
        return hasOtherWords ? std::optional(take.prompt) : std::nullopt;
    }
    // A table that is as it was exported must not undo a change that was made in the bank since.
    const bool isStale = !_options.replaceMarks && planned.isFromExportedTable &&
                         std::ranges::count(exportedDigests(_bank, same.id), digestOf(take.prompt)) > 0;
    return isStale ? std::nullopt : std::optional(take.prompt);
}

bool Importer::changePrompt(const Take& same, const Prompt& prompt, const PlannedTake& planned, ImportedTake& row) {
    const PhoneSet& phones = _bank.phones();
    const Annotation marks = readAnnotation(_bank, same).annotation;
    const std::vector<std::string> wanted = phones.sounded(prompt.phonemes);
    const std::vector<std::string> marked = phones.sounded(marks.phonemes());
    const bool isPersons = marks.hasPersonsMarks() || (!marks.segments.empty() && readRemarks(_bank, same.id).done);
    const bool disagrees = isPersons && prompt != same.prompt && wanted != marked &&
                           !followsWords(marked, prompt.words, phones) &&
                           (marks.phonemesEdited || wanted != phones.sounded(same.prompt.phonemes));
    const Path& file = planned.promptFile.empty() ? planned.audio : planned.promptFile;
    if (disagrees && !_options.replaceMarks) {
        listConflicts(
            file,
            std::array{"take " + inQuotes(same.name) + " keeps its prompt, since " + differenceOf(marked, wanted)},
            row);
        return false;
    }
    if (disagrees && planned.labels.empty()) {
        reportDisplaced(file, same, dropMarks(_bank, same), row);
    }
    _bank.setPrompt(same.id, prompt);
    return true;
}

void Importer::matchWordsAgain(TakeId id) {
    const Take take = _bank.take(id);
    const StoredAnnotation stored = readAnnotation(_bank, take);
    Annotation marks = stored.annotation;
    for (Segment& segment : marks.segments) {
        segment.word = Segment::noWord;
    }
    marks = withWords(std::move(marks), wordsOf(_pronouncer, take.prompt), _bank.phones());
    if (marks != stored.annotation && marks.isConsistent()) {
        writeAnnotation(_bank, id, marks, {}, stored.mismatch);
    }
}

void Importer::reportDisplaced(const Path& file, const Take& take, int marks, ImportedTake& row) {
    if (marks > 0) {
        _reading.warn(toText(file) + ": displaces " + counted(marks, "mark") + " by a person in take " +
                      inQuotes(take.name));
        row.displaced += marks;
    }
}

bool Importer::addHintsAndMarkers(const Take& take, const PlannedTake& planned, ImportedTake& row) {
    bool changed = false;
    const auto isSameTime = [](double a, double b) { return std::abs(a - b) < 1e-6; };
    const auto isSameHint = [&](const Hint& a, const Hint& b) {
        return a.sound == b.sound && isSameTime(a.time, b.time);
    };
    if (!planned.hints.empty() && take.prompt.phonemes == planned.prompt.phonemes) {
        row.hints = static_cast<int>(planned.hints.size());
        if (!std::ranges::equal(planned.hints, readHints(_bank, take.id, Annotation::draft(take.prompt.phonemes, 0)),
                                isSameHint)) {
            writeHints(_bank, take.id, take.prompt.phonemes, planned.hints);
            changed = true;
        }
    }
    if (!planned.otherMarkers.empty() && !std::ranges::equal(planned.otherMarkers, readOtherMarkers(_bank, take.id),
                                                             isSameTime, &Label::start, &Label::start)) {
        writeOtherMarkers(_bank, take.id, planned.otherMarkers);
        changed = true;
    }
    return changed;
}

void Importer::listConflicts(const Path& file, std::span<const std::string> conflicts, ImportedTake& row) {
    for (const std::string& conflict : conflicts) {
        _reading.warn(toText(file) + ": conflict, because a person has marked this take differently: " + conflict +
                      "; the bank's is kept");
    }
    row.conflicts += static_cast<int>(conflicts.size());
    _report.conflicts += static_cast<int>(conflicts.size());
}

void Importer::warnIfDisplacingWork(const Take& take, const PlannedTake& planned) {
    const std::optional<TakeId> chosen = _bank.chosenTakeNamed(take.name);
    if (chosen &&
        (readRemarks(_bank, *chosen).done || readAnnotation(_bank, _bank.take(*chosen)).annotation.hasPersonsMarks())) {
        _reading.warn(toText(planned.audio) + ": is chosen in place of take " + std::to_string(*chosen) +
                      ", which keeps its corrections and can be chosen again");
    }
}

void Importer::addMarks(const Take& take, const Annotation& marks, const PlannedTake& planned, ImportedTake& row) {
    const PhoneSet& phones = _bank.phones();
    const MarksImported done = importMarks(_bank, take, marks, planned.exported, _options);
    _report.automatic += done.automatic;
    listConflicts(planned.labelFile, done.conflicts, row);
    reportDisplaced(planned.labelFile, take, done.displaced, row);
    row.labelFile = done.changed ? planned.labelFile : Path();
    const std::vector<std::string> sounds = phones.sounded(marks.phonemes());
    if (done.changed && sounds != phones.sounded(take.prompt.phonemes) &&
        !followsWords(sounds, take.prompt.words, phones) &&
        sounds == phones.sounded(readAnnotation(_bank, take).annotation.phonemes())) {
        _reading.warn(toText(planned.labelFile) + ": its phonemes differ from the prompt's; the labels are used");
    }
}

void Importer::addPitch(const Take& take, const CheckedTake& checked, std::span<const Take> earlier,
                        ImportedTake& row) {
    const PlannedTake& planned = *checked.planned;
    const MarksImported done = importPitch(_bank, take, planned, checked.pitch, earlier, _options, _reading);
    listConflicts(planned.pitchFile, done.conflicts, row);
    if (done.displaced > 0) {
        _reading.warn(toText(planned.pitchFile) + ": displaces " + counted(done.displaced, "frame") +
                      " of a person's f0 in take " + inQuotes(take.name));
    }
    row.gotPitch = done.changed;
}

bool Importer::updateOrAdd(Take& take, const std::optional<Take>& same, const Annotation& marks,
                           const PlannedTake& planned, ImportedTake& row) {
    const std::optional<Prompt> prompt = same ? changedPrompt(take, *same, planned) : std::nullopt;
    bool changed = same && _options.channel && same->channel != take.channel;
    if (changed) {
        _bank.setChannel(same->id, take.channel);
    }
    if (same && !std::ranges::all_of(take.microphones, &std::string::empty) && take.audioFile == same->audioFile &&
        take.microphones != same->microphones) {
        writeMicrophones(_bank.database(), same->id, take.microphones);
        changed = true;
    }
    if (same) {
        take = _bank.take(same->id);
        take.prompt = prompt.value_or(take.prompt);
    } else {
        warnIfDisplacingWork(take, planned);
        take.channel = _options.channel ? take.channel : channelForNewTake(_bank, take);
        take.id = _bank.addTake(take);
        _byName[take.name].push_back(take);
    }
    if (!marks.segments.empty()) {
        addMarks(take, marks, planned, row);
    }
    if (same && prompt) {
        const bool hasNewPrompt = changePrompt(*same, *prompt, planned, row);
        if (hasNewPrompt || !row.labelFile.empty()) {
            matchWordsAgain(same->id);
        }
        changed = changed || hasNewPrompt;
        take = _bank.take(same->id);
    }
    return addHintsAndMarkers(take, planned, row) || changed;
}

void Importer::add(const CheckedTake& checked) {
    const PlannedTake& planned = *checked.planned;
    const PhoneSet& phones = _bank.phones();
    Take take = checked.take;
    const std::optional<Take> same = identify(take, checked);
    ImportedTake row{.name = take.name,
                     .layer = take.layer.name,
                     .source = settlePrompt(take, same, planned),
                     .audio = planned.audio};

    const std::vector<Take> earlier = _byName.contains(take.name) ? _byName.at(take.name) : std::vector<Take>{};
    take.id = same ? same->id : 0;
    Annotation marks;
    if (!planned.labels.empty()) {
        _reading.attempt([&] {
            Annotation read = plannedMarks(planned, take, earlier, phones, _reading);
            requireOwnMarks(_bank, planned, take, _options.replaceMarks ? std::span<const Take>() : earlier);
            marks = std::move(read);
        });
    }
    if (take.prompt.phonemes.empty() && marks.segments.empty()) {
        _reading.warn((planned.audio.empty() ? take.name : toText(planned.audio)) +
                      ": has no prompt, so it can be analysed but not aligned");
    } else if (take.prompt.phonemes.empty()) {
        take.prompt.phonemes = marks.phonemes();
        take.prompt.words = wordsOf(_pronouncer, take.prompt);
        row.source = PromptSource::Labels;
    }

    if (same && !planned.audio.empty() && take.layer.name == checked.take.layer.name) {
        _bank.setLayer(checked.take.layer);  // the options may describe it anew
    }
    bool changed = updateOrAdd(take, same, marks, planned, row);
    if (!planned.pitch.empty()) {
        _reading.attempt([&] { addPitch(take, checked, earlier, row); });
    }

    changed = changed || row.gotPitch || !row.labelFile.empty();
    row.outcome = !same ? ImportOutcome::Added : (changed ? ImportOutcome::Updated : ImportOutcome::Unchanged);
    row.prompt = take.prompt;
    _report.takes.push_back(std::move(row));
}

}  // namespace vocalise
