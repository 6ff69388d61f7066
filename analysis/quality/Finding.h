#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vocalise {

enum class FindingKind {
    PromptMismatch,
    Silent,
    Clipping,
    CutOff,
    Noise,
    Pitch,
    Level,
    Vibrato,
    Timbre,
    Dropout,
    Boundary,
    Offset,
    ShortLabel,
    Conflict
};

inline constexpr int findingKindCount = static_cast<int>(FindingKind::Conflict) + 1;

/// Returns the name of a kind, such as "prompt-mismatch" or "cut-off".
[[nodiscard]] std::string_view nameOf(FindingKind kind);
[[nodiscard]] std::optional<FindingKind> findingKindNamed(std::string_view name);

/// A finding is something in a take that a person should look at.
struct Finding {
    FindingKind kind = FindingKind::Boundary;
    double time = 0;       ///< The time in the take, in seconds.
    float severity = 0;    ///< The severity runs from 0 to 1. From 0.8 up, the take is of no use as it is.
    std::string message;   ///< The message says what is wrong, and what to do.
    std::string headline;  ///< The headline names the fault in a word or two, for a singer.

    friend bool operator==(const Finding&, const Finding&) = default;
};

}  // namespace vocalise
