#pragma once

#include "storage/Files.h"

#include <span>

struct sf_private_tag;

namespace vocalise {

/// Writes a WAV file that is valid after every write, so that it survives a crash. Failures throw InputError.
class LiveWav {
public:
    /// Creates the file. `bits` is 16, 24, or 32 for floats.
    LiveWav(Path path, int rate, int bits, int channels = 1);
    LiveWav(const LiveWav&) = delete;
    LiveWav& operator=(const LiveWav&) = delete;
    /// Closes the file, and waits until it is on the disk.
    ~LiveWav();

    /// Writes samples, with their channels interleaved.
    void write(std::span<const float> samples);
    /// Returns the number of samples in each channel, which counts the part of a failed write that found room.
    [[nodiscard]] std::int64_t length() const { return _length / _channels; }

private:
    Path _path;
    sf_private_tag* _file = nullptr;
    std::int64_t _length = 0;
    int _channels;
};

}  // namespace vocalise
