#pragma once

#include <cstdint>
#include <vector>

namespace vocalise {

using SampleIndex = std::int64_t;

inline constexpr int lowestSampleRate = 8000;
inline constexpr int highestSampleRate = 192000;

/// One channel in memory. Full scale is 1.
struct Audio {
    int rate = 0;  ///< Hz
    std::vector<float> samples;

    [[nodiscard]] SampleIndex length() const { return static_cast<SampleIndex>(samples.size()); }
    [[nodiscard]] double seconds() const { return rate > 0 ? static_cast<double>(samples.size()) / rate : 0.0; }

    /// `count` samples from `first` on, with silence where they lie outside.
    [[nodiscard]] Audio excerpt(SampleIndex first, SampleIndex count) const;
};

/// One channel that may be too long to hold in memory. One thread at a time; reading forward is fastest.
class AudioSource {
public:
    virtual ~AudioSource() = default;

    [[nodiscard]] virtual int rate() const = 0;
    [[nodiscard]] virtual SampleIndex length() const = 0;
    /// The range must lie inside the source.
    [[nodiscard]] virtual Audio read(SampleIndex first, SampleIndex count) = 0;
};

/// Presents audio in memory, which must outlive it, as a source.
class MemorySource final : public AudioSource {
public:
    explicit MemorySource(const Audio& audio) : _audio(audio) {}

    [[nodiscard]] int rate() const override { return _audio.rate; }
    [[nodiscard]] SampleIndex length() const override { return _audio.length(); }
    [[nodiscard]] Audio read(SampleIndex first, SampleIndex count) override { return _audio.excerpt(first, count); }

private:
    const Audio& _audio;
};

}  // namespace vocalise
