#include "app/workflow/analyse/BankAligner.h"

#include "analysis/Words.h"
#include "analysis/alignment/Aligner.h"
#include "analysis/alignment/StableParts.h"
#include "analysis/alignment/Training.h"
#include "analysis/phonetics/Edits.h"
#include "app/workflow/analyse/BankHabits.h"
#include "app/workflow/analyse/MovedMarks.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/common/Threads.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Hints.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

#include <set>
#include <utility>

namespace vocalise {

namespace {

const std::string modelName = "aligner";
const std::string algorithm = "align/" + std::to_string(alignerVersion);

std::string keyOf(const Take& take, const Annotation& draft, std::span<const Hint> hints) {
    std::string text = analysisStamp(take);
    for (const Hint& hint : hints) {
        text += ' ' + std::to_string(hint.sound) + ':' + formatNumber(hint.time, 4);
    }
    for (const PromptWord& word : take.prompt.words) {
        text += '\t' + std::to_string(word.line);
        for (const std::vector<std::string>& pronunciation : word.pronunciations) {
            text += '|' + joinSymbols(pronunciation);
        }
    }
    for (const Segment& segment : draft.segments) {
        text += '\n' + segment.phoneme;
        for (const Mark& mark : segment.marks()) {
            text += ' ' + (mark.byPerson() ? formatNumber(mark.time, 7) : "");
        }
    }
    return digestOf(text);
}

std::optional<StoredModel> storedModel(const Bank& bank) {
    std::optional<StoredModel> stored = readModel(bank, modelName);
    return stored && stored->provenance.algorithm == algorithm ? std::move(stored) : std::nullopt;
}

std::set<std::string> heardBy(const Provenance& model) {
    const std::vector<std::string> keys = splitSymbols(model.inputs);
    return {keys.begin(), keys.end()};
}

/// Returns whether a build has placed stable parts. Labels that were only imported have none, whereas a take that has
/// lost its analysis still has them.
bool hasMachinesStableParts(const Annotation& annotation) {
    return std::ranges::any_of(annotation.segments, [](const Segment& own) {
        return !own.stableStart.byPerson() && !own.stableEnd.byPerson() && own.stableEnd.time > own.stableStart.time;
    });
}

double personsBoundaries(const Annotation& annotation) {
    return static_cast<double>(std::ranges::count_if(annotation.segments, &Mark::byPerson, &Segment::start));
}

/// Returns what a build tells of a mismatch, after the take's name.
std::string warningOf(const Mismatch& mismatch) {
    if (mismatch.coversWholeTake()) {
        return " does not match its prompt, and is not sung from; check the bank to see why";
    }
    double seconds = 0;
    for (const Mismatch::Stretch& stretch : mismatch.stretches) {
        seconds += stretch.end - stretch.start;
    }
    return " departs from its prompt in " + counted(mismatch.stretches.size(), "place") +
           (seconds > 0 ? ", so " + formatNumber(seconds, 1) + " s of it are not sung from" : "") +
           "; check the bank to see where";
}

}  // namespace

BankAligner::BankAligner(Bank& bank, const BuildOptions& options) : _bank(bank), _options(options) {
    const Snapshot oneMoment(bank.database());
    std::map<TakeId, Remarks> remarks = readAllRemarks(bank);
    for (Take& take : bank.takes()) {
        StoredAnnotation stored = readAnnotation(bank, take);
        const bool done = remarks[take.id].done;
        const bool isFrozen = done && !stored.annotation.segments.empty() &&
                              (isAnalysed(bank, take) || hasMachinesStableParts(stored.annotation));
        Annotation draft = isFrozen ? handOver(stored.annotation, 0, take.seconds(), Origin::Person)
                                    : draftFor(stored.annotation, take.prompt.phonemes);
        if (!draft.segments.empty()) {
            std::vector<Hint> hints = readHints(bank, take.id, draft);
            std::string key = keyOf(take, draft, hints);
            _jobs.push_back({std::move(take), std::move(stored), std::move(draft), std::move(hints), std::move(key),
                             done, isFrozen});
        }
    }
    if (const std::optional<StoredModel> stored = storedModel(bank)) {
        adopt(AcousticModel::fromValues(bank.phones(), stored->values), stored->provenance);
    }
    _habits = storedHabitsOf(bank);
    _willTrain = needsTraining();
}

void BankAligner::adopt(std::optional<AcousticModel> model, Provenance provenance) {
    _model = std::move(model);
    _modelProvenance = std::move(provenance);
    _modelKey = digestOf(algorithm + _modelProvenance.inputs);
}

bool BankAligner::needsTraining() const {
    // A model that knows most of the bank aligns a new take as well as a fresh one would, and at once. So it is trained
    // again only when more than these shares are new to it. They are estimates, not fitted to data.
    constexpr double largestUnheardShare = 0.2;
    constexpr double largestUnlearntShare = 0.1;  // of a person's boundaries
    if (std::ranges::all_of(_jobs, &Annotation::isFullyMarked, &Job::draft)) {
        return false;
    }
    const std::set<std::string> heard = heardBy(_modelProvenance);
    double unheardExcess = 0;
    double unlearntExcess = 0;
    for (const Job& job : _jobs) {
        if (job.take.chosen) {
            const double isNew = heard.contains(job.key) ? 0 : 1;
            unheardExcess += (isNew - largestUnheardShare) * job.take.seconds();
            unlearntExcess += (isNew - largestUnlearntShare) * personsBoundaries(job.draft);
        }
    }
    return _options.retrain || !_model || unheardExcess > 0 || unlearntExcess > 0;
}

std::vector<const BankAligner::Job*> BankAligner::trainingSet() const {
    // This limit bounds the time and memory of training. It was not fitted to data.
    constexpr double longestSeconds = 30 * 60;
    std::vector<const Job*> set;
    for (const Job& job : _jobs) {
        if (job.take.chosen) {
            set.push_back(&job);
        }
    }
    // Corrected takes first, then the rest in the order of their digests, which is as good as random.
    std::ranges::sort(set, {}, [](const Job* job) { return std::pair(!job->draft.hasPersonsMarks(), job->key); });
    double seconds = 0;
    std::erase_if(
        set, [&](const Job* job) { return std::exchange(seconds, seconds + job->take.seconds()) > longestSeconds; });
    return set;
}

bool BankAligner::keepsMarks(const Job& job) const {
    return !_options.retrain && job.stored.alignedFrom == alignedOnOtherMicrophone &&
           hasMachinesStableParts(job.stored.annotation);
}

std::string BankAligner::sourceOf(const Job& job) const {
    if (keepsMarks(job)) {
        return job.stored.alignedFrom;
    }
    return algorithm + " take " + job.key + (job.draft.isFullyMarked() ? "" : " model " + _modelKey) + ' ' +
           stampOf(_habits);
}

bool BankAligner::isStale(const Job& job) const {
    return job.stored.alignedFrom != sourceOf(job) || !readSegmentSounds(_bank, job.take, job.stored.revision);
}

double BankAligner::trainingWork() const {
    // This ratio and that of aligningWork() are estimates, which only divide up the progress bar.
    constexpr double costAgainstAnalysis = 1.2;
    double seconds = 0;
    for (const Job* job : _willTrain ? trainingSet() : std::vector<const Job*>{}) {
        seconds += job->take.seconds();
    }
    return costAgainstAnalysis * seconds;
}

double BankAligner::aligningWork() const {
    constexpr double costAgainstAnalysis = 0.2;
    double seconds = 0;
    for (const Job& job : _jobs) {
        seconds += _willTrain || job.stored.alignedFrom != sourceOf(job) ? job.take.seconds() : 0;
    }
    return costAgainstAnalysis * seconds;
}

Utterance BankAligner::utteranceOf(const Job& job) const {
    return {{readTimbre(_bank, job.take), readPitch(_bank, job.take)},
            job.draft,
            job.hints,
            wordsOf(_bank, job.take.prompt)};
}

void BankAligner::learnHabits() {
    std::vector<MarkedTake> takes;
    for (const Job& job : _jobs) {
        if (job.take.chosen && job.draft.hasPersonsMarks() && !job.stored.annotation.segments.empty()) {
            takes.push_back({&job.take, job.isFrozen ? job.draft : job.stored.annotation});
        }
    }
    _habits = updateHabits(_bank, takes, _options.retrain);
}

void BankAligner::train(const Progress& progress) {
    std::vector<Utterance> utterances;
    for (const Job* job : trainingSet()) {
        utterances.push_back(utteranceOf(*job));
    }
    AcousticModel model = trainModel(_bank.phones(), utterances,
                                     {.parallelFor = onThreads(_options.jobs),
                                      .onProgress = [&](double done) { progress.report(Stage::Learning, done); }});
    std::vector<std::string> keys;
    for (const Job& job : _jobs) {
        if (job.take.chosen) {
            keys.push_back(job.key);
        }
    }
    adopt(std::move(model), {algorithm, "", joinSymbols(keys)});
    writeModel(_bank, modelName, {_modelProvenance, _model->toValues()});
}

AcousticModel BankAligner::learn(const Progress& progress) {
    std::erase_if(_jobs, [this](const Job& job) { return !isAnalysed(_bank, job.take); });
    train(progress);
    return *_model;
}

BankAligner::Outcome BankAligner::alignTake(const Job& job) {
    std::unique_lock lock(_mutex);
    const TimbreTrack timbre = readTimbre(_bank, job.take);
    const VoiceAnalysis tracks = readTracks(_bank, job.take);
    const bool isSettled = job.draft.isFullyMarked() || !_model || keepsMarks(job);
    std::vector<PromptWord> words = isSettled ? std::vector<PromptWord>() : wordsOf(_bank, job.take.prompt);
    lock.unlock();
    const Alignment alignment = isSettled
                                    ? Alignment{job.draft}
                                    : align(*_model, {{timbre, tracks.pitch}, job.draft, job.hints, std::move(words)});
    const Annotation annotation =
        job.isFrozen || keepsMarks(job)
            ? job.stored.annotation
            : placeChangedStableParts(withKeptBreaths(alignment.annotation, job.stored.annotation, _bank.phones()), {},
                                      timbre, _bank.phones(), _habits);
    const std::vector<SegmentSound> sounds = describeSegments(annotation, tracks.pitch, tracks.loudness, timbre);
    lock.lock();
    Transaction transaction(_bank.database());
    // Someone may have edited it, or marked it done, meanwhile.
    if (annotationRevision(_bank, job.take.id) == job.stored.revision &&
        readRemarks(_bank, job.take.id).done == job.done) {
        writeSegmentSounds(_bank, job.take,
                           writeAnnotation(_bank, job.take.id, annotation, sourceOf(job), alignment.mismatch),
                           annotation, sounds);
    }
    transaction.commit();
    return {job.stored.mismatchAccepted ? std::nullopt : alignment.mismatch,
            countMovedBoundaries(job.stored.annotation, annotation, _bank.phones())};
}

bool BankAligner::doubtsUnheardTake() const {
    const std::set<std::string> heard = heardBy(_modelProvenance);
    return _model && std::ranges::any_of(_jobs, [&](const Job& job) {
               if (!job.take.chosen || job.draft.isFullyMarked() || job.stored.alignedFrom == sourceOf(job) ||
                   heard.contains(job.key)) {
                   return false;
               }
               const Alignment tried = align(*_model, utteranceOf(job));
               return tried.mismatch && !tried.isFarOff;
           });
}

BuildReport BankAligner::run(const Progress& progress) {
    std::erase_if(_jobs, [this](const Job& job) { return !isAnalysisFresh(_bank, job.take); });
    _willTrain = needsTraining() || doubtsUnheardTake();
    const double trainingShare = _willTrain ? trainingWork() / work() : 0;
    if (_willTrain) {
        train(progress.part(0, trainingShare));
    }
    learnHabits();
    std::vector<const Job*> stale;
    for (const Job& job : _jobs) {
        if (_options.retrain || isStale(job)) {
            stale.push_back(&job);
        }
    }
    BuildReport report{.trained = _willTrain};
    for (const Job* job : _willTrain ? trainingSet() : std::vector<const Job*>{}) {
        report.learntMarks += static_cast<int>(personsBoundaries(job->draft));
    }
    std::map<std::string, Mismatch> mismatched;
    onThreads(_options.jobs)(stale.size(), [&](std::size_t index) {
        const Outcome outcome = alignTake(*stale[index]);
        const std::scoped_lock lock(_mutex);
        if (outcome.mismatch && (stale[index]->take.chosen || !mismatched.contains(stale[index]->take.name))) {
            mismatched[stale[index]->take.name] = *outcome.mismatch;
        }
        report.movedMarks += outcome.movedBoundaries;
        report.movedTakes += outcome.movedBoundaries > 0 ? 1 : 0;
        progress.part(trainingShare, 1).report(Stage::Aligning, ++report.aligned / static_cast<double>(stale.size()));
    });
    for (const auto& [name, mismatch] : mismatched) {
        report.warnings.push_back("take " + inQuotes(name) + warningOf(mismatch));
    }
    return report;
}

std::optional<AcousticModel> storedModelOf(const Bank& bank) {
    const std::optional<StoredModel> stored = storedModel(bank);
    return stored ? AcousticModel::fromValues(bank.phones(), stored->values) : std::nullopt;
}

AcousticModel modelOf(Bank& bank, const Progress& progress) {
    std::optional<AcousticModel> model = storedModelOf(bank);
    return model ? std::move(*model) : BankAligner(bank, {}).learn(progress);
}

}  // namespace vocalise
