#include "analysis/voice/Noise.h"

#include "analysis/dsp/Simd.h"
#include "analysis/voice/CycleClock.h"
#include "analysis/voice/Vuf.h"

namespace vocalise {

namespace {

void partialsBelow(float vuf, float f0, std::span<const Complex> partials, std::vector<Complex>& kept) {
    kept.resize(std::min(partials.size(), static_cast<std::size_t>(vuf / f0 + 0.5F)));
    for (int k = 1; k <= std::ssize(kept); ++k) {
        kept[k - 1] = partials[k - 1] * pulseShare(static_cast<float>(k) * f0, vuf, f0);
    }
}

}  // namespace

Audio separateNoise(Audio audio, const PitchTrack& pitch, const HarmonicTrack& harmonics, std::span<const float> vuf) {
    const double hop = static_cast<double>(audio.rate) / framesPerSecond;
    std::vector<Complex> partials;
    std::vector<float> phase;
    std::vector<float> sinusoids;
    for (const FrameRange run : pitch.voicedRuns()) {
        const CycleClock clock(std::span(pitch.f0).subspan(run.first, run.size()));
        // Between two frames, the sinusoids of one fade into those of the next; a run fades in and out over one hop.
        for (int before = run.first - 1; before < run.end; ++before) {
            const SampleIndex first = std::max<SampleIndex>(0, std::llround(std::ceil(before * hop)));
            const SampleIndex end = std::min<SampleIndex>(audio.length(), std::llround(std::ceil((before + 1) * hop)));
            const int length = static_cast<int>(std::max<SampleIndex>(0, end - first));
            const int left = std::max(before, run.first);
            const int right = std::min(before + 1, run.end - 1);
            const auto lead = static_cast<float>(static_cast<double>(first) / hop - before);
            const auto progress = [&](int n) { return lead + static_cast<float>(n) * static_cast<float>(1 / hop); };

            const double cycles = clock.cyclesAt(frameTime(before - run.first));
            const auto start = static_cast<float>(twoPi * (cycles - std::floor(cycles)));
            const auto speed = static_cast<float>(twoPi * frameTime(pitch.f0[left]));
            const auto bend = static_cast<float>(twoPi * frameTime(pitch.f0[right] - pitch.f0[left]) / 2);
            phase.resize(length);
            sinusoids.resize(length);
            for (int n = 0; n < length; ++n) {
                phase[n] = start + progress(n) * (speed + progress(n) * bend);
            }
            const float level = harmonics.amplitude[left];
            const float swell = harmonics.amplitude[right] - level;
            for (int frame = left; frame <= right; ++frame) {
                partialsBelow(vuf[frame], pitch.f0[frame], harmonics.partials[frame], partials);
                simd::sumPartials(partials, phase, sinusoids);
                const auto own = static_cast<float>(frame - before);
                float* const samples = audio.samples.data() + std::min(first, end);
                for (int n = 0; n < length; ++n) {
                    samples[n] -= (1 - std::abs(progress(n) - own)) * (level + progress(n) * swell) * sinusoids[n];
                }
            }
        }
    }
    return audio;
}

}  // namespace vocalise
