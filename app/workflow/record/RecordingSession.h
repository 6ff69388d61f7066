#pragma once

#include "app/workflow/record/Guides.h"
#include "app/workflow/record/LiveInput.h"
#include "app/workflow/record/SessionWorker.h"

#include <future>

namespace vocalise {

/// Says what ends a take.
enum class Flow {
    Key,      ///< The key that started the take ends it.
    Beat,     ///< The take ends with its beats or its guide track, and the next one follows.
    Silence,  ///< A pause ends the take, and the next one starts when the voice does.
};

struct SessionOptions {
    Flow flow = Flow::Key;
    GuideOptions guide;
    int bits = 24;
};

/// Holds a bank's script and the state of its lines, as they are read at the start of a session.
struct SessionScript {
    Path folder;
    std::vector<ScriptLine> lines;
    Standings standings;
    Pace pace;

    [[nodiscard]] static SessionScript read(const Bank& bank);
};

/// Leads a singer through a script. It keeps time by the microphone's samples, and does nothing slow: its owner calls
/// poll() every pollMilliseconds, and everything else from the same thread.
class RecordingSession {
public:
    enum class Phase {
        Closed,  ///< No microphone is open.
        Ready,
        Preparing,
        CountingIn,
        Listening,  ///< The session waits for the voice to start.
        Recording,
        Resting,  ///< The session waits for the next cue.
        HearingRoom,
        HearingVoice,
    };

    struct Listener {
        /// Plays audio in place of whatever was playing. Empty audio stops the sound.
        std::function<void(const Audio&)> play = [](const Audio&) {};
        /// Receives the verdict on a take. `isLate` is true if a later check, with more of the voice learnt, has found
        /// a fault in a take that had passed.
        std::function<void(const ScriptLine&, const Verdict&, bool isLate)> judged = [](const ScriptLine&,
                                                                                        const Verdict&, bool) {};
        std::function<void(const SoundCheck&)> soundChecked = [](const SoundCheck&) {};
        std::function<void(const std::string&)> failed = [](const std::string&) {};
        /// This is called when the phase, the current line or the standings have changed.
        std::function<void()> changed = [] {};
        std::function<void(const std::string&)> warned = [](const std::string&) {};
    };

    static constexpr int pollMilliseconds = 5;
    /// A take keeps this many seconds from before its start. Both margins are estimates, not fitted to data.
    static constexpr double keptBefore = 0.5;
    /// A take keeps this many seconds after its end, for the device's buffer and the end of the note.
    static constexpr double keptAfter = 0.3;

    /// Starts at the first line that is left to record. Faults in the sound of earlier takes count once the worker has
    /// checked them.
    RecordingSession(SessionScript script, Listener listener);

    /// Starts a microphone in place of the current one; null only closes that. A take in progress is kept, and marked
    /// as interrupted. Throws InputError.
    void setMicrophone(std::unique_ptr<Microphone> microphone);
    /// Sets the options, which apply from the next take on.
    void setOptions(const SessionOptions& options) { _options = options; }
    void storeTempo(double beatsPerMinute);
    void poll();

    /// Handles the record key, which starts a take, or ends it and moves on, or stops whatever else is going on.
    void press();
    /// Ends what is going on, and stays on the line. A take in progress is kept.
    void halt();
    /// Records the last line again.
    void redo();
    /// Leaves the line out from now on, and moves on; or takes a skipped line back.
    void skip();
    void goTo(std::size_t line);
    /// Listens to the quiet room, and then to a held note.
    void checkSound();
    /// Has the worker read the takes again, after the bank has been changed elsewhere.
    void refresh() { _worker.survey(); }

    [[nodiscard]] const std::vector<ScriptLine>& lines() const { return _script.lines; }
    [[nodiscard]] const LineStatus& statusOf(std::size_t line) const;
    [[nodiscard]] std::size_t current() const { return _current; }
    /// Returns the next line that is left to record after the current one, wrapping around at the end.
    [[nodiscard]] std::optional<std::size_t> upcoming() const;
    [[nodiscard]] bool isLeft(std::size_t line) const;
    [[nodiscard]] Phase phase() const { return _phase; }
    /// Returns the live input, or null while no microphone is open.
    [[nodiscard]] const LiveInput* input() const { return _input.get(); }
    /// Returns where the level of a channel of the live input should lie for the current line, if that is known.
    [[nodiscard]] std::optional<LevelRange> zoneOf(std::size_t channel) const;
    /// Returns the cue in progress, or null if there is none. cueStart() is the microphone's time at its start.
    [[nodiscard]] const Cue* cue() const { return _cue ? &*_cue : nullptr; }
    [[nodiscard]] double cueStart() const { return _cueStart; }
    /// Returns whether the singer is to follow the cue's beats.
    [[nodiscard]] bool keepsTime() const { return _keepsTime; }
    /// Returns the take just recorded, or the current line's chosen take once the singer has gone to a line. Returns 0
    /// if there is none.
    [[nodiscard]] TakeId takeToHear() const {
        return _lastTake != 0 || lines().empty() ? _lastTake : statusOf(_current).chosen;
    }
    [[nodiscard]] bool awaitsVerdict() const { return !_unjudged.empty(); }
    /// Returns whether any work is running in the background.
    [[nodiscard]] bool isWorking() const { return _worker.isBusy() || _phase == Phase::Preparing; }

private:
    void setPhase(Phase phase);
    void resume();
    [[nodiscard]] Layer currentLayer() const { return lines().empty() ? Layer{} : lines()[_current].layer; }
    void watchForSilence(const Verdict& verdict, std::size_t line);
    void prepare(bool repeats);
    void startCue(Cue cue);
    void beginTake(double start);
    void moveOn(bool goesOn);
    void advance();
    void hearSoundCheck();
    void take(const Verdict& verdict);
    void take(Standings standings);
    void take(LevelAims aims) { _aims = std::move(aims); }
    void take(const SoundCheck& check) { _listener.soundChecked(check); }
    void take(const SessionWorker::Warning& warning) { _listener.warned(warning.message); }
    void take(const SessionWorker::Failure& failure);

    SessionScript _script;
    Listener _listener;
    SessionOptions _options;
    Flow _flow = Flow::Key;  ///< The flow of the take in progress.
    bool _keepsTime = false;
    Phase _phase = Phase::Closed;
    std::size_t _current = 0;
    /// True once the user has recorded or gone to a line, after which new standings leave the current line alone.
    bool _hasMoved = false;
    std::optional<std::size_t> _silentLine;  ///< The line of the last verdict, if that take was silent.
    std::optional<std::size_t> _lastRecorded;
    std::multiset<std::string> _unjudged;  ///< The names of the lines whose takes still await a verdict.
    std::set<TakeId> _judgedNow;
    TakeId _lastTake = 0;
    std::future<Cue> _nextCue;
    std::optional<Cue> _cue;
    double _cueStart = 0;
    std::vector<SoundSample> _soundSamples;
    LevelAims _aims;
    SessionWorker _worker;
    /// The input is declared after the worker, because it hands the worker its last take when it is destroyed.
    std::unique_ptr<LiveInput> _input;
};

}  // namespace vocalise
