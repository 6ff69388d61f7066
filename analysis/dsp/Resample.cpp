#include "analysis/dsp/Resample.h"

#include <soxr.h>

#include <cmath>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>

namespace vocalise {

namespace {

void check(soxr_error_t error) {
    if (error != nullptr) {
        throw std::runtime_error(std::string("resampling failed: ") + error);
    }
}

using Resampler = std::unique_ptr<soxr, decltype(&soxr_delete)>;

Resampler makeResampler(int from, int to, ResampleQuality quality) {
    static std::mutex mutex;  // soxr sets up shared tables when it creates a resampler
    const std::scoped_lock lock(mutex);
    const soxr_quality_spec_t spec = soxr_quality_spec(quality == ResampleQuality::Analysis ? SOXR_LQ : SOXR_HQ, 0);
    soxr_error_t error = nullptr;
    Resampler resampler(soxr_create(from, to, 1, &error, nullptr, &spec, nullptr), soxr_delete);
    check(error);
    return resampler;
}

}  // namespace

Audio resample(const Audio& audio, int rate, ResampleQuality quality) {
    if (audio.rate == rate || audio.samples.empty()) {
        return {rate, audio.samples};
    }
    constexpr std::size_t pieceLength = 8192;  // keeps soxr's own buffers inside the cache
    Audio result{rate, std::vector<float>(std::llround(audio.seconds() * rate))};
    const Resampler resampler = makeResampler(audio.rate, rate, quality);
    std::size_t read = 0;
    std::size_t written = 0;
    while (written < result.samples.size()) {
        const std::size_t offered = std::min(pieceLength, audio.samples.size() - read);
        std::size_t taken = 0;
        std::size_t made = 0;
        check(soxr_process(resampler.get(), offered > 0 ? &audio.samples[read] : nullptr, offered, &taken,
                           &result.samples[written], result.samples.size() - written, &made));
        if (offered == 0 && made == 0) {
            break;
        }
        read += taken;
        written += made;
    }
    return result;
}

}  // namespace vocalise
