#pragma once

#include <span>
#include <string>
#include <string_view>

namespace vocalise::testing {

/// Gives any bytes to one family of parsers. Its seeds and findings are in inputs/NAME.
struct FuzzTarget {
    std::string_view name;
    /// Throws InputError if the bytes are refused. Anything else that it throws is a fault of the program.
    void (*run)(const std::string& bytes);
};

[[nodiscard]] std::span<const FuzzTarget> fuzzTargets();

}  // namespace vocalise::testing
