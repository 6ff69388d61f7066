#pragma once

#include "analysis/Audio.h"

namespace vocalise {

enum class ResampleQuality {
    Analysis,   ///< Flat over two thirds of the band, and fast.
    Listening,  ///< Flat over nine tenths of it.
};

/// The same sound at another rate, with no delay. Any thread.
[[nodiscard]] Audio resample(const Audio& audio, int rate, ResampleQuality quality = ResampleQuality::Listening);

}  // namespace vocalise
