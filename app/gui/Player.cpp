#include "app/gui/Player.h"

#include "analysis/dsp/Resample.h"

#include <QAudioSink>
#include <QMediaDevices>

#include <algorithm>
#include <cmath>

namespace vocalise::gui {

namespace {

constexpr qint64 bufferMicroseconds = 100000;

/// 16-bit samples on every channel, which all devices take. Silence follows, since some drop their last buffer.
QByteArray bytesFor(const Audio& audio, const QAudioFormat& format) {
    QByteArray bytes(format.bytesPerFrame() * audio.length() + format.bytesForDuration(3 * bufferMicroseconds), '\0');
    auto* out = reinterpret_cast<qint16*>(bytes.data());
    for (const float sample : audio.samples) {
        out = std::fill_n(out, format.channelCount(), static_cast<qint16>(32767 * std::clamp(sample, -1.0F, 1.0F)));
    }
    return bytes;
}

}  // namespace

Player::Player(QObject* parent) : QObject(parent), _devices(new QMediaDevices(this)) {
    _timer.setInterval(25);
    connect(&_timer, &QTimer::timeout, this, &Player::poll);
    connect(_devices, &QMediaDevices::audioOutputsChanged, this, &Player::devicesChanged);
}

Player::~Player() = default;

bool Player::hasDevice() {
    return !QMediaDevices::defaultAudioOutput().isNull();
}

void Player::play(const Audio& audio, double from) {
    stop();
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    if (device.isNull()) {
        emit failed();
        return;
    }
    QAudioFormat format = device.preferredFormat();
    format.setSampleFormat(QAudioFormat::Int16);
    format.setChannelCount(std::clamp(format.channelCount(), 1, 2));
    const SampleIndex first = std::clamp<SampleIndex>(std::llround(from * audio.rate), 0, audio.length());
    _buffer.setData(bytesFor(resample(audio.excerpt(first, audio.length() - first), format.sampleRate()), format));
    _buffer.open(QIODevice::ReadOnly);
    _start = from;
    _end = audio.seconds();
    _sink = std::make_unique<QAudioSink>(device, format);
    _sink->setBufferSize(format.bytesForDuration(bufferMicroseconds));
    _sink->start(&_buffer);
    _clock.start();
    _timer.start();
    emit playingChanged();
}

void Player::stop() {
    if (_sink) {
        _timer.stop();
        _sink->stop();
        _sink.reset();
        _buffer.close();
        emit playingChanged();
    }
}

void Player::poll() {
    // What the device has taken runs a buffer ahead of what is heard, and in steps; the clock runs smoothly.
    const double time = _start + std::min(static_cast<double>(_sink->processedUSecs()) / 1e6,
                                          static_cast<double>(_clock.elapsed()) / 1e3);
    const bool broken = _sink->error() != QAudio::NoError && _sink->error() != QAudio::UnderrunError;
    if (broken || (_buffer.atEnd() && _sink->state() != QAudio::ActiveState)) {
        stop();
        if (broken) {
            emit failed();
        }
        return;
    }
    emit moved(std::min(time, _end));
}

}  // namespace vocalise::gui
