#pragma once

#include "recording/language/Pronouncer.h"
#include "storage/bank/Bank.h"

/// These functions show how words will be read, and let the user correct that. Failures throw InputError.
namespace vocalise {

/// Says in a few words where a reading comes from, such as "dictionary, as a form of jouer".
[[nodiscard]] std::string describeOrigin(const ReadWord& word);

/// Returns the warnings for a text, and one more if the language's dictionary is not installed.
[[nodiscard]] std::vector<std::string> warningsAbout(const std::string& text, const Pronouncer& pronouncer,
                                                     const std::string& language);

/// Returns a word as the bank's dictionary spells it. Refuses a text that is not one word.
[[nodiscard]] std::string correctableSpelling(const std::string& word);

/// Puts a word in the bank's dictionary, with phonemes that may be typed as IPA. With none, it takes the word out.
void correctPronunciation(Bank& bank, const std::string& word, const std::string& phonemes);

}  // namespace vocalise
