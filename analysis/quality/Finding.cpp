#include "analysis/quality/Finding.h"

#include <array>

namespace vocalise {

std::string_view nameOf(FindingKind kind) {
    constexpr std::array names{"prompt-mismatch", "silent", "clipping", "cut-off", "noise",
                               "pitch",           "level",  "vibrato",  "timbre",  "boundary"};
    return names[static_cast<std::size_t>(kind)];
}

}  // namespace vocalise
