#include "storage/formats/Sdif.h"

#include "storage/formats/Encodings.h"
#include "storage/formats/Text.h"

#include <QtEndian>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace vocalise {

namespace {

/// Takes big-endian values off the front of a frame.
class FrameBytes {
public:
    explicit FrameBytes(std::string_view bytes) : _rest(bytes) {}

    std::string_view take(std::uint64_t count) {
        if (count > _rest.size()) {
            throw InputError("a frame is shorter than its matrices");
        }
        const std::string_view taken = _rest.substr(0, count);
        _rest.remove_prefix(count);
        return taken;
    }

    template <typename T>
    T next() {
        return qFromBigEndian<T>(take(sizeof(T)).data());
    }

    template <typename T>
    std::vector<float> floats() {
        std::vector<float> values;
        while (!_rest.empty()) {
            values.push_back(static_cast<float>(next<T>()));
        }
        return values;
    }

private:
    std::string_view _rest;
};

SdifMatrix nextMatrix(FrameBytes& frame) {
    SdifMatrix matrix{std::string(frame.take(4))};
    const auto type = frame.next<std::uint32_t>();
    const std::uint64_t rows = frame.next<std::uint32_t>();
    const std::uint64_t columns = frame.next<std::uint32_t>();
    const std::uint64_t size =
        std::min<std::uint64_t>(rows * columns, 1ULL << 40) * (type & 0xFF);  // its low byte is the width
    const std::string_view data = frame.take(size);
    frame.take((8 - size % 8) % 8);
    matrix.columns = type == 0x301 ? 1 : static_cast<int>(columns);
    switch (type) {
    case 0x4:
        matrix.values = FrameBytes(data).floats<float>();
        break;
    case 0x8:
        matrix.values = FrameBytes(data).floats<double>();
        break;
    case 0x104:
        matrix.values = FrameBytes(data).floats<std::int32_t>();
        break;
    case 0x204:
        matrix.values = FrameBytes(data).floats<std::uint32_t>();
        break;
    case 0x301: {
        const std::string text(data.substr(0, data.find('\0')));
        matrix.text = composed(decodeText(QByteArray::fromStdString(text)).value_or(DecodedText{}).text.toStdString());
        break;
    }
    default:
        break;
    }
    return matrix;
}

SdifFrame frameOfBytes(std::string signature, std::string_view content) {
    FrameBytes bytes(content);
    SdifFrame frame{std::move(signature), bytes.next<double>(), bytes.next<std::uint32_t>()};
    if (!std::isfinite(frame.time)) {
        throw InputError("the time of a frame is not a number");
    }
    for (auto left = bytes.next<std::uint32_t>(); left > 0; --left) {
        frame.matrices.push_back(nextMatrix(bytes));
        limits::sdifMatrices.require(frame.matrices.size());
    }
    return frame;
}

}  // namespace

const SdifMatrix* SdifFrame::find(std::string_view matrix) const {
    const auto found = std::ranges::find(matrices, matrix, &SdifMatrix::signature);
    return found == matrices.end() ? nullptr : &*found;
}

void forEachSdifFrame(const Path& path, std::initializer_list<std::string_view> signatures,
                      const std::function<void(SdifFrame)>& use) {
    constexpr std::uint64_t fileHeaderBytes = 16;
    constexpr std::uint64_t frameHeaderBytes = 8;
    constexpr std::uint32_t shortestSeek = 8192;  // seeking throws away the stream's buffer
    if (readBytes(path, 4) != "SDIF") {
        throw fileError(path, "is not an SDIF file");
    }
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    const auto size = static_cast<std::uint64_t>(file.tellg());
    file.seekg(fileHeaderBytes);
    std::uint64_t at = fileHeaderBytes;
    const auto nextBytes = [&](std::uint64_t count) {
        std::string bytes(count, '\0');
        return file.read(bytes.data(), std::ssize(bytes)) ? bytes : throw InputError("the file is cut short");
    };
    try {
        for (std::size_t count = 1; at != size; ++count) {
            limits::sdifFrames.require(count);
            const std::string header = nextBytes(frameHeaderBytes);
            const std::uint32_t length = qFromBigEndian<std::uint32_t>(&header[4]);
            if (at + frameHeaderBytes + length > size) {
                throw InputError("the file is cut short");
            }
            if (std::ranges::count(signatures, header.substr(0, 4)) > 0) {
                limits::sdifFrameBytes.require(length);
                use(frameOfBytes(header.substr(0, 4), nextBytes(length)));
            } else if (length < shortestSeek) {
                file.ignore(length);
            } else {
                file.seekg(length, std::ios::cur);
            }
            at += frameHeaderBytes + length;
        }
    } catch (const InputError& error) {
        throw InputError(toText(path) + " at byte " + std::to_string(at) + ": " + error.what());
    }
}

std::vector<SdifFrame> readSdif(const Path& path, std::initializer_list<std::string_view> signatures) {
    std::vector<SdifFrame> frames;
    forEachSdifFrame(path, signatures, [&](SdifFrame frame) { frames.push_back(std::move(frame)); });
    return frames;
}

}  // namespace vocalise
