#pragma once

#include "analysis/Audio.h"

#include <QBuffer>
#include <QElapsedTimer>
#include <QTimer>

#include <memory>

class QAudioSink;
class QMediaDevices;

namespace vocalise::gui {

/// Plays audio on the default sound device, if there is one.
class Player final : public QObject {
    Q_OBJECT

public:
    explicit Player(QObject* parent = nullptr);
    ~Player() override;

    [[nodiscard]] static bool hasDevice();
    [[nodiscard]] bool isPlaying() const { return _sink != nullptr; }

    /// From a time in seconds to the end.
    void play(const Audio& audio, double from);
    void stop();

signals:
    void devicesChanged();
    void playingChanged();
    void moved(double seconds);
    void failed();

private:
    void poll();

    QMediaDevices* _devices;
    QBuffer _buffer;
    std::unique_ptr<QAudioSink> _sink;
    QTimer _timer;
    QElapsedTimer _clock;
    double _start = 0;
    double _end = 0;
};

}  // namespace vocalise::gui
