#pragma once

#include <string>

namespace vocalise {

/// "1 take", "3 takes".
template <typename Integer>
[[nodiscard]] std::string counted(Integer count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

}  // namespace vocalise
