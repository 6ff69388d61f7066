#pragma once

#include "tests/support/Banks.h"

#include <QProcess>

namespace vocalise::testing {

/// A PulseAudio server of the test's own, at the socket that isolate() names. It has a loudspeaker that can be listened
/// to, and a microphone that can be sung into.
class SoundServer {
public:
    static constexpr int rate = 48000;

    [[nodiscard]] static bool isInstalled();

    explicit SoundServer(const Scratch& scratch);
    SoundServer(const SoundServer&) = delete;
    SoundServer& operator=(const SoundServer&) = delete;
    ~SoundServer();

    /// What comes out of the loudspeaker while `during` runs.
    [[nodiscard]] Audio listen(const std::function<void()>& during) const;
    /// Returns when all of it has reached the microphone. Events are handled meanwhile.
    void singIntoMicrophone(const Audio& audio) const;
    /// The same, but it returns at once. The singing stops with the process.
    [[nodiscard]] std::unique_ptr<QProcess> startSinging(const Audio& audio) const;
    void plugMicrophone() const;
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
