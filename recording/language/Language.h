#pragma once

#include "recording/language/Pronouncer.h"
#include "storage/Files.h"

#include <set>

namespace vocalise {

/// A language is all that the program knows of how to pronounce, script and export it. It is read from data files:
/// docs/languages.md describes them.
struct Language {
    std::string code;   ///< The code is what `--language` takes and a bank stores, such as "fr".
    std::string title;  ///< The title is the English name that the studio shows.
    PhoneSet phones = PhoneSet();
    SpellingRules spelling;
    /// The word list is a file in the system's `dict` folder. Without a lexicon, scripts are made from it. Beside a
    /// lexicon, it says which words are ordinary ones.
    std::string wordList;
    std::string wordPackage;  ///< These Debian packages are named to a user whose system has no words for scripts.
    std::set<std::string> avoidedWords;                ///< No script asks a singer for these.
    std::map<std::string, std::string> vowelExamples;  ///< The map gives a word in which each vowel is heard.
    std::map<std::string, std::string> ipaOfPhonemes;  ///< The map gives the usual IPA of each phoneme.
    double beatsPerMinute = 60;  ///< A new script has this tempo. Ardaillon's words had the default.
    std::string exampleLyrics;   ///< The Sing and Live pages start with these words.
    Lexicon aliases;             ///< The aliases map the symbols of UTAU banks to phonemes, where the two differ.
    std::string utauPhonemizer;  ///< An exported UTAU bank asks OpenUtau for the phonemizer of this class name.

    [[nodiscard]] bool isWrittenInKana() const { return spelling.special == SpecialRules::Japanese; }
    [[nodiscard]] bool hasWordList() const {
        return !wordList.empty() || spelling.hasCmuDictionary || spelling.dictionary;
    }
};

/// Returns the codes of the built-in languages, in alphabetical order.
[[nodiscard]] std::vector<std::string> languageCodes();

/// Returns a built-in language. Any other code, such as the empty one of a bank with a phone set of the user's, gives
/// a language with no sounds and no rules. Any thread may call it.
[[nodiscard]] const Language& languageOf(const std::string& code);

/// Returns the phone set of a built-in language. Throws InputError for any other code.
[[nodiscard]] const PhoneSet& phoneSetOf(const std::string& code);

}  // namespace vocalise
