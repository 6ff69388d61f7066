#pragma once

#include "storage/Files.h"

#include <span>
#include <vector>

namespace vocalise {

/// What a singer is asked for.
struct Prompt {
    std::string name;
    std::string text;
    std::vector<std::string> phonemes;

    friend bool operator==(const Prompt&, const Prompt&) = default;
};

struct PromptRow {
    Prompt prompt;
    int line = 0;
};

/// Reads a table with the columns `name`, and `text` or `phonemes` or both, in any order and case, separated by tabs,
/// commas, semicolons or bars. Rows above the header are ignored. Throws InputError.
[[nodiscard]] std::vector<PromptRow> readPromptTable(const Path& path);

void writePromptTable(const Path& path, std::span<const Prompt> prompts);

}  // namespace vocalise
