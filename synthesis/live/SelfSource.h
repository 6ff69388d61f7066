#pragma once

#include "analysis/models/OpenPhase.h"
#include "analysis/voice/LfModel.h"

#include <array>
#include <vector>

namespace vocalise {

enum class Register { Chest, Head };

inline constexpr std::array registerNames{"chest", "head"};

/// What a player controls, pitch aside. The two numbers run from 0 to 1.
struct VoiceQuality {
    float effort = 0.5F;
    float tenseness = 0.5F;
    Register mechanism = Register::Chest;

    /// After d'Alessandro and others 2008, 6.3.
    [[nodiscard]] LfShape shape() const;
};

/// The spectrally enhanced LF model (d'Alessandro and others 2008, 6.2): an LF open phase, whose return phase is made
/// by a low-pass filter. The filter is tried on each pulse first, so that its closure keeps a strength of -1.
/// One thread an object; nothing allocates.
class SelfSource {
public:
    explicit SelfSource(int rate) : _rate(rate) {}

    /// The next sample of the flow's derivative. A change of shape waits for the next period.
    [[nodiscard]] float next(float f0, const LfShape& shape);

private:
    double _rate;
    double _phase = 1;  ///< Periods from the opening.
    OpenPhase _open;
    double _openQuotient = 1;
    double _scale = 0;
    double _flow = 0;
    double _pole = 0;
    double _filtered = 0;
};

/// Those of the first harmonics of a steady train of its pulses.
[[nodiscard]] std::vector<float> selfLogAmplitudes(const LfShape& shape, float f0, int count);

}  // namespace vocalise
