#pragma once

#include "app/cli/Synopsis.h"

namespace vocalise::cli {

/// vocalise(1), with every command, in the macros of man(7).
[[nodiscard]] std::string manualPage(const Synopsis& program);

}  // namespace vocalise::cli
