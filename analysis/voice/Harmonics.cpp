#include "analysis/voice/Harmonics.h"

#include "analysis/dsp/Simd.h"
#include "analysis/voice/Demodulator.h"

namespace vocalise {

namespace {

int bandCount(int rate, float spacing) {
    return std::max(1, static_cast<int>(0.5F * static_cast<float>(rate) / spacing - 0.5F));
}

void findPeaks(std::span<const float> powers, int cycles, float amplitude, std::span<float> logPeaks) {
    constexpr float range = 1e-10F;  // 100 dB: deeper holes would only make the envelope ring
    const float floor = range * simd::maximum(powers) + 1e-16F / square(amplitude);
    for (int k = 1; k <= std::ssize(logPeaks); ++k) {
        // The bin halfway between two harmonics is left out: where a harmonic is weak, it is the other's skirt.
        float peak = floor;
        for (int bin = k * cycles - cycles / 2 + 1; bin < k * cycles + cycles / 2; ++bin) {
            peak = std::max(peak, powers[bin]);
        }
        logPeaks[k - 1] = peak;
    }
    simd::log(logPeaks);
    const float logAmplitude = std::log(amplitude);
    for (float& peak : logPeaks) {
        peak = 0.5F * peak + logAmplitude;
    }
}

void readPartials(const CycleSpectrum& spectrum, std::span<Complex> partials) {
    const std::complex<double> turn =
        std::polar(1.0, -twoPi * (spectrum.centreCycles - std::floor(spectrum.centreCycles)));
    const Complex step(turn);
    Complex rotation = step;
    for (int k = 1; k <= std::ssize(partials); ++k) {
        partials[k - 1] = multiply(spectrum.bins[k * spectrum.cycles], rotation);
        rotation = multiply(rotation, step);
    }
}

void readNoise(std::span<const float> powers, int cycles, std::span<float> noise) {
    const float scale = 1 / static_cast<float>(cycles - 2);
    for (int k = 1; k <= std::ssize(noise); ++k) {
        float sum = 0;
        for (int distance = 2; distance <= cycles / 2; ++distance) {
            sum += powers[k * cycles - distance] + powers[k * cycles + distance];
        }
        noise[k - 1] = scale * sum;
    }
}

}  // namespace

HarmonicTrack measureHarmonics(const Audio& audio, const PitchTrack& pitch) {
    HarmonicTrack track;
    track.rate = audio.rate;
    std::size_t bands = 0;
    for (const float f0 : pitch.f0) {
        track.spacing.push_back(f0 > 0 ? f0 : HarmonicTrack::unvoicedSpacing);
        bands += bandCount(audio.rate, track.spacing.back());
    }
    track.logPeaks.reserve(bands);
    track.partials.reserve(bands);
    track.noisePower.reserve(bands);

    FftCache transforms;
    std::vector<float> powers;
    for (const FrameRange run : pitch.runs()) {
        const std::span<const float> spacing = std::span(track.spacing).subspan(run.first, run.size());
        Demodulator demodulator(audio, run.first, spacing, transforms);
        for (int frame = 0; frame < run.size(); ++frame) {
            const CycleSpectrum spectrum = demodulator.spectrum(frame);
            powers.resize(spectrum.bins.size());
            std::ranges::transform(spectrum.bins, powers.begin(), [](Complex bin) { return power(bin); });
            const int count = bandCount(audio.rate, spacing[frame]);
            const int partials = pitch.voiced(run.first) ? count : 0;
            track.amplitude.push_back(demodulator.amplitudes()[frame]);
            track.cycles.push_back(spectrum.cycles);
            findPeaks(powers, spectrum.cycles, track.amplitude.back(), track.logPeaks.addRow(count));
            readPartials(spectrum, track.partials.addRow(partials));
            readNoise(powers, spectrum.cycles, track.noisePower.addRow(partials));
        }
    }
    return track;
}

}  // namespace vocalise
