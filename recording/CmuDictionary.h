#pragma once

#include <optional>
#include <string>
#include <vector>

namespace vocalise {

/// The first pronunciation of a lower-case word in the CMU dictionary, in lower-case ARPAbet. Nothing if the word is
/// missing, or if the dictionary (pocketsphinx-en-us on Debian) is not installed. Any thread.
[[nodiscard]] std::optional<std::vector<std::string>> cmuPronunciation(const std::string& word);

/// All its words, in order of spelling.
[[nodiscard]] std::vector<std::string> cmuWords();

}  // namespace vocalise
