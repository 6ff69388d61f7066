#include "app/workflow/record/RecordingSession.h"

#include "app/workflow/common/Filing.h"
#include "app/workflow/script/ScriptLines.h"

namespace vocalise {

namespace {

/// A pause of this many seconds ends a take. It is an estimate, meant to be longer than any closure or any breath
/// within a line.
constexpr double pauseSeconds = 0.8;

}  // namespace

SessionScript SessionScript::read(const Bank& bank) {
    return {bank.folder(), readScript(bank), standingsOf(bank, {}), paceOf(bank)};
}

RecordingSession::RecordingSession(SessionScript script, Listener listener)
    : _script(std::move(script)), _listener(std::move(listener)), _worker(_script.folder) {
    _options.guide.pace = _script.pace;
    resume();
    _worker.survey();
}

void RecordingSession::resume() {
    _current = 0;
    _current = lines().empty() || isLeft(0) ? 0 : upcoming().value_or(0);
}

const LineStatus& RecordingSession::statusOf(std::size_t line) const {
    static const LineStatus none;
    const auto found = _script.standings.find(lines()[line].name);
    return found != _script.standings.end() ? found->second : none;
}

bool RecordingSession::isLeft(std::size_t line) const {
    return !lines()[line].skipped && !_unjudged.contains(lines()[line].name) && !statusOf(line).isRecorded();
}

std::optional<std::size_t> RecordingSession::upcoming() const {
    for (std::size_t step = 1; step < lines().size(); ++step) {
        if (const std::size_t line = (_current + step) % lines().size(); isLeft(line)) {
            return line;
        }
    }
    return std::nullopt;
}

std::optional<LevelRange> RecordingSession::zoneOf(std::size_t channel) const {
    const Layer layer = currentLayer();
    const auto known = _aims.find(layer.name);
    return (known != _aims.end() ? known->second : LevelAim(layer.dynamic)).zoneOf(_input->names(), channel);
}

void RecordingSession::storeTempo(double beatsPerMinute) {
    _worker.later([beatsPerMinute](Bank& bank) { writeTempo(bank, beatsPerMinute); });
}

void RecordingSession::setPhase(Phase phase) {
    _phase = phase;
    if (phase == Phase::Ready || phase == Phase::Closed) {
        _cue.reset();
        _listener.play({});
    }
    _listener.changed();
}

void RecordingSession::setMicrophone(std::unique_ptr<Microphone> microphone) {
    _input.reset();
    setPhase(Phase::Closed);
    if (microphone) {
        _input = std::make_unique<LiveInput>(std::move(microphone), pauseSeconds);
        setPhase(Phase::Ready);
    }
}

void RecordingSession::press() {
    if (_phase == Phase::Ready && !lines().empty()) {
        _silentLine.reset();
        prepare(false);
    } else if (_phase == Phase::Recording) {
        _input->endTake(_input->now() + keptAfter);
        moveOn(false);
    } else {
        halt();
    }
}

void RecordingSession::halt() {
    if (_phase == Phase::Recording) {
        _input->endTake(_input->now() + keptAfter);
    }
    if (_phase != Phase::Closed) {
        setPhase(Phase::Ready);
    }
}

void RecordingSession::redo() {
    halt();
    _current = _lastRecorded.value_or(_current);
    press();
}

void RecordingSession::skip() {
    if (lines().empty()) {
        return;
    }
    halt();
    ScriptLine& line = _script.lines[_current];
    line.skipped = !line.skipped;
    _worker.later([line](Bank& bank) { setSkipped(bank, line.id, line.skipped); });
    goTo(line.skipped ? upcoming().value_or(_current) : _current);
}

void RecordingSession::goTo(std::size_t line) {
    halt();
    _current = line < lines().size() ? line : _current;
    _hasMoved = true;
    _lastTake = 0;
    _listener.changed();
}

void RecordingSession::checkSound() {
    halt();
    if (_phase == Phase::Ready) {
        _soundSamples.clear();
        for (const std::string& name : _input->names()) {
            _soundSamples.push_back({name, {_input->rate()}, {_input->rate()}});
        }
        setPhase(Phase::HearingRoom);
    }
}

void RecordingSession::prepare(bool repeats) {
    if (!Bank::existsAt(_script.folder)) {  // The singer is told before singing a take that could not be stored.
        setPhase(Phase::Ready);
        _listener.failed(movedBankError(_script.folder).what());
        return;
    }
    _hasMoved = true;
    _flow = _options.flow;
    GuideOptions guide = _options.guide;
    _keepsTime = _flow == Flow::Beat || guide.guide == Guide::Metronome;
    guide.pace.countIn = _keepsTime ? guide.pace.countIn : 0;
    const ScriptLine& line = lines()[_current];
    if (guide.guide == Guide::Track || guide.guide == Guide::Imitation) {
        std::packaged_task<Cue()> task(
            [folder = _script.folder, line, guide, repeats] { return cueFor(folder, line, guide, repeats); });
        _nextCue = task.get_future();
        QThreadPool::globalInstance()->start(
            [shared = std::make_shared<decltype(task)>(std::move(task))] { (*shared)(); });
        _cue.reset();
        setPhase(Phase::Preparing);
    } else {
        startCue(cueFor(_script.folder, line, guide));
    }
}

void RecordingSession::startCue(Cue cue) {
    _cue = std::move(cue);
    // A singer who is followed by silence does not wait for a program that is held up, so the cue keeps its place among
    // the samples, and only what is left of it is played. A singer who follows a beat does wait for it.
    constexpr double noticeableSeconds = 0.1;  // an estimate
    _cueStart = _flow == Flow::Silence ? _input->heard() : _input->now();
    const double late = _input->now() - _cueStart;
    const Audio& sound = _cue->sound;
    const SampleIndex past =
        late > noticeableSeconds ? std::min<SampleIndex>(sound.length(), std::llround(late * sound.rate)) : 0;
    _listener.play(sound.excerpt(past, sound.length() - past));
    setPhase(Phase::CountingIn);
    advance();
}

void RecordingSession::beginTake(double start) {
    const double first = std::max(0.0, start - keptBefore);
    const SessionWorker::HeardGuide guide{
        _cue->sound.length() > 0 ? std::make_shared<const Audio>(_cue->sound) : nullptr, first - _cueStart};
    _input->beginTake(first,
                      _worker.sinkFor(lines()[_current], {_input->rate(), _options.bits, _input->names()}, guide),
                      _flow != Flow::Key || _cue->beatSeconds == 0);
    _lastRecorded = _current;
    _lastTake = 0;
    _unjudged.insert(lines()[_current].name);
    setPhase(Phase::Recording);
}

void RecordingSession::moveOn(bool goesOn) {
    const std::optional<std::size_t> next = upcoming();
    // Wrapping around stops hands-free recording, since the lines that are left have failed once and need attention.
    const bool hasEnded = !next || *next < _current;
    _current = next.value_or(_current);
    setPhase(goesOn && !hasEnded ? Phase::Resting : Phase::Ready);
}

void RecordingSession::advance() {
    const double time = _input->heard() - _cueStart;
    VoiceGate& gate = _input->gate();
    if (_phase == Phase::CountingIn && time >= _cue->start) {
        gate.close();
        _flow == Flow::Silence ? setPhase(Phase::Listening) : beginTake(_cueStart + _cue->start);
    } else if (_phase == Phase::Listening && gate.isOpen()) {
        beginTake(gate.start());
    } else if (_phase == Phase::Recording && _flow == Flow::Silence && !gate.isOpen()) {
        _input->endTake(_input->heard());
        moveOn(true);
    } else if (_phase == Phase::Recording && _flow != Flow::Silence && time >= _cue->stop &&
               (_flow == Flow::Beat || _cue->beatSeconds == 0)) {
        _input->endTake(_cueStart + _cue->stop + keptAfter);
        moveOn(_flow == Flow::Beat);
    } else if (_phase == Phase::Resting && (_flow == Flow::Silence || time >= _cue->next)) {
        prepare(true);
    }
}

void RecordingSession::hearSoundCheck() {
    // These durations are estimates; they were not fitted to data.
    constexpr double settlingSeconds = 0.5;  // the key itself makes a noise
    constexpr double roomSeconds = 2;
    constexpr double noteSeconds = 2;
    constexpr double patienceSeconds = 10;
    for (std::size_t channel = 0; channel < _soundSamples.size(); ++channel) {
        Audio& heard = _phase == Phase::HearingRoom ? _soundSamples[channel].room : _soundSamples[channel].voice;
        std::ranges::copy(_input->step(channel), std::back_inserter(heard.samples));
    }
    const VoiceGate& gate = _input->gate();
    const double sung = _soundSamples.front().voice.seconds();
    if (_phase == Phase::HearingRoom && _soundSamples.front().room.seconds() >= settlingSeconds + roomSeconds) {
        for (SoundSample& sample : _soundSamples) {
            std::vector<float>& room = sample.room.samples;
            room.erase(room.begin(), room.begin() + std::lround(settlingSeconds * sample.room.rate));
        }
        _input->gate().close();
        setPhase(Phase::HearingVoice);
    } else if (_phase == Phase::HearingVoice && sung > noteSeconds &&
               (sung >= patienceSeconds || (gate.end() > _input->heard() - sung &&
                                            (!gate.isOpen() || gate.end() - gate.start() >= noteSeconds)))) {
        _worker.checkSound(std::exchange(_soundSamples, {}), currentLayer());
        setPhase(Phase::Ready);
    }
}

void RecordingSession::poll() {
    for (SessionWorker::News& news : _worker.collect()) {
        std::visit([this](auto& own) { take(std::move(own)); }, news);
    }
    if (!_input) {
        if (!_worker.isBusy()) {
            _unjudged.clear();  // a take that ended before its first sample gets no verdict
        }
        return;
    }
    while (_input && _input->listen()) {
        if (_phase == Phase::HearingRoom || _phase == Phase::HearingVoice) {
            hearSoundCheck();
        } else if (_cue) {
            advance();
        }
    }
    if (!_input) {  // A listener has closed the microphone.
        return;
    }
    if (const std::string failure = _input->failure(); !failure.empty()) {
        const bool wasRecording = _phase == Phase::Recording;
        setMicrophone(nullptr);
        _listener.failed(failure + (wasRecording ? "; the take is cut off there" : ""));
    } else if (_phase == Phase::Preparing && _nextCue.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            startCue(_nextCue.get());
        } catch (const InputError& error) {
            setPhase(Phase::Ready);
            _listener.failed(error.what());
        }
    }
}

