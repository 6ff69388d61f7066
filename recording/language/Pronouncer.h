#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "analysis/phonetics/PromptWord.h"
#include "recording/language/SpellingRules.h"

namespace vocalise {

class Pronouncer;

/// An add-on is a further language that a bank can sing.
struct AddOnLanguage {
    std::string code;
    std::string title;
    std::shared_ptr<const Pronouncer> pronouncer;  ///< It gives the language's own phonemes.
    std::map<std::string, std::string> symbols;    ///< The map leads from those phonemes to the bank's.

    [[nodiscard]] std::vector<std::string> inBanksSymbols(std::vector<std::string> phonemes) const;
};

/// A pronouncer turns text into phonemes. It looks a word up in the user's dictionary, then in the language's, and
/// otherwise goes by rule. Phonemes in square brackets stand for themselves, and tags such as [laugh] are left out. A
/// word is read in an add-on language if only that knows it, or if it starts with the language's code, as in "en:love".
/// Any thread may use it.
class Pronouncer {
public:
    Pronouncer(PhoneSet phones, SpellingRules rules, Lexicon usersWords = {}, std::vector<AddOnLanguage> addOns = {});

    [[nodiscard]] const PhoneSet& phones() const { return _phones; }
    [[nodiscard]] const std::vector<AddOnLanguage>& addOns() const { return _addOns; }
    [[nodiscard]] const Lexicon& ipa() const { return _rules.ipa; }
    [[nodiscard]] const std::string& espeakVoice() const { return _rules.espeakVoice; }
    [[nodiscard]] const Orthography& orthography() const { return _rules.orthography; }
    [[nodiscard]] bool hasFrenchRules() const { return _rules.special == SpecialRules::French; }
    [[nodiscard]] bool hasEnglishRules() const { return _rules.special == SpecialRules::English; }
    [[nodiscard]] bool isWrittenInKana() const { return _rules.special == SpecialRules::Japanese; }

    /// Returns the phonemes of a text. Throws InputError, naming the word, if one cannot be read.
    [[nodiscard]] std::vector<std::string> pronounce(const std::string& text) const;
    /// Returns the words of a text that have a sound, with their lines. Their first pronunciations are what pronounce()
    /// gives for the text on one line, less any silence. Throws as pronounce() does.
    [[nodiscard]] std::vector<PromptWord> words(const std::string& text) const;
    /// Returns the words of a text with the origin of their phonemes. Throws as pronounce() does.
    [[nodiscard]] std::vector<ReadWord> explain(const std::string& text) const;
    /// Returns what a user should be told about how pronounce() reads a text, such as each tag that it leaves out.
    [[nodiscard]] std::vector<std::string> doubtsAbout(const std::string& text) const;

    /// Returns whether a symbol is one of the phonemes, or is IPA for some.
    [[nodiscard]] bool isPhonetic(const std::string& symbol) const;
    /// Returns typed symbols as the phone set's phonemes. They may be IPA or X-SAMPA. Throws InputError for the rest.
    [[nodiscard]] std::vector<std::string> phonemesOf(std::span<const std::string> symbols) const;

    /// Returns whether a dictionary has the word, or whether its letters are sounds of the language, as kana are.
    [[nodiscard]] bool knows(const std::string& word) const;
    /// Returns a pronouncer for the parts of a whole text. A word that several of the bank's languages have, such as
    /// "on", is then read in the one that most of the text is in.
    [[nodiscard]] Pronouncer suitedTo(const std::string& text) const;

private:
    struct Reading;

    [[nodiscard]] std::vector<ReadWord> read(const std::string& text, bool wantsWords) const;
    [[nodiscard]] std::optional<ReadWord> lookUp(const std::string& word) const;
    /// Returns the index of the add-on that a text is mostly in, or -1 for the bank's own language.
    [[nodiscard]] int mainLanguageOf(const std::string& text) const;
    /// Returns the add-on in which a word is to be read, or null for the bank's own language.
    [[nodiscard]] const AddOnLanguage* addOnFor(const std::string& word, int main) const;
    /// Returns the end of a sentence that starts with the word, or null if the word leaves no doubt.
    [[nodiscard]] const char* doubtAboutWord(const std::string& word) const;
    /// Removes the hyphens with which lyrics part syllables: "lit-tle" is one word.
    [[nodiscard]] std::string joinSyllables(const std::string& text) const;
    void addWords(const std::string& text, Reading& reading) const;
    /// Reads a word that is listed, or that espeak-ng would spell out.
    [[nodiscard]] std::optional<ReadWord> readAlone(const QString& word, bool isElided) const;
    /// Reads a word as kana or romaji, and returns whether it could.
    [[nodiscard]] bool addSpeltWord(const std::string& word, std::vector<ReadWord>& words) const;
    /// Adds the phonemes of a word that is written in symbols, romaji or kana, and returns whether it could.
    [[nodiscard]] bool addLetters(const std::string& word, std::vector<std::string>& phonemes) const;

    PhoneSet _phones;
    SpellingRules _rules;
    Lexicon _usersWords;
    std::vector<AddOnLanguage> _addOns;
    std::optional<int> _mainLanguage;  ///< If this is set, it stands in for mainLanguageOf() each text.
};

}  // namespace vocalise
