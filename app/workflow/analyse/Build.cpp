#include "app/workflow/analyse/Build.h"

#include "analysis/voice/Analyser.h"
#include "app/workflow/analyse/BankAligner.h"
#include "app/workflow/common/Filing.h"
#include "app/workflow/common/Threads.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/PitchCorrections.h"

#include "analysis/Words.h"
#include "storage/bank/Fingerprints.h"
#include "storage/formats/Text.h"
#include <mutex>
#include <numeric>

namespace vocalise {

namespace {

double totalSeconds(std::span<const Take> takes) {
    return std::accumulate(takes.begin(), takes.end(), 0.0,
                           [](double sum, const Take& take) { return sum + take.seconds(); });
}

void analyseTakes(Bank& bank, std::span<const Take> takes, int jobs, const Progress& progress) {
    // With fewer takes than threads, the threads share each take's blocks instead.
    const bool takeByTake = std::ssize(takes) < threadCount(jobs);
    const double total = totalSeconds(takes);
    std::mutex mutex;  // guards the bank and the progress
    double done = 0;
    onThreads(takeByTake ? 1 : jobs)(takes.size(), [&](std::size_t index) {
        Take take = takes[index];
        AnalysisOptions options{.parallelFor = onThreads(takeByTake ? jobs : 1),
                                .blocksAtOnce = takeByTake ? threadCount(jobs) : 1};
        std::unique_lock reading(mutex);
        options.correction = readPitchCorrection(bank, take);
        take.correctionDigest = digestOf(options.correction);  // it may have changed since the take was listed
        AudioFile file = bank.audioOf(take);
        reading.unlock();
        // The audio is read four times, so a take of up to this many seconds is decoded once and kept in memory.
        constexpr double longestInMemory = 60;
        const Audio decoded = take.seconds() <= longestInMemory ? file.readAll() : Audio{};
        MemorySource memory(decoded);
        AudioSource& audio = decoded.samples.empty() ? static_cast<AudioSource&>(file) : memory;
        double ownDone = 0;
        options.onProgress = [&](double share) {
            const std::scoped_lock lock(mutex);
            done += (share - ownDone) * take.seconds();
            ownDone = share;
            progress.report(Stage::Analysing, done / total);
        };
        const TimbreTrack timbre = measureTimbre(audio);
        const Clipping clipping = findClipping(audio);
        std::optional<TakeAnalysisWriter> writer;
        const auto store = [&](const VoiceAnalysis& block) {
            const std::scoped_lock lock(mutex);
            Transaction transaction(bank.database());
            if (!writer) {
                writer.emplace(bank, take);
            }
            writer->add(block);
            if (block.firstFrame + block.size() == std::ssize(timbre)) {
                writer->finish(timbre, clipping);
            }
            transaction.commit();
        };
        analyseInBlocks(audio, store, options);
    });
}

void measureMicrophones(Bank& bank, Take take) {
    std::vector<MicrophoneLevels> levels;
    for (take.channel = 0; take.channel < std::ssize(take.microphones); ++take.channel) {
        AudioFile file = bank.audioOf(take);
        levels.push_back(measureMicrophone(file));
    }
    writeMicrophoneLevels(bank, take, levels);
}

struct BuildPlan {
    std::vector<Take> stale;
    std::vector<Take> unmeasured;  ///< These takes lack the levels of their microphones.
    std::vector<std::string> warnings;
    /// Messages about chosen takes that need analysing but whose audio is missing or damaged.
    std::vector<std::string> failures;
};

BuildPlan planBuild(Bank& bank, const Progress& progress) {
    BuildPlan plan;
    std::map<std::string, Fingerprint> unnoted;
    for (Take& take : bank.takes()) {
        const AudioInspection audio = inspectAudio(bank, take.audioFile, Scrutiny::Quick);
        if (audio.unnoted) {
            unnoted.emplace(take.audioFile, *audio.unnoted);
            progress.report(Stage::Checking, 0);
        }
        const bool isStale = !isAnalysisFresh(bank, take);
        if (audio.state != AudioState::Intact) {
            (isStale && take.chosen ? plan.failures : plan.warnings)
                .push_back("take " + inQuotes(take.name) + ": " + toText(bank.audioPathOf(take)) + ": " +
                           describe(audio.state));
            continue;
        }
        if (lacksMicrophoneLevels(bank, take)) {
            plan.unmeasured.push_back(take);
        }
        if (isStale) {
            plan.stale.push_back(std::move(take));
        }
    }
    if (!unnoted.empty() && !bank.database().isReadOnly()) {
        Transaction transaction(bank.database());
        for (const auto& [file, fingerprint] : unnoted) {
            noteFingerprint(bank, file, fingerprint);
        }
        transaction.commit();
    }
    return plan;
}

InputError unbuiltTakes(std::span<const std::string> failures) {
    constexpr std::size_t mostListed = 10;
    return InputError{joinSymbols(failures.first(std::min(failures.size(), mostListed)), "\n") + "\nSo " +
                      counted(failures.size(), "take") +
                      " could not be analysed; the rest is built. Verify the bank to put the audio back."};
}

}  // namespace

BuildReport buildBank(Bank& bank, const BuildOptions& options, const Progress& progress) {
    const std::vector<std::string> recovered = recoverTakes(bank);
    BuildPlan plan = planBuild(bank, progress);
    for (const Take& take : plan.unmeasured) {
        progress.report(Stage::Checking, 0);
        try {
            measureMicrophones(bank, take);
        } catch (const InputError& error) {  // A damaged spare channel must not stop the build.
            plan.warnings.emplace_back(error.what());
        }
    }
    const std::vector<Take>& stale = plan.stale;
    BankAligner aligner(bank, options);
    const double analysisWork = totalSeconds(stale);
    const double analysisShare = analysisWork > 0 ? analysisWork / (analysisWork + aligner.work()) : 0;
    analyseTakes(bank, stale, options.jobs, progress.part(0, analysisShare));
    BuildReport report = aligner.run(progress.part(analysisShare, 1));
    report.analysed = static_cast<int>(stale.size());
    report.warnings.insert(report.warnings.begin(), plan.warnings.begin(), plan.warnings.end());
    report.warnings.insert(report.warnings.begin(), recovered.begin(), recovered.end());
    if (!plan.failures.empty()) {
        throw unbuiltTakes(plan.failures);
    }
    return report;
}

bool refreshAnalysis(Bank& bank, TakeId take, const Progress& progress) {
    const Take own = bank.take(take);
    if (lacksMicrophoneLevels(bank, own)) {
        measureMicrophones(bank, own);
    }
    const bool isStale = !isAnalysisFresh(bank, own);
    if (isStale) {
        analyseTakes(bank, {&own, 1}, 0, progress);
    }
    return isStale;
}

}  // namespace vocalise