void RecordingSession::take(const Verdict& verdict) {
    const std::string& name = verdict.take.name;
    const std::size_t line = std::ranges::find(lines(), name, &ScriptLine::name) - lines().begin();
    if (const auto waiting = _unjudged.find(name); waiting != _unjudged.end()) {
        _unjudged.erase(waiting);
    }
    LineStatus& status = _script.standings[name];
    ++status.takes;
    if (verdict.take.chosen) {
        status = {status.takes, verdict.take.id, verdict.faults, true};
        _judgedNow.insert(verdict.take.id);
    }
    if (line == _lastRecorded) {
        _lastTake = verdict.take.id;
        // The session goes back to a faulty line, unless the next take has started.
        _current = _phase == Phase::Ready && isLeft(line) ? line : _current;
    }
    _listener.changed();
    _listener.judged(lines()[line], verdict, false);
    watchForSilence(verdict, line);
}

/// Stops recording by beat after two silent takes in a row, or a dead channel would run through the whole script.
void RecordingSession::watchForSilence(const Verdict& verdict, std::size_t line) {
    const bool isSilent = std::ranges::count(verdict.faults, FindingKind::Silent, &Finding::kind) > 0;
    const std::optional<std::size_t> before = std::exchange(_silentLine, isSilent ? std::optional(line) : std::nullopt);
    if (isSilent && before && _flow == Flow::Beat && _cue) {
        _lastRecorded.reset();
        goTo(*before);
        _listener.warned("Two takes in a row were silent, so recording has stopped.");
    }
}

void RecordingSession::take(Standings standings) {
    std::swap(standings, _script.standings);
    if (!_hasMoved) {
        resume();
    }
    _listener.changed();
    for (std::size_t line = 0; line < lines().size(); ++line) {
        const LineStatus& now = statusOf(line);
        const LineStatus& before = standings[lines()[line].name];
        if (before.isGood() && !now.faults.empty() && _judgedNow.erase(now.chosen) > 0) {
            _listener.judged(lines()[line], {{.id = now.chosen, .name = lines()[line].name}, now.faults}, true);
        }
    }
}

void RecordingSession::take(const SessionWorker::Failure& failure) {
    halt();
    _unjudged.clear();
    _current = _lastRecorded.value_or(_current);
    _listener.changed();
    _listener.failed(failure.message);
}

}  // namespace vocalise
