#pragma once

#include "app/cli/Synopsis.h"

#include <span>

namespace vocalise::cli {

/// What may stand as the last of `words`, which follow the program's name. The scripts in packaging/completion read
/// it: either "files" or "folders" alone, or "words" and then lines of a word, a tab and its meaning. The shell keeps
/// those that match what is typed; after "--option=" they stand for the value alone.
[[nodiscard]] std::string completions(const Synopsis& program, std::span<const std::string> words);

}  // namespace vocalise::cli
