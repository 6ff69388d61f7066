#include "app/workflow/record/LiveInput.h"

#include <algorithm>

namespace vocalise {

LiveInput::LiveInput(std::unique_ptr<Microphone> microphone, double pauseSeconds)
    : _input(microphone->format()), _recorder(_input.forDisk(), _input.rate(), _input.channels()),
      _names(microphone->names()), _gate(pauseSeconds), _microphone(std::move(microphone)) {
    while (std::ssize(_channels) < _input.channels()) {
        _channels.push_back({Monitor(rate(), _channels.empty())});
    }
    _microphone->start(_input);
}

bool LiveInput::listen() {
    constexpr double keptSeconds = 10;
    constexpr int stepsPerSecond = 200;  // as often as a session polls
    _recorder.release(_heard);           // The caller has acted on the last step.
    if (_unheard.empty()) {
        _input.forMonitor().read(_samples);
        std::ranges::replace_if(
            _samples, [](float sample) { return std::isnan(sample); }, 0.0F);
        _unheard = _samples;
    }
    const std::size_t frames = std::min<std::size_t>(_unheard.size() / _channels.size(), rate() / stepsPerSecond);
    for (std::size_t index = 0; index < _channels.size(); ++index) {
        Channel& channel = _channels[index];
        channel.step.resize(frames);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            channel.step[frame] = _unheard[frame * _channels.size() + index];
        }
        std::vector<Reading> fresh;
        channel.monitor.feed(channel.step, fresh);
        for (const Reading& reading : fresh) {
            if (index == 0) {
                _gate.hear(reading);
            }
            channel.readings.push_back(reading);
        }
        while (!channel.readings.empty() &&
               channel.readings.front().time < channel.readings.back().time - keptSeconds) {
            channel.readings.pop_front();
        }
    }
    _unheard = _unheard.subspan(frames * _channels.size());
    _heard += static_cast<SampleIndex>(frames);
    return frames > 0;
}

}  // namespace vocalise
