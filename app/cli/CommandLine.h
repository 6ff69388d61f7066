#pragma once

#include <string>
#include <vector>

namespace vocalise::cli {

/// Runs one command. Returns 0 on success, 1 for bad input and 2 for bad usage.
[[nodiscard]] int run(const std::vector<std::string>& arguments);

}  // namespace vocalise::cli
