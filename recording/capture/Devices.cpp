#include "recording/capture/Devices.h"

#include "analysis/Error.h"
#include "recording/capture/DropoutDetector.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <QString>

#include <algorithm>
#include <utility>

namespace vocalise {

namespace {

class DeviceMicrophone final : public Microphone {
public:
    DeviceMicrophone(SoundDevice device, StreamFormat format, std::vector<std::string> names)
        : _device(std::move(device)), _format(std::move(format)), _names(std::move(names)) {}

    [[nodiscard]] StreamFormat format() const override { return _format; }
    [[nodiscard]] std::vector<std::string> names() const override { return _names; }

    void start(CaptureInput& input) override {
        _input = &input;
        _detector.emplace(_format, input);
        _clock.start();
        _stream = startInput(_device, _format, [this](std::span<const char> bytes) {
            _detector->deliver(bytes, static_cast<double>(_clock.nsecsElapsed()) / 1e9);
        });
        _patience.setRemainingTime(patienceMs);
    }

    std::string failure() override {
        const std::string cause = causeOfFailure();
        return cause.empty() ? "" : "the microphone \"" + _device.name + "\" " + cause;
    }

private:
    static constexpr int patienceMs = 4000;
    /// A pause of this long between two calls means that the program itself was held up. The value is an estimate.
    static constexpr int stallMs = 1000;

    [[nodiscard]] std::string causeOfFailure() {
        // After a stall, the stream's thread may not have run yet, so the wait for sound starts again.
        const bool hasStalled = std::exchange(_nextCall, QDeadlineTimer(stallMs)).hasExpired();
        if (const SampleIndex position = _input->position();
            std::exchange(_lastPosition, position) != position || hasStalled) {
            _patience.setRemainingTime(patienceMs);
        }
        const bool hasFailed = _stream->hasFailed();
        // A sound server moves the stream of an unplugged device to another, so the list is watched too.
        const SoundDevices devices = soundDevices();
        if (!devices.isReachable) {
            return "is gone, because the sound server has stopped";
        }
        if (std::ranges::count(devices.inputs, _device.id, &SoundDevice::id) == 0) {
            return "has been unplugged";
        }
        return hasFailed ? "has failed, or is in use" : (_patience.hasExpired() ? "has stopped sending sound" : "");
    }

    SoundDevice _device;
    StreamFormat _format;
    std::vector<std::string> _names;
    CaptureInput* _input = nullptr;
    SampleIndex _lastPosition = 0;
    QDeadlineTimer _patience;
    QDeadlineTimer _nextCall;
    QElapsedTimer _clock;
    std::optional<DropoutDetector> _detector;
    std::unique_ptr<SoundStream> _stream;  ///< The stream is declared last, since its thread uses the detector.
};

SoundDevice deviceNamed(const std::string& name) {
    const SoundDevices devices = soundDevices();
    const std::vector<SoundDevice>& inputs = devices.inputs;
    auto found = std::ranges::find(inputs, name, &SoundDevice::id);
    if (found == inputs.end()) {
        found = std::ranges::find_if(inputs, [&](const SoundDevice& device) {
            return QString::fromStdString(device.name).contains(QString::fromStdString(name), Qt::CaseInsensitive);
        });
    }
    if (!devices.isReachable) {
        throw InputError("there is no microphone, because no sound server is running");
    }
    if (found == inputs.end()) {
        throw InputError(inputs.empty() ? "there is no microphone; plug one in"
                                        : "there is no microphone named \"" + name + "\"");
    }
    return *found;
}

}  // namespace

std::vector<InputDevice> inputDevices() {
    return soundDevices().inputs;
}

std::unique_ptr<Microphone> openMicrophone(const InputChoice& choice) {
    const SoundDevice device = deviceNamed(choice.device);
    const std::string name = "the microphone \"" + device.name + '"';
    const int rate = std::clamp(choice.rate > 0 ? choice.rate : device.rate, lowestSampleRate, highestSampleRate);
    std::vector<int> wanted;
    std::vector<std::string> names;
    for (const InputChannel& channel : choice.channels) {
        if (channel.index >= device.channels) {
            throw InputError(name + " has no channel " + std::to_string(channel.index + 1));
        }
        wanted.push_back(channel.index);
        names.push_back(choice.channels.size() > 1 ? channel.label() : channel.name);
    }
    const std::optional<SampleType> type = sampleTypeOf(device, rate);
    if (!type) {
        throw InputError(name + " cannot record at " + std::to_string(rate) + " Hz");
    }
    return std::make_unique<DeviceMicrophone>(device, StreamFormat{rate, device.channels, *type, wanted}, names);
}

}  // namespace vocalise
