#pragma once

#include "recording/capture/SampleRing.h"

#include <array>
#include <string>

namespace vocalise {

enum class SampleType { Int16, Int32, Float };

/// How a device's bytes are laid out, in the machine's own byte order, and which channel is wanted.
struct StreamFormat {
    int rate = 48000;
    int channels = 1;
    SampleType type = SampleType::Float;
    int channel = 0;
};

/// Where a device puts its bytes. One channel goes on into two rings, so that neither the disk nor the screen can hold
/// the other up. The device's thread may call deliver() and lose(); they never block or allocate.
class CaptureInput {
public:
    explicit CaptureInput(const StreamFormat& format, double bufferSeconds = 20);

    /// Any number of bytes: they need not end with a frame.
    void deliver(std::span<const char> bytes);
    /// The device has skipped so many frames.
    void lose(SampleIndex frames);

    [[nodiscard]] int rate() const { return _format.rate; }
    /// The number of frames so far, lost ones included. Any thread.
    [[nodiscard]] SampleIndex position() const { return _position; }
    [[nodiscard]] SampleRing& forDisk() { return _forDisk; }
    [[nodiscard]] SampleRing& forMonitor() { return _forMonitor; }

private:
    StreamFormat _format;
    SampleRing _forDisk;
    SampleRing _forMonitor;
    std::atomic<SampleIndex> _position = 0;
    std::size_t _byteInFrame = 0;
    std::array<char, 4> _sampleBytes{};
};

/// A source of live sound. Its owner's thread calls everything.
class Microphone {
public:
    /// Stops it: nothing is delivered afterwards.
    virtual ~Microphone() = default;

    [[nodiscard]] virtual StreamFormat format() const = 0;
    /// `input` must outlive it. Throws InputError.
    virtual void start(CaptureInput& input) = 0;
    /// Why it has stopped delivering; empty while all is well.
    [[nodiscard]] virtual std::string failure() = 0;
};

}  // namespace vocalise
