#pragma once

#include "tests/support/Banks.h"

#include <QProcess>

namespace vocalise::testing {

/// A sound server is a PulseAudio server of the test's own, at the socket that isolate() names. It has a loudspeaker
/// that can be listened to, and a microphone that can be sung into.
class SoundServer {
public:
    static constexpr int rate = 48000;

    [[nodiscard]] static bool isInstalled();

    explicit SoundServer(const Scratch& scratch);
    SoundServer(const SoundServer&) = delete;
    SoundServer& operator=(const SoundServer&) = delete;
    ~SoundServer();

    /// Returns what comes out of the loudspeaker while `during` runs.
    [[nodiscard]] Audio listen(const std::function<void()>& during) const;
    /// Plays audio into the microphone, and returns when all of it has arrived. Events are handled meanwhile.
    void singIntoMicrophone(const Audio& audio) const;
    /// Starts to play audio into the microphone, and returns at once. The singing stops with the process.
    [[nodiscard]] std::unique_ptr<QProcess> startSinging(const Audio& audio) const;
    /// Switches the microphone off for a time, so that its sound never reaches anyone, and no error is reported.
    void loseSound(int milliseconds) const;
    /// Ends the server, as a crash or an upgrade does. start() brings it back, with no microphone.
    void stop();
    void start();
    /// Plugs in a microphone with so many channels, which all hear the same.
    void plugMicrophone(int channels = 1) const;
    void unplugMicrophone() const;

private:
    const Scratch& _scratch;
    QProcess _server;
};

}  // namespace vocalise::testing

/// Skips the test where there is no server to start, but never in CI.
#define REQUIRE_SOUND_SERVER()                                                                                         \
    do {                                                                                                               \
        if (!SoundServer::isInstalled() && !qEnvironmentVariableIsSet("CI")) {                                         \
            QSKIP("PulseAudio is not installed");                                                                      \
        }                                                                                                              \
    } while (false)
