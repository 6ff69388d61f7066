#pragma once

#include "recording/capture/Microphone.h"

#include <memory>

/// The system's sound inputs, through Qt Multimedia. Call these from the program's main thread.
namespace vocalise {

struct InputDevice {
    std::string id;
    std::string name;
    int channels = 1;
    int rate = 0;  ///< Its own.
};

/// The default first.
[[nodiscard]] std::vector<InputDevice> inputDevices();

struct InputChoice {
    std::string device;  ///< An id, or part of a name; empty for the default.
    int channel = 0;
    int rate = 0;  ///< 0 for the device's own.

    friend bool operator==(const InputChoice&, const InputChoice&) = default;
};

/// It captures on a thread of its own, in blocks of 10 ms. Throws InputError if there is no such device, or it lacks
/// the channel or the rate.
[[nodiscard]] std::unique_ptr<Microphone> openMicrophone(const InputChoice& choice);

}  // namespace vocalise
