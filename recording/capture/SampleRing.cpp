#include "recording/capture/SampleRing.h"

#include <limits>

namespace vocalise {

void SampleRing::write(std::span<const float> samples) {
    std::size_t next = _written.load(std::memory_order_relaxed);
    const std::size_t end = _read.load(std::memory_order_acquire) + _samples.size();
    for (; _owed > 0 && next < end; --_owed) {
        _samples[next++ % _samples.size()] = std::numeric_limits<float>::quiet_NaN();
    }
    for (; !samples.empty() && next < end; samples = samples.subspan(1)) {
        _samples[next++ % _samples.size()] = samples.front();
    }
    _owed += samples.size();
    _written.store(next, std::memory_order_release);
}

void SampleRing::lose(SampleIndex count) {
    _owed += count;
    write({});
}

void SampleRing::read(std::vector<float>& out) {
    std::size_t next = _read.load(std::memory_order_relaxed);
    out.resize(_written.load(std::memory_order_acquire) - next);
    for (float& sample : out) {
        sample = _samples[next++ % _samples.size()];
    }
    _read.store(next, std::memory_order_release);
}

}  // namespace vocalise
