#include "recording/capture/Microphone.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace vocalise {

namespace {

constexpr std::size_t framesInBlock = 512;

float sampleOf(const char* bytes, SampleType type) {
    if (type == SampleType::Int16) {
        return static_cast<float>(std::bit_cast<std::int16_t>(std::array{bytes[0], bytes[1]})) / 0x1p15F;
    }
    const std::array word{bytes[0], bytes[1], bytes[2], bytes[3]};
    if (type == SampleType::Int32) {
        return static_cast<float>(std::bit_cast<std::int32_t>(word)) / 0x1p31F;
    }
    return std::clamp(std::bit_cast<float>(word), -8.0F, 8.0F);  // a NaN passes, and counts as lost
}

}  // namespace

CaptureInput::CaptureInput(const StreamFormat& format, double bufferSeconds)
    : _format(format), _forDisk(std::lround(bufferSeconds * format.rate) * format.wanted.size()),
      _forMonitor(std::lround(bufferSeconds * format.rate) * format.wanted.size()),
      _frame(format.bytesPerSample() * format.channels), _block(framesInBlock * format.wanted.size()) {}

void CaptureInput::deliver(std::span<const char> bytes) {
    std::size_t count = 0;
    const auto passOn = [&] {
        _forDisk.write(std::span(_block).first(count));
        _forMonitor.write(std::span(_block).first(count));
        _position += static_cast<SampleIndex>(count) / channels();
        count = 0;
    };
    for (const char byte : bytes) {
        _frame[_byteInFrame++] = byte;
        if (_byteInFrame == _frame.size()) {
            _byteInFrame = 0;
            for (const int channel : _format.wanted) {
                _block[count++] = sampleOf(&_frame[channel * _format.bytesPerSample()], _format.type);
            }
        }
        if (count == _block.size()) {
            passOn();
        }
    }
    passOn();
}

void CaptureInput::lose(SampleIndex frames) {
    _forDisk.lose(frames * channels());
    _forMonitor.lose(frames * channels());
    _position += frames;
}

}  // namespace vocalise
