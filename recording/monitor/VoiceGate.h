#pragma once

#include "recording/monitor/Monitor.h"

#include <deque>
#include <optional>

namespace vocalise {

/// Finds where singing starts and stops, from the monitor's readings. Only pitched sound opens it, so a cough or a page
/// does not.
class VoiceGate {
public:
    /// It closes after so long a pause. The room's level is learnt as it goes, starting from `roomDb` if that is known.
    explicit VoiceGate(double pauseSeconds, std::optional<float> roomDb = {});

    void hear(const Reading& reading);
    /// Forgets the singing, but not the room.
    void close() {
        _isOpen = false;
        _pitchedSince.reset();
    }

    [[nodiscard]] bool isOpen() const { return _isOpen; }
    /// Of the singing that opened it last, with any consonants around it.
    [[nodiscard]] double start() const { return _start; }
    [[nodiscard]] double end() const { return _end; }

private:
    void learnRoom(const Reading& reading);

    double _pauseSeconds;
    std::deque<float> _loudestOfTenths;  ///< dB, for each tenth of a second of late.
    float _roomDb = 0;
    double _tenthEnds = 0;
    float _voiceDb = 0;
    std::optional<double> _pitchedSince;
    double _lastQuiet = 0;
    bool _isOpen = false;
    double _start = 0;
    double _end = 0;
};

}  // namespace vocalise
