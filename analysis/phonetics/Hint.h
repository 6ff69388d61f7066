#pragma once

namespace vocalise {

/// Where another tool says that a phoneme starts. Unlike a person's mark, it gives way to what is heard.
struct Hint {
    int sound = 0;    ///< The phoneme's index among those of the take that are not silence.
    double time = 0;  ///< Seconds.

    friend bool operator==(const Hint&, const Hint&) = default;
};

}  // namespace vocalise
