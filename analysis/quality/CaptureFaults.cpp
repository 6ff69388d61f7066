#include "analysis/quality/CaptureFaults.h"

#include "analysis/dsp/Fft.h"
#include "analysis/dsp/Filters.h"
#include "analysis/dsp/Resample.h"

namespace vocalise {

namespace {

constexpr int rate = 8000;
constexpr int window = 1024;  // 128 ms, which holds the early echoes of a room
constexpr int hop = window / 4;

using Spectra = std::vector<std::vector<Complex>>;

Spectra spectraOf(const Audio& audio, SampleIndex first, int count) {
    const std::vector<float> hann = hannWindow(window);
    Fft fft(window);
    Spectra spectra;
    for (int frame = 0; frame < count; ++frame) {
        std::ranges::transform(audio.excerpt(first + SampleIndex{frame} * hop, window).samples, hann,
                               fft.signal().begin(), std::multiplies<>());
        fft.forward();
        spectra.emplace_back(fft.spectrum().begin(), fft.spectrum().end());
    }
    return spectra;
}

/// What a least-squares gain for each frequency explains of the take, and all that there is to explain.
double coherentShare(const Spectra& take, std::span<const std::vector<Complex>> guide) {
    const std::size_t bins = take.front().size();
    std::vector<Complex> cross(bins);
    std::vector<float> guidePower(bins, 1e-9F);
    double total = 1e-20;
    for (std::size_t frame = 0; frame < take.size(); ++frame) {
        for (std::size_t bin = 0; bin < bins; ++bin) {
            cross[bin] += multiply(take[frame][bin], std::conj(guide[frame][bin]));
            guidePower[bin] += power(guide[frame][bin]);
            total += power(take[frame][bin]);
        }
    }
    double explained = 0;
    for (std::size_t bin = 0; bin < bins; ++bin) {
        explained += power(cross[bin]) / guidePower[bin];
    }
    return explained / total;
}

}  // namespace

double shareOfGuide(const Audio& take, const Audio& guide, double offset) {
    constexpr int reach = rate / 2 / hop;
    constexpr int mostFrames = 30 * rate / hop;
    if (take.seconds() < 1 || guide.length() == 0) {
        return 0;
    }
    Audio heard = resample(take, rate, ResampleQuality::Analysis);
    highPass(heard, 70);  // rumble is nobody's
    const int frames = std::min(mostFrames, static_cast<int>(heard.length() / hop));
    const Spectra own = spectraOf(heard, -window / 2, frames);
    const Spectra played = spectraOf(resample(guide, rate, ResampleQuality::Analysis),
                                     std::llround(offset * rate) - window / 2 - reach * hop, frames + 2 * reach);
    double best = 0;
    for (int shift = 0; shift <= 2 * reach; ++shift) {
        best = std::max(best, coherentShare(own, std::span(played).subspan(shift)));
    }
    return best;
}

}  // namespace vocalise
