#pragma once

#include "synthesis/control/Timing.h"
#include "synthesis/engines/Engine.h"
#include "synthesis/units/Inventory.h"

namespace vocalise {

struct Song {
    Audio audio;
    Timeline timeline;
    std::vector<float> f0;  ///< What was asked for, in Hz, frame by frame.
    std::vector<std::string> warnings;
};

/// Sings a score. The audio never clips. Throws InputError if the score cannot be sung.
[[nodiscard]] Song sing(const Score& score, const Inventory& inventory, const Engine& engine);

}  // namespace vocalise
