#include "recording/capture/LiveSpeaker.h"

#include "analysis/Error.h"

#include <QAudioSink>
#include <QMediaDevices>
#include <QThread>
#include <QTimer>
#include <atomic>

namespace vocalise {

/// It pushes: when Qt pulls, it asks for 20 ms at a time.
class LiveSpeaker::Feeder final : public QThread {
public:
    Feeder(QAudioDevice output, const QAudioFormat& wanted, int frames, std::function<void(std::span<float>)> render)
        : device(std::move(output)), format(wanted), _render(std::move(render)), _block(frames),
          _samples(_block.size() * format.channelCount()) {}

    const QAudioDevice device;
    const QAudioFormat format;
    std::atomic<qint64> framesMade = 0;
    std::atomic<bool> hasFailed = false;

private:
    void run() override {
        QAudioSink sink(device, format);
        sink.setBufferSize(format.bytesForDuration(static_cast<qint64>(1e6 * bufferSeconds)));
        QIODevice* const pipe = sink.start();
        QTimer timer;
        timer.setTimerType(Qt::PreciseTimer);
        connect(&timer, &QTimer::timeout, &timer, [&] {
            hasFailed = pipe == nullptr || (sink.error() != QAudio::NoError && sink.error() != QAudio::UnderrunError);
            const auto bytes = static_cast<qint64>(std::span(_samples).size_bytes());
            while (!hasFailed && sink.bytesFree() >= bytes) {
                makeBlock();
                hasFailed = pipe->write(reinterpret_cast<const char*>(_samples.data()), bytes) <= 0;
            }
        });
        timer.start(2);
        exec();
        sink.reset();
    }

    void makeBlock() {
        _render(_block);
        auto out = _samples.begin();
        for (const float sample : _block) {
            out = std::fill_n(out, format.channelCount(), static_cast<qint16>(32767 * std::clamp(sample, -1.0F, 1.0F)));
        }
        framesMade += std::ssize(_block);
    }

    std::function<void(std::span<float>)> _render;
    std::vector<float> _block;
    std::vector<qint16> _samples;
};

LiveSpeaker::LiveSpeaker(int rate, double blockSeconds, std::function<void(std::span<float>)> render) {
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    if (device.isNull()) {
        throw InputError("there is no sound device to play on");
    }
    QAudioFormat format;
    format.setSampleRate(rate);
    format.setSampleFormat(QAudioFormat::Int16);
    format.setChannelCount(std::clamp(device.preferredFormat().channelCount(), 1, 2));
    if (!device.isFormatSupported(format)) {
        throw InputError("the sound device \"" + device.description().toStdString() + "\" cannot play at " +
                         std::to_string(rate) + " Hz");
    }
    _feeder = std::make_unique<Feeder>(device, format, static_cast<int>(blockSeconds * rate), std::move(render));
    _feeder->start(QThread::TimeCriticalPriority);
}

LiveSpeaker::~LiveSpeaker() {
    _feeder->quit();
    _feeder->wait();
}

double LiveSpeaker::secondsMade() const {
    return static_cast<double>(_feeder->framesMade) / _feeder->format.sampleRate();
}

std::string LiveSpeaker::failure() const {
    return _feeder->hasFailed ? "the sound device \"" + _feeder->device.description().toStdString() + "\" has failed"
                              : "";
}

}  // namespace vocalise
