#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace vocalise {

/// A lexicon maps spellings to their phonemes.
using Lexicon = std::map<std::string, std::vector<std::string>, std::less<>>;

/// Returns the entry with the longest spelling that `text` starts with, or null if there is none.
[[nodiscard]] inline const Lexicon::value_type* longestMatch(const Lexicon& lexicon, std::string_view text) {
    // The candidates are the spellings up to the text in order. Each failure shortens the text to what both share.
    for (auto entry = lexicon.upper_bound(text); entry != lexicon.begin(); entry = lexicon.upper_bound(text)) {
        const std::string& spelling = (--entry)->first;
        if (text.starts_with(spelling)) {
            return spelling.empty() ? nullptr : &*entry;
        }
        text = text.substr(0, std::ranges::mismatch(text, spelling).in1 - text.begin());
    }
    return nullptr;
}

}  // namespace vocalise
