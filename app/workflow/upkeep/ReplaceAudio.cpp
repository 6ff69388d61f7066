#include "app/workflow/upkeep/ReplaceAudio.h"

#include "analysis/Words.h"
#include "app/workflow/common/Channels.h"
#include "app/workflow/review/DisplacedWork.h"
#include "app/workflow/upkeep/Housekeeping.h"
#include "storage/Leftovers.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/AudioStore.h"
#include "storage/bank/Authors.h"
#include "storage/bank/Fingerprints.h"
#include "storage/bank/Remarks.h"
#include "storage/bank/TakeCopy.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

using FilesByStem = std::multimap<std::string, Path>;

FilesByStem recordingsIn(const Path& folder) {
    FilesByStem files;
    for (const Path& file : entriesOf(folder)) {
        if (hasAudioExtension(file)) {
            files.emplace(composed(toText(file.stem())), file);
        }
    }
    return files;
}

Path recordingFor(const Take& take, const FilesByStem& files, const Path& folder) {
    if (const std::size_t count = files.count(take.name); count != 1) {
        throw fileError(folder, count == 0 ? "has no recording of that name" : "has several recordings of that name");
    }
    return files.find(take.name)->second;
}

/// Returns the marks as they fit a recording of another length, or nothing if they cannot be trusted there.
std::optional<Annotation> marksFitting(Annotation marks, double seconds) {
    // Resampling changes a length by a few samples. More is a cut or padding, which may have moved every sound.
    constexpr double sameSeconds = 0.005;
    if (std::abs(seconds - marks.duration) > sameSeconds) {
        return std::nullopt;
    }
    marks.duration = seconds;
    for (Segment& segment : marks.segments) {
        for (Mark* mark : {&segment.stableStart, &segment.cut, &segment.stableEnd}) {
            mark->time = std::min(mark->time, seconds);
        }
    }
    return marks.isConsistent() ? std::optional(marks) : std::nullopt;
}

/// Gives the new take what a person has done to the old one, and returns a warning if some of it has to stay behind.
std::optional<std::string> carryWorkOver(Bank& bank, const Take& old, const Take& fresh) {
    const Annotation marks = readAnnotation(bank, old).annotation;
    const Remarks remarks = readRemarks(bank, old.id);
    if (const std::optional<Annotation> fitting = marksFitting(marks, fresh.seconds())) {
        addAuthors(bank, fresh.id, readAuthors(bank, old.id));
        writeAnnotation(bank, fresh.id, *fitting);
        copyCorrections(bank, old.id, fresh.id);
        changeRemarks(bank, fresh.id, {}, {remarks.done, remarks.starred, remarks.note});
        return std::nullopt;
    }
    changeRemarks(bank, fresh.id, {}, {false, remarks.starred, remarks.note});
    const int displaced = countDisplacedMarks(marks, {}, remarks.done);
    if (displaced == 0 && old.correctionDigest.empty()) {
        return std::nullopt;
    }
    return "take " + inQuotes(old.name) + " now lasts " + formatNumber(fresh.seconds(), 3) + " s and not " +
           formatNumber(old.seconds(), 3) + " s, so " + counted(displaced, "mark") +
           " that a person placed or approved" + (old.correctionDigest.empty() ? "" : ", and the corrected f0,") +
           " will stay with the old recording in the bin";
}

void replaceOne(Bank& bank, TakeId id, const Path& file, ReplaceReport& report) {
    const AudioFile audio = openVoice(file, std::nullopt);
    if (audio.length() == 0) {
        throw fileError(file, "holds no sound");
    }
    const std::string stored = storedAudioName(file);
    const bool isItsOwn = stored == bank.take(id).audioFile;
    if (isItsOwn && inspectAudio(bank, stored, Scrutiny::Quick).state == AudioState::Intact) {
        throw fileError(file, "is the recording that it has");
    }
    AudioIntake intake(bank);
    intake.add(file, stored);
    Transaction transaction(bank.database());
    intake.seal(bank);
    if (isItsOwn) {
        transaction.commit();
        intake.keep();
        ++report.putBack;
        return;
    }
    const Take old = bank.take(id);
    const std::optional<TakeId> chosen = bank.chosenTakeNamed(old.name);
    const int channel = old.channel < audio.channels() && old.channel > 0 ? old.channel : audio.channel();
    Take replacement{0, old.name, old.prompt, old.layer, true, stored, channel, audio.rate(), audio.length()};
    replacement.microphones.resize(audio.channels() > 1 ? audio.channels() : 0);
    if (std::ssize(old.microphones) == audio.channels() && !std::ranges::all_of(old.microphones, &std::string::empty)) {
        replacement.microphones = old.microphones;
        replacement.channel = old.channel;
    }
    const Take fresh = bank.take(bank.addTake(replacement));
    const std::optional<std::string> warning = carryWorkOver(bank, old, fresh);
    // The old take goes to the bin as it was, so that restoring it chooses it again.
    bank.choose(chosen.value_or(id));
    const BankLayout before = readLayout(bank);
    BankLayout after = before;
    removeTakes(after, std::array{id});
    storeLayout(bank, before, after);
    transaction.commit();
    intake.keep();
    report.oldTakes.push_back(id);
    report.newTakes.push_back(fresh.id);
    std::ranges::copy(audio.warnings(), std::back_inserter(report.warnings));
    if (warning) {
        report.warnings.push_back(*warning);
    }
}

}  // namespace

ReplaceReport replaceAudio(Bank& bank, std::span<const Take> takes, const Path& source, const Progress& progress) {
    bank.database().requireWritable();
    std::error_code error;
    const bool isFolder = std::filesystem::is_directory(source, error);
    if (!isFolder && takes.size() > 1) {
        throw fileError(source, "is no folder; several takes need a folder of recordings that are named after them");
    }
    const FilesByStem files = isFolder ? recordingsIn(source) : FilesByStem();
    ReplaceReport report;
    double done = 0;
    for (const Take& take : takes) {
        try {
            replaceOne(bank, take.id, isFolder ? recordingFor(take, files, source) : source, report);
        } catch (const InputError& fault) {
            report.warnings.push_back("take " + inQuotes(take.name) + " keeps its audio: " + fault.what());
        }
        progress.report(Stage::Checking, ++done / static_cast<double>(takes.size()));
    }
    if (report.newTakes.empty() && report.putBack == 0) {
        throw InputError(joinSymbols(report.warnings, "\n"));
    }
    return report;
}

}  // namespace vocalise
