#pragma once

#include "storage/Files.h"

#include <span>

struct sf_private_tag;

namespace vocalise {

/// A WAV file that is whole after every write, so that it outlives the program. It throws InputError.
class LiveWav {
public:
    /// `bits` is 16, 24, or 32 for floats.
    LiveWav(Path path, int rate, int bits);
    LiveWav(const LiveWav&) = delete;
    LiveWav& operator=(const LiveWav&) = delete;
    /// Waits until it is on the disk.
    ~LiveWav();

    void write(std::span<const float> samples);

private:
    Path _path;
    sf_private_tag* _file = nullptr;
};

}  // namespace vocalise
