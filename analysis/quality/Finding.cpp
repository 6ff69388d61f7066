#include "analysis/quality/Finding.h"

#include <array>

namespace vocalise {

std::string_view nameOf(FindingKind kind) {
    constexpr std::array names{"prompt-mismatch", "silent",    "clipping",    "cut-off", "noise",
                               "pitch",           "level",     "vibrato",     "timbre",  "dropout",
                               "boundary",        "dc-offset", "short-label", "conflict"};
    return names[static_cast<std::size_t>(kind)];
}

std::optional<FindingKind> findingKindNamed(std::string_view name) {
    for (int kind = 0; kind < findingKindCount; ++kind) {
        if (nameOf(static_cast<FindingKind>(kind)) == name) {
            return static_cast<FindingKind>(kind);
        }
    }
    return std::nullopt;
}

}  // namespace vocalise
