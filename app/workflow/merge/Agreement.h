#pragma once

#include "analysis/phonetics/Edits.h"

namespace vocalise {

/// Describes a mark that a person has placed or accepted in each of two banks.
struct MarkPair {
    std::string ourAuthor;
    std::string theirAuthor;
    MarkKind kind = MarkKind::Start;
    double seconds = 0;  ///< The distance between the two.
};

/// Says how closely two annotators agree.
struct Agreement {
    std::string first;  ///< The two names are in alphabetical order. One that nobody knows is empty.
    std::string second;
    std::optional<MarkKind> kind;  ///< The kind of the marks; nothing stands for all kinds together.
    int marks = 0;
    double within20Ms = 0;  ///< The share of the marks that lie within 20 ms of each other, as aligners are scored.
    double meanSeconds = 0;
    double medianSeconds = 0;
};

/// Returns, for each pair of authors, their agreement on all marks and then on each kind that both have placed.
[[nodiscard]] std::vector<Agreement> agreementOf(std::span<const MarkPair> pairs);

}  // namespace vocalise
