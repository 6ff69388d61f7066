#pragma once

#include "recording/capture/Microphone.h"
#include "recording/capture/Recorder.h"
#include "recording/monitor/VoiceGate.h"

#include <cmath>

namespace vocalise {

/// A live input is a running microphone, with the recorder and the monitor behind it. Times are seconds of its own
/// samples. It may have several channels, of which the first is followed for its pitch and its pauses.
class LiveInput {
public:
    /// Starts the microphone. Throws InputError.
    LiveInput(std::unique_ptr<Microphone> microphone, double pauseSeconds);

    /// Moves the readings and the gate on by a few milliseconds, and returns false once all that has arrived is heard.
    /// So a backlog is heard step by step, just as if it had come on time.
    bool listen();
    /// Returns the samples of a channel that listen() has just gone through.
    [[nodiscard]] std::span<const float> step(std::size_t channel) const { return _channels[channel].step; }
    /// Returns the name of each channel.
    [[nodiscard]] const std::vector<std::string>& names() const { return _names; }

    [[nodiscard]] int rate() const { return _input.rate(); }
    [[nodiscard]] double now() const { return static_cast<double>(_input.position()) / rate(); }
    /// Returns the time up to which listen() has gone.
    [[nodiscard]] double heard() const { return static_cast<double>(_heard) / rate(); }
    /// Returns the readings of the last ten seconds.
    [[nodiscard]] const std::deque<Reading>& readings(std::size_t channel = 0) const {
        return _channels[channel].readings;
    }
    [[nodiscard]] VoiceGate& gate() { return _gate; }
    [[nodiscard]] std::string failure() { return _microphone->failure(); }
    [[nodiscard]] bool isBusy() const { return _recorder.isBusy(); }

    /// Begins a take. If what is heard decides its end, it is written only as far as it has been heard.
    void beginTake(double time, std::unique_ptr<TakeSink> sink, bool endsByWhatIsHeard) {
        _recorder.begin(std::llround(time * rate()), std::move(sink), endsByWhatIsHeard);
    }
    void endTake(double time) { _recorder.end(std::llround(time * rate())); }

private:
    struct Channel {
        Monitor monitor;
        std::vector<float> step;
        std::deque<Reading> readings;
    };

    CaptureInput _input;
    Recorder _recorder;
    std::vector<std::string> _names;
    std::vector<Channel> _channels;
    VoiceGate _gate;
    std::vector<float> _samples;
    std::span<const float> _unheard;  ///< This is the rest of `_samples`.
    SampleIndex _heard = 0;
    /// The microphone is declared last, so that it stops before the recorder writes out the rest.
    std::unique_ptr<Microphone> _microphone;
};

}  // namespace vocalise
