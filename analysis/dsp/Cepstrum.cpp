#include "analysis/dsp/Cepstrum.h"

#include <utility>

namespace vocalise {

void logSpectrumOf(std::span<const float> cepstrum, Fft& fft) {
    const std::span<float> signal = fft.signal();
    const auto end = std::copy_n(cepstrum.begin(), std::min(cepstrum.size(), signal.size()), signal.begin());
    std::fill(end, signal.end(), 0.0F);
    fft.forward();
}

void logAmplitudesOf(std::span<const float> cepstrum, Fft& fft, std::span<float> logAmplitudes) {
    logSpectrumOf(cepstrum, fft);
    std::ranges::transform(fft.spectrum().first(logAmplitudes.size()), logAmplitudes.begin(),
                           [](Complex bin) { return bin.real(); });
}

void cepstrumOf(std::span<const float> logAmplitude, Fft& fft, std::span<float> cepstrum) {
    std::ranges::copy(logAmplitude, fft.spectrum().begin());
    fft.inverse();
    const float scale = 2.0F / static_cast<float>(fft.size());
    std::ranges::transform(fft.signal().first(cepstrum.size()), cepstrum.begin(),
                           [scale](float value) { return scale * value; });
    cepstrum[0] /= 2;
}

float logAmplitudeAt(std::span<const float> cepstrum, double shareOfRate) {
    const double cosine = std::cos(twoPi * shareOfRate);
    double next = 0;
    double afterNext = 0;
    for (std::size_t n = cepstrum.size() - 1; n > 0; --n) {  // Clenshaw's recurrence
        afterNext = std::exchange(next, cepstrum[n] + 2 * cosine * next - afterNext);
    }
    return static_cast<float>(cepstrum[0] + cosine * next - afterNext);
}

}  // namespace vocalise
