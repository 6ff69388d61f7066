#include "analysis/dsp/Spectrogram.h"

#include "analysis/dsp/Simd.h"
#include "analysis/dsp/Spectrum.h"

namespace vocalise {

Spectrogram spectrogram(const Audio& audio, double start, double end, int columns, const SpectrogramOptions& options) {
    const auto windowLength = static_cast<int>(options.windowSeconds * audio.rate);
    const int size = powerOfTwoAtLeast(2.0 * windowLength);
    PowerSpectrum spectrum(windowLength, size);
    Spectrogram result{static_cast<double>(audio.rate) / size};
    const int bins = std::min(size / 2, static_cast<int>(options.highestHz / result.hzPerBin)) + 1;
    for (int column = 0; column < columns; ++column) {
        const double time = std::lerp(start, end, (column + 0.5) / columns);
        const std::span<float> levels = result.levelsDb.addRow(bins);
        std::ranges::transform(spectrum.at(audio, std::llround(time * audio.rate)).first(bins), levels.begin(),
                               [](float value) { return value + 1e-16F; });
        simd::log(levels);
        std::ranges::transform(levels, levels.begin(), [](float value) { return value * decibelsPerNeper / 2; });
    }
    return result;
}

}  // namespace vocalise
