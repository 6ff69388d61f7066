#include "analysis/dsp/Spectrum.h"

namespace vocalise {

PowerSpectrum::PowerSpectrum(int windowLength, int fftSize)
    : _window(hannWindow(windowLength)), _fft(fftSize), _power(fftSize / 2 + 1) {
    for (float& weight : _window) {
        weight *= 4.0F / static_cast<float>(windowLength);
    }
}

std::span<float> PowerSpectrum::at(const Audio& audio, SampleIndex centre) {
    const std::span<float> signal = _fft.signal();
    const SampleIndex first = centre - std::ssize(_window) / 2;
    const SampleIndex end = std::min<SampleIndex>(std::ssize(_window), audio.length() - first);
    std::ranges::fill(signal, 0.0F);
    for (SampleIndex n = std::max<SampleIndex>(0, -first); n < end; ++n) {
        signal[n] = _window[n] * audio.samples[first + n];
    }
    _fft.forward();
    std::ranges::transform(_fft.spectrum(), _power.begin(), [](Complex bin) { return power(bin); });
    return _power;
}

}  // namespace vocalise
