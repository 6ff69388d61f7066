#include "tests/support/Signals.h"

#include "analysis/dsp/Fft.h"
#include "analysis/voice/LfModel.h"

#include "analysis/dsp/Filters.h"
#include <random>

namespace vocalise::testing {

namespace {

constexpr double vibratoHz = 5.5;

/// The given formants, and evenly spaced ones above them as in a tube.
std::complex<double> tractAt(const Vowel& vowel, double hz) {
    std::vector<Formant> formants = vowel.formants;
    while (formants.back().frequency + 1500 < 0.5 * vowel.rate) {
        formants.push_back({formants.back().frequency + 1050, formants.back().bandwidth + 20});
    }
    const std::complex<double> delay = std::polar(1.0, -twoPi * hz / vowel.rate);
    std::complex<double> response = 1;
    for (const Formant& formant : formants) {
        if (formant.frequency < 0.5 * vowel.rate) {
            const auto pole =
                std::exp(std::complex<double>(-formant.bandwidth / 2, formant.frequency) * twoPi / double(vowel.rate));
            response /= (1.0 - pole * delay) * (1.0 - std::conj(pole) * delay);
        }
    }
    return response;
}

std::vector<double> cyclesOf(const Vowel& vowel) {
    std::vector<double> cycles(std::llround(vowel.seconds * vowel.rate));
    for (std::size_t n = 1; n < cycles.size(); ++n) {
        cycles[n] = cycles[n - 1] + vowel.f0At((static_cast<double>(n) - 0.5) / vowel.rate) / vowel.rate;
    }
    return cycles;
}

void addNoiseAboveVuf(const Vowel& vowel, const std::vector<std::complex<double>>& tract, std::vector<double>& sum) {
    const LfPulse pulse(vowel.rd);
    Fft fft(powerOfTwoAtLeast(static_cast<double>(sum.size())));
    std::ranges::copy(whiteNoise(fft.size() / double(vowel.rate), 1, vowel.rate).samples, fft.signal().begin());
    fft.forward();
    for (int bin = 0; bin <= fft.size() / 2; ++bin) {
        const double hz = double(bin) * vowel.rate / fft.size();
        const double amplitude = hz > vowel.vuf ? std::abs(tract[std::lround(hz)] * pulse.spectrum(hz / vowel.f0)) : 0;
        fft.spectrum()[bin] *= static_cast<float>(amplitude * std::sqrt(vowel.rate / vowel.f0) / 2 / fft.size());
    }
    fft.inverse();
    std::ranges::transform(sum, fft.signal(), sum.begin(), std::plus<>());
}

}  // namespace

double Vowel::f0At(double time) const {
    return f0 * std::exp2(vibratoCents / 1200 * std::sin(twoPi * vibratoHz * time));
}

double Vowel::logEnvelopeAt(double hz) const {
    return std::log(std::abs(tractAt(*this, hz) * LfPulse(rd).spectrum(hz / f0)));
}

Audio Vowel::render() const {
    std::vector<std::complex<double>> tract(rate / 2 + 2);
    for (int hz = 0; hz < std::ssize(tract); ++hz) {
        tract[hz] = tractAt(*this, hz);
    }
    const LfPulse pulse(rd);
    std::vector<std::complex<double>> source;
    for (int k = 1; k * f0 < std::min({vuf, 0.45 * rate, 16000.0}); ++k) {
        source.push_back(k >= lowestHarmonic ? pulse.spectrum(k) : 0);
    }
    std::vector<double> sum = cyclesOf(*this);
    for (std::size_t n = 0; n < sum.size(); ++n) {
        const std::complex<double> turn = std::polar(1.0, twoPi * sum[n]);
        const double hz = f0At(static_cast<double>(n) / rate);
        std::complex<double> total;
        for (std::size_t k = source.size(); k > 0; --k) {
            total = (total + source[k - 1] * tract[static_cast<std::size_t>(static_cast<double>(k) * hz)]) * turn;
        }
        sum[n] = total.real();
    }
    if (vuf < 0.5 * rate) {
        addNoiseAboveVuf(*this, tract, sum);
    }
    const double largest = std::abs(std::ranges::max(sum, {}, [](double value) { return std::abs(value); }));
    Audio audio{rate};
    std::ranges::transform(sum, std::back_inserter(audio.samples),
                           [&](double value) { return static_cast<float>(peak * value / largest); });
    return audio;
}

std::vector<double> Vowel::closures() const {
    const std::vector<double> cycles = cyclesOf(*this);
    std::vector<double> times;
    for (std::size_t n = 1; n < cycles.size(); ++n) {
        if (const double whole = std::floor(cycles[n]); whole > cycles[n - 1]) {
            times.push_back((static_cast<double>(n) - (cycles[n] - whole) / (cycles[n] - cycles[n - 1])) / rate);
        }
    }
    return times;
}

Audio silence(double seconds, int rate) {
    return {rate, std::vector<float>(std::llround(seconds * rate))};
}

Audio whiteNoise(double seconds, double rms, int rate, unsigned seed) {
    std::mt19937 random(seed);
    std::normal_distribution<double> normal(0, rms);
    return shaped(silence(seconds, rate), [&](double, double) { return normal(random); });
}

Audio buzz(double seconds, double f0, double amplitude, int rate) {
    return shaped(silence(seconds, rate), [=](double sum, double time) {
        for (int k = 1; k <= 6; ++k) {
            sum += amplitude / k * std::sin(twoPi * k * f0 * time);
        }
        return sum;
    });
}

Audio joined(std::initializer_list<Audio> parts) {
    Audio whole{parts.begin()->rate};
    for (const Audio& part : parts) {
        whole.samples.insert(whole.samples.end(), part.samples.begin(), part.samples.end());
    }
    return whole;
}

Audio mixed(Audio a, const Audio& b) {
    std::ranges::transform(a.samples, b.samples, a.samples.begin(), std::plus<>());
    return a;
}

Audio shaped(Audio audio, const std::function<double(double, double)>& shape) {
    for (SampleIndex n = 0; n < audio.length(); ++n) {
        audio.samples[n] = static_cast<float>(shape(audio.samples[n], static_cast<double>(n) / audio.rate));
    }
    return audio;
}

double levelDb(const Audio& audio, double start, double end) {
    double energy = 0;
    const Audio part = audio.excerpt(std::llround(start * audio.rate), std::llround((end - start) * audio.rate));
    for (const float sample : part.samples) {
        energy += square(sample);
    }
    return powerToDb(energy / static_cast<double>(part.length()));
}

double brightnessDb(const Audio& audio, double start, double end) {
    Audio high = audio;
    highPass(high, 2000);
    return levelDb(high, start, end) - levelDb(audio, start, end);
}

double centsBetween(double a, double b) {
    return std::abs(1200 * std::log2((a + 1e-9) / (b + 1e-9)));
}

float medianOver(const std::vector<float>& track, double start, double end) {
    return median(slice(track, {nearestFrame(start), nearestFrame(end)}));
}

bool allFinite(std::span<const float> values) {
    return std::ranges::all_of(values, [](float value) { return std::isfinite(value); });
}

}  // namespace vocalise::testing
