#include "tests/support/ScriptedSession.h"

#include "analysis/dsp/Resample.h"
#include "tests/support/Signals.h"

#include <QDeadlineTimer>
#include <QThread>

#include <random>

namespace vocalise::testing {

class ScriptedSession::Source final : public Microphone {
public:
    explicit Source(ScriptedSession& scripted) : _owner(scripted) {}

    [[nodiscard]] StreamFormat format() const override {
        return {rate, 2, SampleType::Float, _owner.room ? std::vector{1, 0} : std::vector{1}};
    }
    [[nodiscard]] std::vector<std::string> names() const override {
        return _owner.room ? std::vector<std::string>{"close", "room"} : std::vector<std::string>(1);
    }
    void start(CaptureInput& input) override { _owner._input = &input; }
    std::string failure() override { return _owner._failure; }

private:
    ScriptedSession& _owner;
};

ScriptedSession::ScriptedSession(const Path& bank, const SessionOptions& options, std::function<float(float)> second)
    : room(std::move(second)), session(SessionScript::read(Bank::open(bank)),
                                       {[this](const Audio& audio) { played = audio.length() > 0 ? audio : played; },
                                        [this](const ScriptLine&, const Verdict& verdict, bool isLate) {
                                            (isLate ? lateVerdicts : verdicts).push_back(verdict);
                                        },
                                        [this](const SoundCheck& check) { checks.push_back(check); },
                                        [this](const std::string& message) { failures.push_back(message); }}) {
    session.setOptions(options);
    session.setMicrophone(std::make_unique<Source>(*this));
    settle();
    wait(1);
}

std::vector<float> ScriptedSession::framesOf(const Audio& audio) const {
    std::vector<float> frames;
    for (const float sample : audio.rate == rate ? audio.samples : resample(audio, rate).samples) {
        frames.insert(frames.end(), {room ? room(sample) : 0.9F, sample});
    }
    return frames;
}

void ScriptedSession::hearWhileStalled(const Audio& audio) {
    const std::vector<float> frames = framesOf(audio);
    _input->deliver({reinterpret_cast<const char*>(frames.data()), frames.size() * sizeof(float)});
    while (session.input()->isBusy()) {
        QThread::msleep(1);
    }
}

void ScriptedSession::hear(const Audio& audio) {
    constexpr std::size_t bytesASecond = 2 * sizeof(float) * rate;
    const std::vector<float> frames = framesOf(audio);
    std::mt19937 random(++_seed);
    std::span<const char> rest(reinterpret_cast<const char*>(frames.data()), frames.size() * sizeof(float));
    for (std::size_t sent = 0; !rest.empty() && session.input() != nullptr;) {
        const std::size_t count = std::min<std::size_t>(rest.size(), 1 + random() % 3000);
        _input->deliver(rest.first(count));
        rest = rest.subspan(count);
        session.poll();
        // A real microphone gives the recorder and the guide time to keep up.
        const bool waitsForDisk = (sent += count) > 2 * bytesASecond || rest.empty();
        while (session.input() != nullptr &&
               ((waitsForDisk && session.input()->isBusy()) || session.phase() == RecordingSession::Phase::Preparing)) {
            QThread::msleep(1);
            session.poll();
            sent = 0;
        }
    }
}

void ScriptedSession::wait(double seconds) {
    hear(whiteNoise(seconds, roomNoise, rate, ++_seed));
}

void ScriptedSession::settle(bool fully) {
    for (const QDeadlineTimer deadline(120000); session.awaitsVerdict() || (fully && session.isWorking());
         session.poll()) {
        if (deadline.hasExpired()) {
            throw std::runtime_error("the session stays busy");
        }
        QThread::msleep(1);
    }
}

std::string ScriptedSession::record(const Audio& audio, bool settlesFully) {
    session.press();
    hear(audio);
    session.press();
    wait(RecordingSession::keptBefore + 0.1);
    settle(settlesFully);
    std::vector<std::string> headlines;
    std::ranges::transform(verdicts.at(verdicts.size() - 1).faults, std::back_inserter(headlines), &Finding::headline);
    return headlines.empty() ? "Good" : joinSymbols(headlines, ", ");
}

}  // namespace vocalise::testing
