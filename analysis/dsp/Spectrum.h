#pragma once

#include "analysis/Audio.h"
#include "analysis/dsp/Fft.h"

namespace vocalise {

/// Short-time power spectra under a Hann window, scaled so that a sinusoid of amplitude 1 peaks at 1.
/// One thread an object; only construction allocates.
class PowerSpectrum {
public:
    PowerSpectrum(int windowLength, int fftSize);

    /// The spectrum around a sample, with silence beyond the audio. Valid until the next call.
    [[nodiscard]] std::span<float> at(const Audio& audio, SampleIndex centre);

private:
    std::vector<float> _window;
    Fft _fft;
    std::vector<float> _power;
};

}  // namespace vocalise
