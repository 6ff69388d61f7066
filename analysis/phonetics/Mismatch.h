#pragma once

namespace vocalise {

/// Why a take is thought not to hold what its prompt says.
struct Mismatch {
    enum class Cause { Silence, OtherSounds, Dropped, Repeated };

    Cause cause = Cause::OtherSounds;
    double time = 0;      ///< Seconds.
    float certainty = 0;  ///< 0 to 1.

    friend bool operator==(const Mismatch&, const Mismatch&) = default;
};

}  // namespace vocalise
