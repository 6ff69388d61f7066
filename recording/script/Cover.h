#pragma once

#include "analysis/quality/Coverage.h"

#include <functional>
#include <map>

/// These functions choose few prompts that hold many diphones, by greedy set cover (Ardaillon 2017, 3.2.1.3). Any
/// thread may call them.
namespace vocalise {

/// A wording is something that could be sung, with silence before and after it.
struct Wording {
    std::string text;
    std::vector<int> phones;
    float cost = 1;  ///< The cost is the singer's time and trouble, roughly in seconds.

    [[nodiscard]] std::set<Diphone> diphones() const;
};

/// Returns the indices of candidates that between them hold all of `wanted` that any holds, with none to spare. Each
/// time it takes the one that brings the most weight for its cost, and stops at `most` unless that is 0.
[[nodiscard]] std::vector<std::size_t> chooseCover(std::span<const Wording> candidates, std::map<Diphone, float> wanted,
                                                   int most = 0);

/// Returns the diphones inside the words, at their ends, and from the end of any word into the start of any other.
[[nodiscard]] std::set<Diphone> diphonesAllowedBy(std::span<const Wording> words);

/// This test says whether two words in a row are still pronounced as each is alone.
using PairTest = std::function<bool(const Wording& pair)>;

/// Counts the prompts that each word is in.
using WordUses = std::map<std::string, int, std::less<>>;

/// A singer tires of a word that keeps coming back, so no script has one more often than this.
inline constexpr int mostUsesOfWord = 4;

/// Covers the wanted diphones with single words, and with pairs for the diphones that no word has inside it. `uses` are
/// those of the script so far. A diphone is left out once all the words that could make it are used up.
[[nodiscard]] std::vector<Wording> coverWithWords(std::span<const Wording> words, const std::set<Diphone>& wanted,
                                                  const PairTest& isPlain, WordUses uses = {});

}  // namespace vocalise
