#pragma once

#include "recording/language/Inflections.h"
#include "recording/language/Lexicon.h"

#include <memory>
#include <mutex>

namespace vocalise {

/// Holds a word whose pronunciation a dictionary gives.
struct ListedWord {
    std::string spelling;
    /// The phonemes are empty if the word has several readings, so that a pronouncer must choose.
    std::vector<std::string> phonemes;
    float rarity = 0;  ///< The rarity runs from 0 for an everyday word to 1 for an obscure one.
};

/// Gives the pronunciations of a language's words from the FreeDict dictionaries that are installed, and those of the
/// words' inflected forms. The files are read when a word is first asked for. Any thread may use it.
class PronouncingDictionary {
public:
    struct Sources {
        std::vector<std::string> dictionaries;  ///< These dictionaries give IPA, such as "freedict-fra-ita".
        std::string everydayWords;              ///< The headwords of this small dictionary count as common.
        std::string spellings;  ///< This file of the system's `dict` folder lists every form of every word.
        Lexicon ipa;            ///< The table maps the dictionaries' IPA to phonemes.
        Lexicon additions;      ///< These are common words, or readings of them, that the dictionaries lack.
        Inflections inflections;
    };

    explicit PronouncingDictionary(Sources sources);
    ~PronouncingDictionary();

    [[nodiscard]] bool isInstalled() const;
    [[nodiscard]] const Inflections& inflections() const { return _sources.inflections; }

    /// Returns a word's readings as a headword, and then as an inflected form. A word with a capital may be a name too.
    [[nodiscard]] std::vector<DictionaryReading> readingsOf(const std::string& word) const;
    /// Returns whether the language has a word of this lower-case spelling, whether or not its sound is known.
    [[nodiscard]] bool hasSpelling(const std::string& word) const;
    /// Returns the headwords that are ordinary words, in order of spelling.
    [[nodiscard]] std::vector<ListedWord> words() const;

private:
    struct Headwords;
    struct Spellings;

    [[nodiscard]] const Headwords& headwords() const;
    [[nodiscard]] const Spellings& spellings() const;
    [[nodiscard]] std::vector<DictionaryReading> headwordReadings(std::string_view word) const;

    Sources _sources;
    mutable std::once_flag _headwordsRead;
    mutable std::unique_ptr<const Headwords> _headwords;
    mutable std::once_flag _spellingsRead;
    mutable std::unique_ptr<const Spellings> _spellings;
};

/// Returns the text of a word list in the system's `dict` folder, or none if it is not installed.
[[nodiscard]] std::string installedWordList(const std::string& name);

}  // namespace vocalise
