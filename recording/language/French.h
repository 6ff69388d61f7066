#pragma once

#include <QString>

#include <optional>
#include <string>
#include <vector>

/// These functions hold the rules of French that a dictionary's headwords do not show. Any thread may call them.
namespace vocalise::french {

/// Returns whether a text ends in a subject pronoun, and any object pronouns after it, so that a verb comes next.
[[nodiscard]] bool awaitsVerb(const QString& textBefore);

/// Returns a word's phonemes as their neighbours change them: "absent" has a p, and "montrions" an i before its glide.
[[nodiscard]] std::vector<std::string> assimilated(std::vector<std::string> phonemes, const std::string& spelling);

/// Returns a word's phonemes with its final mute e sung, as in "lu-ne", or nothing if it has none after a consonant.
[[nodiscard]] std::optional<std::vector<std::string>> withFinalESung(std::vector<std::string> phonemes,
                                                                     const std::string& spelling);

/// Respells a word of Greek origin, such as "arthrose" or "mythifier", which espeak-ng would read as English.
[[nodiscard]] std::string withoutGreekLetters(const std::string& word);

/// Respells a noun or an adjective in -ent, which espeak-ng may take for a verb with a silent ending.
[[nodiscard]] std::string withEntSounded(const std::string& word);

/// Returns the phoneme that a speaker may put for another: the closed vowel for an open one, and the vowel for a glide.
[[nodiscard]] std::string_view broadPhoneme(std::string_view phoneme);

}  // namespace vocalise::french
