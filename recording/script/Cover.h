#pragma once

#include "analysis/quality/Coverage.h"

#include <functional>
#include <map>

/// Choosing few prompts that hold many diphones, by greedy set cover (Ardaillon 2017, 3.2.1.3). Any thread.
namespace vocalise {

/// Something that could be sung, with silence before and after it.
struct Wording {
    std::string text;
    std::vector<int> phones;
    float cost = 1;  ///< The singer's time and trouble, in about seconds.

    [[nodiscard]] std::set<Diphone> diphones() const;
};

/// The indices of candidates that between them hold all of `wanted` that any holds, with none to spare. Each time it
/// takes the one that brings the most weight for its cost, and stops at `most` unless that is 0.
[[nodiscard]] std::vector<std::size_t> chooseCover(std::span<const Wording> candidates, std::map<Diphone, float> wanted,
                                                   int most = 0);

/// Those inside the words, at their ends, and from the end of any word into the start of any other.
[[nodiscard]] std::set<Diphone> diphonesAllowedBy(std::span<const Wording> words);

/// Whether two words in a row are still pronounced as each is alone.
using PairTest = std::function<bool(const Wording& pair)>;

/// Single words, and pairs for the diphones that no word has inside it.
[[nodiscard]] std::vector<Wording> coverWithWords(std::span<const Wording> words, const std::set<Diphone>& wanted,
                                                  const PairTest& isPlain);

}  // namespace vocalise
