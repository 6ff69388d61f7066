#include "app/workflow/BankAligner.h"

#include "analysis/alignment/Aligner.h"
#include "analysis/alignment/StableParts.h"
#include "analysis/alignment/Training.h"
#include "app/workflow/Threads.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/formats/Text.h"

#include <QCryptographicHash>

#include <set>
#include <utility>

namespace vocalise {

namespace {

const std::string modelName = "aligner";
const std::string algorithm = "align/" + std::to_string(alignerVersion);

std::string digestOf(std::string_view text) {
    constexpr int digits = 16;
    return QCryptographicHash::hash({text.data(), std::ssize(text)}, QCryptographicHash::Sha1)
        .toHex()
        .left(digits)
        .toStdString();
}

std::string keyOf(const Take& take, const Annotation& draft) {
    std::string text = analysisStamp(take);
    for (const Segment& segment : draft.segments) {
        text += '\n' + segment.phoneme;
        for (const Mark& mark : segment.marks()) {
            text += ' ' + (mark.byPerson() ? formatNumber(mark.time, 7) : "");
        }
    }
    return digestOf(text);
}

double personsBoundaries(const Annotation& annotation) {
    return static_cast<double>(std::ranges::count_if(annotation.segments, &Mark::byPerson, &Segment::start));
}

}  // namespace

BankAligner::BankAligner(Bank& bank, const BuildOptions& options) : _bank(bank), _options(options) {
    for (Take& take : bank.takes()) {
        StoredAnnotation stored = readAnnotation(bank, take);
        Annotation draft = draftFor(stored.annotation, take.prompt.phonemes);
        if (!draft.segments.empty()) {
            std::string key = keyOf(take, draft);
            _jobs.push_back({std::move(take), std::move(stored), std::move(draft), std::move(key)});
        }
    }
    if (const std::optional<StoredModel> stored = readModel(bank, modelName);
        stored && stored->provenance.algorithm == algorithm) {
        _model = AcousticModel::fromValues(bank.phones(), stored->values);
        _modelProvenance = stored->provenance;
        _modelKey = digestOf(algorithm + _modelProvenance.inputs);
    }
    _willTrain = needsTraining();
}

bool BankAligner::needsTraining() const {
    // A model that knows most of the bank aligns a new take as well as a fresh one would, and at once.
    constexpr double largestUnheardShare = 0.2;
    constexpr double largestUnlearntShare = 0.1;  // of a person's boundaries
    if (std::ranges::all_of(_jobs, &Annotation::isFullyMarked, &Job::draft)) {
        return false;
    }
    const std::vector<std::string> keys = splitSymbols(_modelProvenance.inputs);
    const std::set<std::string> heard(keys.begin(), keys.end());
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
    constexpr double longestSeconds = 30 * 60;  // bounds the time and memory of training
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

std::string BankAligner::sourceOf(const Job& job) const {
    return algorithm + " take " + job.key + (job.draft.isFullyMarked() ? "" : " model " + _modelKey);
}

bool BankAligner::isStale(const Job& job) const {
    return job.stored.alignedFrom != sourceOf(job) || !readSegmentSounds(_bank, job.take, job.stored.revision);
}

double BankAligner::trainingWork() const {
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

void BankAligner::train(const Progress& progress) {
    std::vector<Utterance> utterances;
    for (const Job* job : trainingSet()) {
        utterances.push_back({{readTimbre(_bank, job->take), readPitch(_bank, job->take)}, job->draft});
    }
    _model = trainModel(_bank.phones(), utterances,
                        {.parallelFor = onThreads(_options.jobs),
                         .onProgress = [&](double done) { progress.report(Stage::Learning, done); }});
    std::vector<std::string> keys;
    for (const Job& job : _jobs) {
        if (job.take.chosen) {
            keys.push_back(job.key);
        }
    }
    _modelProvenance = {algorithm, "", joinSymbols(keys)};
    _modelKey = digestOf(algorithm + _modelProvenance.inputs);
    writeModel(_bank, modelName, {_modelProvenance, _model->toValues()});
}

bool BankAligner::alignTake(const Job& job) {
    std::unique_lock lock(_mutex);
    const TimbreTrack timbre = readTimbre(_bank, job.take);
    const VoiceAnalysis tracks = readTracks(_bank, job.take);
    lock.unlock();
    const Alignment alignment = job.draft.isFullyMarked() || !_model
                                    ? Alignment{job.draft}
                                    : align(*_model, {{timbre, tracks.pitch}, job.draft});
    const Annotation annotation = placeStableParts(alignment.annotation, timbre, _bank.phones());
    const std::vector<SegmentSound> sounds = describeSegments(annotation, tracks.pitch, tracks.loudness, timbre);
    lock.lock();
    Transaction transaction(_bank.database());
    if (annotationRevision(_bank, job.take.id) == job.stored.revision) {  // or someone has edited it meanwhile
        writeSegmentSounds(_bank, job.take,
                           writeAnnotation(_bank, job.take.id, annotation, sourceOf(job), alignment.mismatch),
                           annotation, sounds);
    }
    transaction.commit();
    return !alignment.mismatch;
}

BuildReport BankAligner::run(const Progress& progress) {
    const double trainingShare = _willTrain ? trainingWork() / work() : 0;
    if (_willTrain) {
        train(progress.part(0, trainingShare));
    }
    std::vector<const Job*> stale;
    for (const Job& job : _jobs) {
        if (_options.retrain || isStale(job)) {
            stale.push_back(&job);
        }
    }
    BuildReport report{.trained = _willTrain};
    std::set<std::string> mismatched;
    onThreads(_options.jobs)(stale.size(), [&](std::size_t index) {
        const bool matches = alignTake(*stale[index]);
        const std::scoped_lock lock(_mutex);
        if (!matches) {
            mismatched.insert(stale[index]->take.name);
        }
        progress.part(trainingShare, 1).report(Stage::Aligning, ++report.aligned / static_cast<double>(stale.size()));
    });
    for (const std::string& name : mismatched) {
        report.warnings.push_back("take " + inQuotes(name) +
                                  " does not match its prompt, and is not sung from; check the bank to see why");
    }
    return report;
}

}  // namespace vocalise
