#include "analysis/dsp/Filters.h"

#include "analysis/dsp/Numbers.h"

#include <numeric>

namespace vocalise {

namespace {

/// `zeroSign` places the double zero: +1 at half the rate for a low-pass, -1 at 0 Hz for a high-pass.
void butterworth(Audio& audio, double cutoffHz, double zeroSign) {
    const double k = std::tan(std::numbers::pi * cutoffHz / audio.rate);
    const double scale = 1 / (1 + std::numbers::sqrt2 * k + k * k);
    const double gain = zeroSign > 0 ? k * k * scale : scale;
    const double a1 = 2 * (k * k - 1) * scale;
    const double a2 = (1 - std::numbers::sqrt2 * k + k * k) * scale;
    constexpr double denormalGuard = 1e-18;
    double state1 = 0;
    double state2 = 0;
    for (float& sample : audio.samples) {
        const double in = gain * sample + denormalGuard;
        const double out = in + state1;
        state1 = (2 * zeroSign * in + state2) - a1 * out;
        state2 = in - a2 * out;
        sample = std::abs(out) > 1e-12 ? static_cast<float>(out) : 0.0F;
    }
}

}  // namespace

void highPass(Audio& audio, double cutoffHz) {
    butterworth(audio, cutoffHz, -1);
}

void lowPass(Audio& audio, double cutoffHz) {
    butterworth(audio, cutoffHz, 1);
}

void removeOffset(Audio& audio) {
    if (audio.samples.empty()) {
        return;
    }
    const double sum =
        std::reduce(audio.samples.begin(), audio.samples.end(), 0.0, [](double a, double b) { return a + b; });
    const auto mean = static_cast<float>(sum / static_cast<double>(audio.length()));
    for (float& sample : audio.samples) {
        sample -= mean;
    }
}

}  // namespace vocalise
