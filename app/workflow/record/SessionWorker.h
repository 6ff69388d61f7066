#pragma once

#include "app/workflow/record/LevelAims.h"
#include "app/workflow/record/SoundCheck.h"
#include "app/workflow/record/Verdict.h"
#include "recording/capture/Recorder.h"
#include "storage/bank/Script.h"

#include <QThreadPool>

#include <variant>

namespace vocalise {

/// Holds the recording state of one line of the script.
struct LineStatus {
    int takes = 0;
    TakeId chosen = 0;
    std::vector<Finding> faults;  ///< The faults of the chosen take.
    bool isChecked = false;       ///< Whether the chosen take's sound has been checked.

    /// Returns whether the line has a take in which no fault is known.
    [[nodiscard]] bool isRecorded() const { return takes > 0 && faults.empty(); }
    [[nodiscard]] bool isGood() const { return isRecorded() && isChecked; }
};

/// Maps the name of each line to its status. In standingsOf(), a take that `checks` has not examined has only the
/// faults of its recording.
using Standings = std::map<std::string, LineStatus>;
[[nodiscard]] Standings standingsOf(const Bank& bank, const TakeChecks& checks);

/// Does a session's work on the bank in the background: stores each take, judges it, and then builds. One thread must
/// make all the calls and collect the results.
class SessionWorker {
public:
    /// Reports a problem after which recording can go on.
    struct Warning {
        std::string message;
    };
    /// Reports a problem that stops the recording.
    struct Failure {
        std::string message;
    };
    using News = std::variant<Verdict, Standings, LevelAims, SoundCheck, Warning, Failure>;

    /// Holds the guide that the singer heard, so that a take can be checked for having picked it up.
    struct HeardGuide {
        std::shared_ptr<const Audio> sound;
        double offset = 0;  ///< The time in the guide at which the take starts, in seconds.
    };

    /// Says how a take is to be written.
    struct TakeFormat {
        int rate = 0;
        int bits = 0;
        std::vector<std::string> microphones;  ///< Each channel has a name, which may be empty.
    };

    explicit SessionWorker(Path folder);
    /// Waits until every finished take is in the bank. No sink may outlive the worker.
    ~SessionWorker();

    /// Returns a sink that writes one take of a line to disk, and then has it stored and judged.
    [[nodiscard]] std::unique_ptr<TakeSink> sinkFor(const ScriptLine& line, TakeFormat format, HeardGuide guide);
    void checkSound(std::vector<SoundSample> samples, const Layer& layer);
    /// Queues other work on the bank, to run in order on the thread that judges takes.
    void later(std::function<void(Bank&)> work);
    /// Checks the bank's takes again in the background, and reports the standings and the levels to aim for.
    void survey() { surveySoon(false); }

    /// Returns the results that have arrived since the last call, in order.
    [[nodiscard]] std::vector<News> collect();
    [[nodiscard]] bool isBusy() const;

private:
    class Sink;

    /// Runs work on the thread that judges takes.
    void enqueue(std::function<void()> work);
    /// Returns that thread's connection to the bank. Throws InputError.
    [[nodiscard]] Bank& ownBank();
    void judge(TakeId take, CaptureFaults faults, const HeardGuide& guide);
    void surveySoon(bool builds);
    void post(News news);

    Path _folder;
    // Only `_verdictThread` uses these three members.
    std::optional<Bank> _bank;
    TakeChecks _known;
    std::set<std::string> _comparedLayers;
    // Only `_buildThread` uses these checks.
    TakeChecks _surveyed;

    mutable std::mutex _mutex;
    std::vector<News> _news;
    std::atomic<int> _jobs = 0;  ///< The number of jobs that are queued or running on both threads.
    std::atomic<bool> _needsBuild = false;
    std::atomic<bool> _isSurveyQueued = false;
    std::atomic<bool> _isClosing = false;
    QThreadPool _verdictThread;
    QThreadPool _buildThread;
};

}  // namespace vocalise
