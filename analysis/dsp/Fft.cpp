#include "analysis/dsp/Fft.h"

#include <fftw3.h>

#include <bit>
#include <mutex>
#include <new>

namespace vocalise {

namespace {

fftwf_complex* asFftw(Complex* values) {
    return reinterpret_cast<fftwf_complex*>(values);
}

}  // namespace

struct Fft::Plans {
    fftwf_plan forward = nullptr;
    fftwf_plan inverse = nullptr;
};

void Fft::Free::operator()(void* memory) const {
    fftwf_free(memory);
}

Fft::Fft(int size)
    : _size(size), _signal(fftwf_alloc_real(size)),
      _spectrum(reinterpret_cast<Complex*>(fftwf_alloc_complex(size / 2 + 1))) {
    if (!_signal || !_spectrum) {
        throw std::bad_alloc();
    }
    std::ranges::fill(signal(), 0.0F);
    std::ranges::fill(spectrum(), Complex{});

    static std::mutex plannerMutex;                        // FFTW's planner is not reentrant
    static auto& plansBySize = *new std::map<int, Plans>;  // never destroyed: workers may outlive static objects
    const std::scoped_lock lock(plannerMutex);
    Plans& plans = plansBySize[size];
    if (plans.forward == nullptr) {
        // Measured plans vary from run to run, and the rounding of the results would vary with them.
        plans.forward = fftwf_plan_dft_r2c_1d(size, _signal.get(), asFftw(_spectrum.get()), FFTW_ESTIMATE);
        plans.inverse = fftwf_plan_dft_c2r_1d(size, asFftw(_spectrum.get()), _signal.get(), FFTW_ESTIMATE);
    }
    _plans = &plans;
}

void Fft::forward() {
    fftwf_execute_dft_r2c(_plans->forward, _signal.get(), asFftw(_spectrum.get()));
}

void Fft::inverse() {
    fftwf_execute_dft_c2r(_plans->inverse, asFftw(_spectrum.get()), _signal.get());
}

int powerOfTwoAtLeast(double size) {
    return static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::ceil(size))));
}

std::vector<float> hannWindow(int size) {
    std::vector<float> window(size);
    for (int n = 0; n < size; ++n) {
        window[n] = static_cast<float>(0.5 - 0.5 * std::cos(twoPi * n / size));
    }
    return window;
}

}  // namespace vocalise
