#pragma once

#include "recording/capture/SoundSystem.h"

/// These functions reach the system's sound inputs. Call them from the program's main thread.
namespace vocalise {

using InputDevice = SoundDevice;

/// Returns the sound inputs, the default one first.
[[nodiscard]] std::vector<InputDevice> inputDevices();

/// An input channel is one channel of a device, with the name of the microphone that is plugged into it.
struct InputChannel {
    int index = 0;
    std::string name;

    /// Returns the name, or else one made of the channel's number, such as "channel 2".
    [[nodiscard]] std::string label() const { return name.empty() ? "channel " + std::to_string(index + 1) : name; }
    friend bool operator==(const InputChannel&, const InputChannel&) = default;
};

struct InputChoice {
    std::string device;  ///< The device is an id or part of a name, or empty for the default.
    std::vector<InputChannel> channels{InputChannel{}};  ///< These channels are recorded. The first is the main one.
    int rate = 0;                                        ///< The sample rate is in Hz, or 0 for the device's own.

    friend bool operator==(const InputChoice&, const InputChoice&) = default;
};

/// Opens a microphone, which captures on a thread of its own. Throws InputError if there is no such device, or it lacks
/// a channel or the rate.
[[nodiscard]] std::unique_ptr<Microphone> openMicrophone(const InputChoice& choice);

}  // namespace vocalise
