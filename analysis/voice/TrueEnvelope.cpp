#include "analysis/voice/TrueEnvelope.h"

#include "analysis/dsp/Cepstrum.h"
#include "analysis/dsp/Simd.h"

namespace vocalise {

void drawThroughPeaks(std::span<const float> peaks, float binsPerHarmonic, std::span<float> curve) {
    const int last = static_cast<int>(peaks.size()) - 1;
    const int bins = static_cast<int>(curve.size());
    const float step = 1 / binsPerHarmonic;
    int bin = 0;
    for (int k = -1; bin < bins; ++k) {  // from peak k to peak k + 1
        const float a = peaks[std::clamp(k - 1, 0, last)];
        const float b = peaks[std::clamp(k, 0, last)];
        const float c = peaks[std::clamp(k + 1, 0, last)];
        const float d = peaks[std::clamp(k + 2, 0, last)];
        const float linear = 0.5F * (c - a);
        const float quadratic = a - 2.5F * b + 2 * c - 0.5F * d;
        const float cubic = 0.5F * (d - a) + 1.5F * (b - c);
        const int end = std::min(bins, static_cast<int>(static_cast<float>(k + 2) * binsPerHarmonic) + 1);
        for (; bin < end; ++bin) {
            const float t = static_cast<float>(bin) * step - static_cast<float>(k + 1);
            curve[bin] = b + t * (linear + t * (quadratic + t * cubic));
        }
    }
}

EnvelopeTrack trueEnvelope(const HarmonicTrack& harmonics, const TrueEnvelopeOptions& options) {
    // Smoothing keeps about half of a narrow bump, so adding it twice converges sooner.
    constexpr float stepSize = 2;
    EnvelopeTrack envelope;
    FftCache transforms;
    std::vector<float> target;
    std::vector<float> raised;
    std::vector<float> excess;
    for (int frame = 0; frame < harmonics.size(); ++frame) {
        const float period = static_cast<float>(harmonics.rate) / harmonics.spacing[frame];
        const std::span<float> cepstrum = envelope.addRow(std::lround(period / 2) + 1);
        Fft& fft = transforms.ofSize(powerOfTwoAtLeast(1.6 * period + 4));
        target.resize(fft.spectrum().size());
        raised.resize(target.size());
        excess.resize(target.size());
        drawThroughPeaks(harmonics.logPeaks[frame], static_cast<float>(fft.size()) / period, target);
        cepstrumOf(target, fft, cepstrum);
        for (int iteration = 1; iteration < options.maxIterations; ++iteration) {
            logSpectrumOf(cepstrum, fft);
            const std::span<const Complex> smoothed = fft.spectrum();
            for (std::size_t bin = 0; bin < target.size(); ++bin) {
                excess[bin] = std::max(0.0F, target[bin] - smoothed[bin].real());
                raised[bin] = smoothed[bin].real() + stepSize * excess[bin];
            }
            if (simd::maximum(excess) * decibelsPerNeper <= options.toleranceDb) {
                break;
            }
            cepstrumOf(raised, fft, cepstrum);
        }
    }
    return envelope;
}

}  // namespace vocalise
