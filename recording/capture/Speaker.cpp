#include "recording/capture/Speaker.h"

#include "analysis/dsp/Resample.h"

#include <QAudioSink>
#include <QMediaDevices>

#include <algorithm>

namespace vocalise {

namespace {

/// Audio as 16-bit samples on every channel, which all devices take. It never ends: it loops, or silence follows,
/// since some devices drop their last buffer.
class SampleStream final : public QIODevice {
public:
    SampleStream(Audio audio, int channels, bool looped)
        : _audio(std::move(audio)), _channels(channels), _looped(looped) {
        open(ReadOnly | Unbuffered);
    }

    [[nodiscard]] bool isSequential() const override { return true; }
    [[nodiscard]] qint64 bytesAvailable() const override { return std::numeric_limits<int>::max(); }

protected:
    qint64 readData(char* data, qint64 size) override {
        const qint64 frameBytes = _channels * qint64{sizeof(qint16)};
        auto* out = reinterpret_cast<qint16*>(data);
        for (qint64 frame = 0; frame < size / frameBytes; ++frame, ++_next) {
            _next = _looped && _next == _audio.length() ? 0 : _next;
            const float sample = _next < _audio.length() ? std::clamp(_audio.samples[_next], -1.0F, 1.0F) : 0;
            out = std::fill_n(out, _channels, static_cast<qint16>(32767 * sample));
        }
        return size / frameBytes * frameBytes;
    }
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

private:
    Audio _audio;
    int _channels;
    bool _looped;
    SampleIndex _next = 0;
};

}  // namespace

int Speaker::rate() {
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    return device.isNull() ? 0 : device.preferredFormat().sampleRate();
}

Speaker::Speaker(Audio audio, bool looped) {
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    if (device.isNull() || audio.length() == 0) {
        return;
    }
    QAudioFormat format = device.preferredFormat();
    format.setSampleFormat(QAudioFormat::Int16);
    format.setChannelCount(std::clamp(format.channelCount(), 1, 2));
    _source = std::make_unique<SampleStream>(audio.rate == format.sampleRate() ? std::move(audio)
                                                                               : resample(audio, format.sampleRate()),
                                             format.channelCount(), looped);
    _sink = std::make_unique<QAudioSink>(device, format);
    _sink->setBufferSize(format.bytesForDuration(static_cast<qint64>(1e6 * bufferSeconds)));
    _sink->start(_source.get());
}

Speaker::~Speaker() {
    if (_sink) {
        _sink->reset();  // stop() would play what is buffered first
    }
}

double Speaker::secondsTaken() const {
    return _sink ? static_cast<double>(_sink->processedUSecs()) / 1e6 : 0;
}

bool Speaker::hasFailed() const {
    return !_sink || (_sink->error() != QAudio::NoError && _sink->error() != QAudio::UnderrunError);
}

}  // namespace vocalise
