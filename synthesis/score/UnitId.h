#pragma once

#include <cstdint>
#include <string>

namespace vocalise {

/// Names a recorded diphone or held vowel in a way that outlasts the moving of its marks.
struct UnitId {
    std::int64_t take = 0;
    std::string name;    ///< "k-a", or "a".
    int occurrence = 1;  ///< Among those of that name in the take.

    /// "12:k-a:1"
    [[nodiscard]] std::string text() const {
        return std::to_string(take) + ':' + name + ':' + std::to_string(occurrence);
    }
    /// Throws InputError.
    [[nodiscard]] static UnitId fromText(const std::string& text);
    friend bool operator==(const UnitId&, const UnitId&) = default;
};

}  // namespace vocalise
