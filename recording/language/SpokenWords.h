#pragma once

#include "recording/language/SpellingRules.h"

#include <QString>

#include <optional>
#include <span>

/// These functions read text with espeak-ng. Any thread may call them.
namespace vocalise {

/// Reads the words of a text together, so that they make their liaisons. Where the language's dictionary knows a word,
/// its reading replaces espeak-ng's. Unless `wantsWords` is set, the whole text may come back as one word.
[[nodiscard]] std::vector<ReadWord> spokenWordsOf(const QString& text, const SpellingRules& rules, bool wantsWords);

/// Returns the phonemes of each of the sounds that espeak-ng gives. Stress and length marks are ignored.
[[nodiscard]] std::vector<std::vector<std::string>> phonemesOfSpokenSounds(std::span<const std::string> sounds,
                                                                           const SpellingRules& rules);

/// Returns the phonemes of a hum, or of a French word such as "l'" with nothing to lean on. espeak-ng spells both.
[[nodiscard]] std::optional<std::vector<std::string>> bareConsonant(const QString& word, bool isElided,
                                                                    const SpellingRules& rules);

}  // namespace vocalise
