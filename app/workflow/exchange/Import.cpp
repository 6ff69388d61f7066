#include "app/workflow/exchange/Import.h"

#include "analysis/Blocks.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/common/Channels.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/common/Threads.h"
#include "app/workflow/exchange/Importer.h"
#include "app/workflow/exchange/PitchLayers.h"
#include "storage/bank/AudioStore.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/UntouchedBank.h"
#include "storage/formats/Text.h"

#include "app/workflow/upkeep/Restore.h"

#include <mutex>

namespace vocalise {

namespace {

struct AudioCheck {
    CheckedTake checked;
    std::optional<double> sungPitch;
    std::vector<std::string> warnings;
    std::string fault;
};

AudioCheck checkAudio(const PlannedTake& planned, const ImportOptions& options) {
    AudioCheck check{{&planned}};
    if (planned.audio.empty()) {
        return check;
    }
    AudioFile file = openVoice(planned.audio, options.channel);
    if (file.length() == 0) {
        throw fileError(planned.audio, "holds no sound");
    }
    for (const Block& block : cutIntoBlocks(file)) {
        static_cast<void>(block.read(file));
    }
    CheckedTake& checked = check.checked;
    checked.hasMeasuredLayer = planned.isUtau && !options.layer.pitch;
    const std::string name = checked.hasMeasuredLayer ? planned.stem : planned.prompt.name;
    checked.take = {.name = name,
                    .prompt = {name},
                    .layer = options.layer,
                    .audioFile = storedAudioName(planned.audio),
                    .channel = file.channel(),
                    .rate = file.rate(),
                    .length = file.length()};
    checked.pitch = planned.pitch.empty() ? PitchTrack{} : trackPitch(file.readAll());
    check.sungPitch = checked.hasMeasuredLayer ? sungPitch(file) : std::nullopt;
    check.warnings = file.warnings();
    checked.take.microphones = microphonesOfFile(planned.audio, file.channels(), options.microphones, check.warnings);
    return check;
}

/// Returns the planned takes whose recordings can be read, each with its layer.
std::vector<CheckedTake> checkTakes(const ImportPlan& plan, const ImportOptions& options, const FileReading& reading,
                                    const Progress& progress) {
    std::vector<AudioCheck> checks(plan.takes.size());
    std::mutex mutex;
    int done = 0;
    onThreads(options.jobs)(checks.size(), [&](std::size_t index) {
        try {
            checks[index] = checkAudio(plan.takes[index], options);
        } catch (const InputError& error) {
            checks[index].fault = error.what();
        }
        const std::scoped_lock lock(mutex);
        progress.report(Stage::Checking, ++done / static_cast<double>(checks.size()));
    });
    std::vector<CheckedTake> takes;
    std::vector<PitchedTake> pitched;
    for (AudioCheck& check : checks) {
        if (!check.fault.empty()) {
            reading.fault(InputError(check.fault));
            continue;
        }
        for (const std::string& warning : check.warnings) {
            reading.warn(warning);
        }
        if (check.checked.hasMeasuredLayer) {
            pitched.push_back({check.checked.planned, check.sungPitch});
        }
        takes.push_back(std::move(check.checked));
    }
    const std::vector<Layer> layers = layersByPitch(pitched, options.layer);
    auto layer = layers.begin();
    for (CheckedTake& checked : takes) {
        checked.take.layer = checked.hasMeasuredLayer ? *layer++ : checked.take.layer;
    }
    return takes;
}

/// Drops recordings that this bank exported as part of a voice. That converted audio would otherwise replace the takes
/// that it was made from.
void dropOwnVoices(std::vector<CheckedTake>& takes, const Bank& bank, const FileReading& reading) {
    std::map<std::string, std::string> takeOfDigest;
    for (const Take& take : bank.takes()) {
        for (const std::string& digest : exportedDigests(bank, take.id)) {
            if (digest != take.audioFile) {
                takeOfDigest[digest] = take.name;
            }
        }
    }
    std::erase_if(takes, [&](const CheckedTake& own) {
        const auto original = takeOfDigest.find(own.take.audioFile);
        if (original != takeOfDigest.end()) {
            reading.warn(toText(own.planned->audio) + ": skipped, because this bank exported it from take " +
                         inQuotes(original->second) + "; to correct marks elsewhere, export them as labels");
        }
        return original != takeOfDigest.end();
    });
}

InputError nothingToImport(const ImportOptions& options, const ImportReport& report) {
    constexpr std::size_t mostListed = 10;
    const std::vector<std::string>& reasons = report.warnings.empty() ? report.passedOver : report.warnings;
    std::string message =
        report.warnings.empty()
            ? "holds no audio files (WAV, FLAC, AIFF, Ogg, MP3 or M4A), and no labels for the bank's takes"
            : "holds nothing that can be imported";
    // The last reasons are listed, since they are about the recordings themselves.
    for (const std::string& reason : std::span(reasons).last(std::min(reasons.size(), mostListed))) {
        message += "\n  " + reason;
    }
    return fileError(options.audioFolder,
                     message + (reasons.size() > mostListed
                                    ? "\n  and " + std::to_string(reasons.size() - mostListed) + " more"
                                    : ""));
}

}  // namespace

ImportReport importRecordings(Bank& bank, const ImportOptions& options, const Progress& progress) {
    if (options.dryRun && bank.database().isReadOnly()) {
        // A dry run makes its changes and takes them back, so it needs a database that can be written to.
        return importRecordings(UntouchedBank(bank.folder(), UntouchedBank::Use::Trying).bank(), options, progress);
    }
    bank.database().requireWritable();
    const double checkingShare = options.dryRun ? 1 : 0.7;
    const ImportPlan plan = planImport(bank, options, progress);
    ImportReport report{.warnings = plan.warnings, .passedOver = plan.passedOver};
    std::vector<CheckedTake> takes = checkTakes(
        plan, options, {options.encoding, &report.warnings, options.skipsFaults}, progress.part(0, checkingShare));
    dropOwnVoices(takes, bank, {options.encoding, &report.warnings, options.skipsFaults});
    if (takes.empty()) {
        throw nothingToImport(options, report);
    }

    AudioIntake intake(bank);
    for (std::size_t index = 0; index < takes.size() && !options.dryRun; ++index) {
        if (const Path& audio = takes[index].planned->audio; !audio.empty()) {
            intake.add(audio, takes[index].take.audioFile);
        }
        progress.part(checkingShare, 1)
            .report(Stage::Importing, static_cast<double>(index + 1) / static_cast<double>(takes.size()));
    }
    if (options.replaceMarks && !options.dryRun && !bank.takes().empty()) {
        backUp(bank);
    }
    Transaction transaction(bank.database());
    for (const auto& [spelling, phonemes] : plan.newWords) {
        bank.setPronunciation(spelling, phonemes);
    }
    Importer importer(bank, options, report);
    for (CheckedTake& checked : takes) {
        checked.take.layer = completed(checked.take.layer, bank);
        importer.add(checked);
    }
    for (const ImportedTake& take : report.takes) {
        ++*std::array{&report.added, &report.updated, &report.unchanged}[static_cast<std::size_t>(take.outcome)];
        report.labelled += take.labelFile.empty() ? 0 : 1;
    }
    if (!options.dryRun) {
        intake.seal(bank);
        transaction.commit();
        intake.keep();
    }
    return report;
}

}  // namespace vocalise
