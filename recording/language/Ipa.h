#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "recording/language/Lexicon.h"

/// These functions read the International Phonetic Alphabet, and X-SAMPA, which spells it in ASCII. A `table` maps
/// plain IPA to phonemes. Any thread may call them.
namespace vocalise {

/// Returns whether a symbol has a sign that only phoneticians write, or stands between slashes.
[[nodiscard]] bool hasIpaSign(const std::string& symbol);

/// Returns IPA without the signs that tell no phonemes apart: stress, length, tone, ties, slashes and syllable dots.
[[nodiscard]] std::string plainIpa(std::string_view ipa);

/// Returns the plain IPA that some X-SAMPA stands for, or none if the system's ICU library lacks the rules.
[[nodiscard]] std::string ipaOfXSampa(const std::string& xSampa);

/// Returns the phonemes of any number of sounds, or nothing if the table lacks one of their letters. A diacritic that
/// the table does not list is passed over.
[[nodiscard]] std::optional<std::vector<std::string>> phonemesOfIpa(std::string_view ipa, const Lexicon& table);

/// Says whether each symbol of a file is one sound, as in labels, or may be a whole word, as in prompts.
enum class SymbolSize { Sound, Word };

/// Returns the phonemes of those symbols that are written in IPA or X-SAMPA. It is empty if the phone set knows all the
/// symbols, or if nothing shows that they are in either alphabet. Where the set has one of the symbols too, the IPA's
/// meaning wins only if all the symbols are IPA.
[[nodiscard]] Lexicon phoneticSymbolsIn(std::span<const std::string> symbols, SymbolSize size, const PhoneSet& phones,
                                        const Lexicon& table);

}  // namespace vocalise
