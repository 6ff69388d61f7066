#include "analysis/dsp/SincInterpolation.h"

#include <cassert>
#include <numeric>

namespace vocalise {

namespace {

std::vector<float> makeKernels() {
    std::vector<float> kernels(std::size_t{simd::sincPhases} * simd::sincTaps);
    for (int phase = 0; phase < simd::sincPhases; ++phase) {
        const std::span<float> row = std::span(kernels).subspan(std::size_t{simd::sincTaps} * phase, simd::sincTaps);
        const double fraction = static_cast<double>(phase) / simd::sincPhases;
        const double sine = std::sin(std::numbers::pi * fraction);
        for (int tap = 0; tap < simd::sincTaps; ++tap) {
            const int whole = tap - (simd::sincTaps / 2 - 1);
            const double x = whole - fraction;
            const double sinc = x == 0 ? 1 : (whole % 2 == 0 ? -sine : sine) / (std::numbers::pi * x);
            const double cosine = std::cos(twoPi * x / simd::sincTaps);
            const double blackman = 0.34 + 0.5 * cosine + 0.16 * cosine * cosine;
            row[tap] = static_cast<float>(sinc * blackman);
        }
        const float sum = std::accumulate(row.begin(), row.end(), 0.0F);
        for (float& weight : row) {
            weight /= sum;
        }
    }
    return kernels;
}

}  // namespace

void interpolateSinc(std::span<const float> signal, double start, double step, std::span<float> out) {
    assert(start >= sincMargin && start + step * out.size() + sincMargin <= signal.size());
    static const std::vector<float> kernels = makeKernels();
    simd::interpolate(signal.data(), start, step, kernels.data(), out);
}

}  // namespace vocalise
