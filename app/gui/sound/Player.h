#pragma once

#include "analysis/Audio.h"
#include "app/gui/common/TaskRunner.h"

#include <QElapsedTimer>
#include <QTimer>

#include <memory>

class QAudioSink;
class QIODevice;
class QMediaDevices;

namespace vocalise::gui {

/// Plays audio on the default sound device, if there is one.
class Player final : public QObject {
    Q_OBJECT

public:
    explicit Player(QObject* parent = nullptr);
    ~Player() override;

    [[nodiscard]] static bool hasDevice();
    [[nodiscard]] bool isPlaying() const { return _sink != nullptr || _isPreparing; }

    /// `make` is called off the interface thread. Does nothing without a device.
    void play(std::function<Audio()> make, bool looped = false);
    void stop();

signals:
    void devicesChanged();
    void playingChanged();
    /// `share` is how much of the audio has been heard, from 0 to 1.
    void moved(double share);
    void failed(const QString& message);

private:
    void poll();

    QMediaDevices* _devices;
    std::unique_ptr<QIODevice> _source;
    std::unique_ptr<QAudioSink> _sink;
    QTimer _timer;
    QElapsedTimer _clock;
    double _seconds = 0;
    bool _looped = false;
    bool _isPreparing = false;
    TaskRunner _preparer;
};

}  // namespace vocalise::gui
