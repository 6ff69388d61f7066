#pragma once

#include "recording/capture/SampleRing.h"

#include <string>
#include <vector>

namespace vocalise {

enum class SampleType { Int16, Int32, Float };

/// A stream format says how a device's bytes are laid out, in the machine's own byte order, and which channels are
/// wanted.
struct StreamFormat {
    int rate = 48000;
    int channels = 1;
    SampleType type = SampleType::Float;
    std::vector<int> wanted{0};  ///< These channels are recorded, in this order. None may be listed twice.

    [[nodiscard]] std::size_t bytesPerSample() const { return type == SampleType::Int16 ? 2 : 4; }
};

/// Receives a device's bytes. The wanted channels go on, interleaved, into two rings, so that neither the disk nor the
/// screen can hold the other up. The device's thread may call deliver() and lose(); they never block or allocate.
class CaptureInput {
public:
    explicit CaptureInput(const StreamFormat& format, double bufferSeconds = 20);

    /// Takes any number of bytes: they need not end with a frame.
    void deliver(std::span<const char> bytes);
    /// Records that the device has skipped so many frames.
    void lose(SampleIndex frames);

    [[nodiscard]] int rate() const { return _format.rate; }
    [[nodiscard]] int channels() const { return static_cast<int>(_format.wanted.size()); }
    /// Returns the number of frames so far, lost ones included. Any thread may call it.
    [[nodiscard]] SampleIndex position() const { return _position; }
    [[nodiscard]] SampleRing& forDisk() { return _forDisk; }
    [[nodiscard]] SampleRing& forMonitor() { return _forMonitor; }

private:
    StreamFormat _format;
    SampleRing _forDisk;
    SampleRing _forMonitor;
    std::atomic<SampleIndex> _position = 0;
    std::size_t _byteInFrame = 0;
    std::vector<char> _frame;
    std::vector<float> _block;  ///< The block holds a whole number of frames, so that the rings do too.
};

/// A microphone is any source of live sound. Its owner's thread calls everything.
class Microphone {
public:
    /// Stops the sound: nothing is delivered afterwards.
    virtual ~Microphone() = default;

    [[nodiscard]] virtual StreamFormat format() const = 0;
    /// Starts to deliver sound to `input`, which must outlive the microphone. Throws InputError.
    virtual void start(CaptureInput& input) = 0;
    /// Returns the name of each wanted channel. A lone one may have an empty name.
    [[nodiscard]] virtual std::vector<std::string> names() const = 0;
    /// Returns why the sound has stopped, or an empty text while all is well.
    [[nodiscard]] virtual std::string failure() = 0;
};

}  // namespace vocalise
