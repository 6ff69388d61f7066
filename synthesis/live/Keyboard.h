#pragma once

#include "synthesis/live/Instrument.h"

#include <cstdint>

namespace vocalise {

/// Plays an instrument from MIDI messages on any channel. docs/live.md lists what each does. The instrument must
/// outlive it. One thread an object.
class Keyboard {
public:
    explicit Keyboard(Instrument& instrument) : _instrument(instrument) {}

    /// One whole message. Any that it has no use for is passed over.
    void receive(std::span<const std::uint8_t> message);

private:
    void press(int key, int velocity);
    void lift(int key);
    void control(int number, int value);

    Instrument& _instrument;
    std::vector<int> _keys;  ///< Those that are down, the latest last.
    int _sounding = 0;
    double _bend = 0;  ///< Semitones.
    bool _isPedalDown = false;
    bool _hasBreathControl = false;  ///< Once a controller sets the effort, velocity no longer does.
};

}  // namespace vocalise
