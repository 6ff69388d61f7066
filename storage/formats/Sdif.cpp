#include "storage/formats/Sdif.h"

#include <QtEndian>

#include <algorithm>
#include <limits>

namespace vocalise {

namespace {

constexpr std::uint32_t float32Type = 0x4;
constexpr std::uint32_t textType = 0x301;
constexpr std::uint32_t namesStream = 0xFFFFFFFD;
constexpr std::uint32_t typesStream = 0xFFFFFFFE;
constexpr std::size_t matrixHeaderBytes = 16;

constexpr std::size_t padded(std::size_t bytes) {
    return (bytes + 7) / 8 * 8;
}

}  // namespace

template <typename T>
void SdifWriter::add(T value) {
    _bytes.resize(_bytes.size() + sizeof value);
    qToBigEndian(value, &_bytes[_bytes.size() - sizeof value]);
}

SdifWriter::SdifWriter(const Path& path, std::span<const std::pair<std::string, std::string>> names,
                       std::string_view types)
    : _file(path), _bytes("SDIF") {
    for (const std::uint32_t value : {8, 3, 1}) {  // the size of the rest, and the versions of format and types
        add(value);
    }
    std::string table;
    for (const auto& [name, value] : names) {
        table.append(name).append("\t").append(value).append("\n");
    }
    addTextFrame("1NVT", namesStream, table);
    addTextFrame("1TYP", typesStream, types);
}

void SdifWriter::addFrameHeader(std::string_view signature, double time, std::uint32_t stream, std::size_t matrices,
                                std::size_t matrixBytes) {
    _bytes += signature;
    add(static_cast<std::uint32_t>(16 + matrices * matrixHeaderBytes + matrixBytes));
    add(time);
    add(stream);
    add(static_cast<std::uint32_t>(matrices));
}

void SdifWriter::addMatrixHeader(std::string_view signature, std::uint32_t type, std::size_t rows,
                                 std::size_t columns) {
    _bytes += signature;
    add(type);
    add(static_cast<std::uint32_t>(rows));
    add(static_cast<std::uint32_t>(columns));
}

void SdifWriter::addText(std::string_view signature, std::string_view text) {
    const std::size_t withTerminator = text.size() + 1;
    addMatrixHeader(signature, textType, withTerminator, 1);
    _bytes.append(text).append(padded(withTerminator) - text.size(), '\0');
}

void SdifWriter::addValues(const Matrix& matrix) {
    addMatrixHeader(matrix.signature, float32Type, matrix.values.size() / matrix.columns, matrix.columns);
    const std::size_t start = _bytes.size();
    _bytes.resize(start + padded(matrix.values.size_bytes()));
    qToBigEndian<float>(matrix.values.data(), std::ssize(matrix.values), _bytes.data() + start);
}

void SdifWriter::addTextFrame(std::string_view signature, std::uint32_t stream, std::string_view text) {
    addFrameHeader(signature, std::numeric_limits<double>::lowest(), stream, 1, padded(text.size() + 1));
    addText(signature, text);
}

void SdifWriter::interleave(std::vector<SdifFrame> frames) {
    std::ranges::stable_sort(frames, {}, &SdifFrame::time);
    std::ranges::reverse(frames);
    _waiting = std::move(frames);
}

void SdifWriter::addWaitingFrames(double until) {
    for (; !_waiting.empty() && _waiting.back().time <= until; _waiting.pop_back()) {
        const SdifFrame& frame = _waiting.back();
        std::size_t matrixBytes = 0;
        for (const SdifMatrix& matrix : frame.matrices) {
            matrixBytes += padded(matrix.text.empty() ? sizeof(float) * matrix.values.size() : matrix.text.size() + 1);
        }
        addFrameHeader(frame.signature, frame.time, frame.stream, frame.matrices.size(), matrixBytes);
        for (const SdifMatrix& matrix : frame.matrices) {
            matrix.text.empty() ? addValues({matrix.signature, matrix.columns, matrix.values})
                                : addText(matrix.signature, matrix.text);
        }
    }
}

void SdifWriter::addFrame(std::string_view signature, double time, std::uint32_t stream,
                          std::initializer_list<Matrix> matrices) {
    addWaitingFrames(time);
    std::size_t matrixBytes = 0;
    for (const Matrix& matrix : matrices) {
        matrixBytes += padded(matrix.values.size_bytes());
    }
    addFrameHeader(signature, time, stream, matrices.size(), matrixBytes);
    for (const Matrix& matrix : matrices) {
        addValues(matrix);
    }
    if (constexpr std::size_t flushBytes = 1 << 18; _bytes.size() > flushBytes) {
        _file.write(_bytes);
        _bytes.clear();
    }
}

void SdifWriter::commit() {
    addWaitingFrames(std::numeric_limits<double>::infinity());
    _file.write(_bytes);
    _file.commit();
}

}  // namespace vocalise
