#pragma once

#include "storage/Files.h"

#include <cstdint>
#include <span>
#include <vector>

namespace vocalise {

/// Writes IRCAM's Sound Description Interchange Format, frame by frame. Throws InputError.
class SdifWriter {
public:
    struct Matrix {
        std::string_view signature;
        int columns = 0;
        std::span<const float> values;  ///< Row by row.
    };

    /// `names` are the pairs of the name-value table; `types` declares whatever is not standard.
    SdifWriter(const Path& path, std::span<const std::pair<std::string, std::string>> names, std::string_view types);

    /// Frames must come in order of time.
    void addFrame(std::string_view signature, double time, std::uint32_t stream,
                  std::initializer_list<Matrix> matrices);
    void commit();

private:
    void addTextFrame(std::string_view signature, std::uint32_t stream, std::string_view text);
    void addFrameHeader(std::string_view signature, double time, std::uint32_t stream, std::size_t matrices,
                        std::size_t matrixBytes);
    void addMatrixHeader(std::string_view signature, std::uint32_t type, std::size_t rows, std::size_t columns);
    template <typename T>
    void add(T value);

    OutputFile _file;
    std::string _bytes;
};

}  // namespace vocalise
