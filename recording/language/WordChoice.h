#pragma once

#include "recording/language/Inflections.h"
#include "recording/language/SpellingRules.h"

#include <QString>

namespace vocalise {

/// Puts a dictionary's pronunciation of a word in place of espeak-ng's. The dictionary knows the word, and espeak-ng
/// its sentence, so espeak-ng still makes the liaisons, and chooses among the dictionary's variants.
class WordChoice {
public:
    /// Returns what espeak-ng says for a word alone.
    using Speak = std::function<std::vector<std::string>(const std::string& word)>;

    /// The rules must have a dictionary, and outlive this object.
    WordChoice(const SpellingRules& rules, Speak speak) : _rules(rules), _speak(std::move(speak)) {}

    /// Corrects a word that espeak-ng has said after `textBefore`. It may have parts, as "l'ami" and "dis-moi" have.
    [[nodiscard]] ReadWord corrected(const ReadWord& spoken, const QString& textBefore) const;

private:
    /// Holds the ways to say a word. The first `likely` ones suit its place in the sentence.
    struct Candidates {
        std::vector<DictionaryReading> readings;
        std::size_t likely = 0;
        bool areGuessed = false;  ///< No dictionary has the word, but it is known better than espeak-ng knows it.
    };

    [[nodiscard]] bool isFrench() const { return _rules.special == SpecialRules::French; }
    [[nodiscard]] Candidates candidatesOf(const std::string& word, const QString& textBefore) const;
    [[nodiscard]] std::vector<DictionaryReading> guessesOf(const std::string& word) const;
    [[nodiscard]] std::vector<std::string> guessedSound(const std::string& word) const;
    /// Returns the edits that lead from one pronunciation to another. What speakers differ on counts little.
    [[nodiscard]] float distance(std::span<const std::string> from, std::span<const std::string> to) const;
    [[nodiscard]] const DictionaryReading& nearest(std::span<const DictionaryReading> readings,
                                                   std::span<const std::string> spoken) const;
    /// Replaces so many of a word's phonemes, from `start`, by the nearest candidate. Returns where that ends.
    std::size_t replace(ReadWord& word, std::size_t start, std::size_t count, const Candidates& candidates) const;
    void correctWhole(ReadWord& word, const Candidates& candidates) const;
    void correctParts(ReadWord& word, QString textBefore) const;

    const SpellingRules& _rules;
    Speak _speak;
};

}  // namespace vocalise
