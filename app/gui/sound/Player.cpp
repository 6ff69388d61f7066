#include "app/gui/sound/Player.h"

#include "analysis/dsp/Resample.h"

#include <QAudioSink>
#include <QMediaDevices>

#include <algorithm>
#include <cmath>

namespace vocalise::gui {

namespace {

constexpr qint64 bufferMicroseconds = 100000;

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

Player::Player(QObject* parent) : QObject(parent), _devices(new QMediaDevices(this)) {
    _timer.setInterval(16);
    connect(&_timer, &QTimer::timeout, this, &Player::poll);
    connect(_devices, &QMediaDevices::audioOutputsChanged, this, &Player::devicesChanged);
    connect(&_preparer, &TaskRunner::failed, this, [this](const QString& message) {
        stop();
        emit failed(message);
    });
}

Player::~Player() = default;

bool Player::hasDevice() {
    return !QMediaDevices::defaultAudioOutput().isNull();
}

void Player::play(std::function<Audio()> make, bool looped) {
    stop();
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    if (device.isNull()) {
        return;
    }
    QAudioFormat format = device.preferredFormat();
    format.setSampleFormat(QAudioFormat::Int16);
    format.setChannelCount(std::clamp(format.channelCount(), 1, 2));
    _isPreparing = true;
    _preparer.run([make = std::move(make), format](const Progress&) { return resample(make(), format.sampleRate()); },
                  [this, device, format, looped](Audio audio) {
                      if (!std::exchange(_isPreparing, false)) {
                          return;
                      }
                      _seconds = audio.seconds();
                      _looped = looped && _seconds > 0;
                      _source = std::make_unique<SampleStream>(std::move(audio), format.channelCount(), _looped);
                      _sink = std::make_unique<QAudioSink>(device, format);
                      _sink->setBufferSize(format.bytesForDuration(bufferMicroseconds));
                      _sink->start(_source.get());
                      _clock.start();
                      _timer.start();
                  });
    emit playingChanged();
}

void Player::stop() {
    if (isPlaying()) {
        _isPreparing = false;
        _timer.stop();
        if (_sink) {
            _sink->reset();  // stop() would play what is buffered first
        }
        _sink.reset();
        _source.reset();
        emit playingChanged();
    }
}

void Player::poll() {
    constexpr double tailSeconds = 2e-6 * bufferMicroseconds;
    // What the device has taken runs a buffer ahead of what is heard, and in steps; the clock runs smoothly.
    const double time =
        std::min(static_cast<double>(_sink->processedUSecs()) / 1e6, static_cast<double>(_clock.elapsed()) / 1e3);
    if (_sink->error() != QAudio::NoError && _sink->error() != QAudio::UnderrunError) {
        stop();
        emit failed(tr("the sound device cannot play"));
    } else if (!_looped && time >= _seconds + tailSeconds) {
        stop();
    } else if (_seconds > 0) {
        emit moved(std::min(1.0, (_looped ? std::fmod(time, _seconds) : time) / _seconds));
    }
}

}  // namespace vocalise::gui
