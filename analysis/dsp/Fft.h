#pragma once

#include "analysis/dsp/Numbers.h"

#include <map>
#include <memory>
#include <span>

namespace vocalise {

/// A real Fourier transform with its own buffers. Neither direction is normalised.
/// Plans are made once for each size and shared. One thread an object; only construction allocates.
class Fft {
public:
    explicit Fft(int size);

    [[nodiscard]] int size() const { return _size; }
    [[nodiscard]] std::span<float> signal() { return {_signal.get(), static_cast<std::size_t>(_size)}; }
    /// Bins from 0 Hz to half the rate.
    [[nodiscard]] std::span<Complex> spectrum() { return {_spectrum.get(), static_cast<std::size_t>(_size / 2 + 1)}; }

    /// signal() to spectrum().
    void forward();
    /// spectrum() to signal(). Destroys spectrum().
    void inverse();

private:
    struct Plans;
    struct Free {
        void operator()(void* memory) const;
    };

    int _size;
    std::unique_ptr<float, Free> _signal;
    std::unique_ptr<Complex, Free> _spectrum;
    const Plans* _plans = nullptr;
};

/// Transforms for work whose size follows the pitch. One thread an object; allocates on the first use of a size.
class FftCache {
public:
    [[nodiscard]] Fft& ofSize(int size) { return _transforms.try_emplace(size, size).first->second; }

private:
    std::map<int, Fft> _transforms;
};

/// The smallest power of two that is at least `size`.
[[nodiscard]] int powerOfTwoAtLeast(double size);

/// The bins over which a Hann window gathers noise.
inline constexpr float hannBandwidth = 1.5F;

/// A Hann window centred on `size` / 2.
[[nodiscard]] std::vector<float> hannWindow(int size);

}  // namespace vocalise
