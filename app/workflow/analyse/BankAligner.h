#pragma once

#include "analysis/alignment/Decoder.h"
#include "analysis/alignment/StableHabits.h"
#include "app/workflow/analyse/Build.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Streams.h"

#include <mutex>

namespace vocalise {

/// Carries out the second half of a build: decides whether to train and which takes to align, and then does so.
class BankAligner {
public:
    BankAligner(Bank& bank, const BuildOptions& options);

    /// Estimates how long run() will take, as the seconds of audio that could be analysed in that time.
    [[nodiscard]] double work() const { return trainingWork() + aligningWork(); }
    /// Trains if need be, and aligns the stale takes. Takes whose analysis is not up to date are left out.
    BuildReport run(const Progress& progress);
    /// Learns the voice from the takes that are analysed, and aligns nothing.
    AcousticModel learn(const Progress& progress);

private:
    struct Job {
        Take take;
        StoredAnnotation stored;
        Annotation draft;
        std::vector<Hint> hints;
        std::string key;  ///< A digest of everything about the take that its alignment depends on.
        bool done = false;
        /// A take is frozen if it is built and marked done. Its draft then counts every mark as a person's, and its
        /// stored marks do not change.
        bool isFrozen = false;
    };

    struct Outcome {
        std::optional<Mismatch> mismatch;  ///< A mismatch that a person has accepted is left out.
        int movedBoundaries = 0;
    };

    [[nodiscard]] bool needsTraining() const;
    /// Returns whether the model finds a slight mismatch in a take that it was not trained on. The take's sounds may
    /// only be new, so the model is trained again before the take is called a mismatch.
    [[nodiscard]] bool doubtsUnheardTake() const;
    [[nodiscard]] std::vector<const Job*> trainingSet() const;
    /// Returns whether a take keeps the marks that were placed on another of its microphones.
    [[nodiscard]] bool keepsMarks(const Job& job) const;
    [[nodiscard]] std::string sourceOf(const Job& job) const;
    [[nodiscard]] bool isStale(const Job& job) const;
    [[nodiscard]] double trainingWork() const;
    [[nodiscard]] double aligningWork() const;
    void adopt(std::optional<AcousticModel> model, Provenance provenance);
    void learnHabits();
    void train(const Progress& progress);
    [[nodiscard]] Utterance utteranceOf(const Job& job) const;
    /// Aligns one take and stores the result.
    Outcome alignTake(const Job& job);

    Bank& _bank;
    BuildOptions _options;
    std::vector<Job> _jobs;
    std::optional<AcousticModel> _model;
    Provenance _modelProvenance;
    std::string _modelKey;
    StableHabits _habits;
    bool _willTrain = false;
    std::mutex _mutex;  ///< Guards the bank and the progress while takes run in parallel.
};

/// Returns the acoustic model that the bank has stored, if it has a usable one.
[[nodiscard]] std::optional<AcousticModel> storedModelOf(const Bank& bank);
/// Returns the bank's acoustic model, and trains one first if none is stored.
[[nodiscard]] AcousticModel modelOf(Bank& bank, const Progress& progress = {});

}  // namespace vocalise
