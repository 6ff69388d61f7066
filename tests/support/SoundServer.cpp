#include "tests/support/SoundServer.h"

#include "analysis/dsp/Resample.h"

#include <QStandardPaths>
#include <QTest>

#include <cstring>

namespace vocalise::testing {

namespace {

const QStringList rawFormat{"--raw", "--format=float32le", "--channels=1", QString("--rate=%1").arg(SoundServer::rate),
                            "--latency-msec=200"};

void await(const std::function<bool()>& condition, const char* failure) {
    if (!QTest::qWaitFor(condition, 60000)) {
        throw std::runtime_error(failure);
    }
}

}  // namespace

bool SoundServer::isInstalled() {
    return !QStandardPaths::findExecutable("pulseaudio").isEmpty() &&
           !QStandardPaths::findExecutable("pacat").isEmpty();
}

SoundServer::SoundServer(const Scratch& scratch) : _scratch(scratch) {
    start();
    plugMicrophone();
}

void SoundServer::start() {
    const QString home = QString::fromStdString(toText(_scratch / "server"));
    makeFolder(_scratch / "server");
    QProcessEnvironment environment;
    for (const char* name : {"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"}) {
        environment.insert(name, home);
    }
    environment.insert("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + home + "/no-bus");
    const QString sink =
        QString("module-null-sink format=float32le channels=1 rate=%1 norewinds=1 sink_name=").arg(rate);
    _server.setProcessEnvironment(environment);
    _server.start(
        QStandardPaths::findExecutable("pulseaudio"),
        {"-n", "--exit-idle-time=-1", "--use-pid-file=no", "--realtime=no", "--high-priority=no", "-L",
         sink + "speaker", "-L", sink + "booth", "-L",
         "module-native-protocol-unix auth-anonymous=1 socket=" + QString::fromStdString(toText(_scratch / "sound"))});
    await([&] { return std::filesystem::exists(_scratch / "sound"); }, "the sound server does not start");
    if (QProcess::execute("pactl", {"set-default-sink", "speaker"}) != 0) {
        throw std::runtime_error("the sound server has no loudspeaker");
    }
}

SoundServer::~SoundServer() {
    stop();
}

void SoundServer::stop() {
    _server.terminate();
    _server.waitForFinished();
}

Audio SoundServer::listen(const std::function<void()>& during) const {
    QProcess ear;
    ear.start("pacat", QStringList{"--record", "--device=speaker.monitor"} + rawFormat);
    await([&] { return ear.bytesAvailable() > 0; }, "the loudspeaker cannot be heard");
    during();
    const qint64 enough = ear.bytesAvailable() + rate / 2 * qint64{sizeof(float)};
    await([&] { return ear.bytesAvailable() > enough; }, "the loudspeaker has stopped");
    const QByteArray bytes = ear.readAll();
    ear.kill();
    ear.waitForFinished();
    Audio audio{rate, std::vector<float>(bytes.size() / sizeof(float))};
    std::memcpy(audio.samples.data(), bytes.data(), audio.samples.size() * sizeof(float));
    return audio;
}

std::unique_ptr<QProcess> SoundServer::startSinging(const Audio& audio) const {
    const std::vector<float> samples = resample(audio, rate).samples;
    const Path file =
        _scratch.write("sung.raw", {reinterpret_cast<const char*>(samples.data()), samples.size() * sizeof(float)});
    auto singer = std::make_unique<QProcess>();
    singer->start("pacat",
                  QStringList{"--playback", "--device=booth", QString::fromStdString(toText(file))} + rawFormat);
    return singer;
}

void SoundServer::singIntoMicrophone(const Audio& audio) const {
    const std::unique_ptr<QProcess> singer = startSinging(audio);
    await([&] { return singer->state() == QProcess::NotRunning; }, "the singer does not finish");
}

void SoundServer::loseSound(int milliseconds) const {
    const auto suspend = [this](const char* state) {
        if (_server.state() != QProcess::Running || QProcess::execute("pactl", {"suspend-sink", "booth", state}) != 0) {
            throw std::runtime_error("the microphone cannot be switched");
        }
    };
    suspend("1");
    QTest::qWait(milliseconds);
    suspend("0");
}

void SoundServer::plugMicrophone(int channels) const {
    QStringList own;
    while (own.size() < channels) {
        own << (channels == 1 ? "mono" : QString("aux%1").arg(own.size()));
    }
    if (_server.state() != QProcess::Running ||
        QProcess::execute("pactl",
                          {"load-module", "module-remap-source", "master=booth.monitor", "channel_map=" + own.join(','),
                           "master_channel_map=" + QStringList(channels, "mono").join(','), "source_name=microphone",
                           "source_properties=device.description=Microphone"}) != 0 ||
        QProcess::execute("pactl", {"set-default-source", "microphone"}) != 0) {
        throw std::runtime_error("the microphone cannot be plugged in");
    }
}

void SoundServer::unplugMicrophone() const {
    if (_server.state() != QProcess::Running ||
        QProcess::execute("pactl", {"unload-module", "module-remap-source"}) != 0) {
        throw std::runtime_error("the microphone cannot be unplugged");
    }
}

}  // namespace vocalise::testing
