#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "storage/Files.h"

#include <functional>
#include <map>

namespace vocalise {

/// Holds one way to say a word, as a dictionary gives it or as it is derived from one.
struct DictionaryReading {
    std::vector<std::string> phonemes;
    std::string partOfSpeech;  ///< The part of speech is "n", "v", "adj" and so on, or empty.
    std::string headword;      ///< An inflected form comes from this headword. It is empty for any other word.
};

/// Derives inflected forms from a dictionary's headwords: "joues" is the stem of "jouer" with a silent ending.
/// docs/languages.md describes the file of rules. Any thread may use it.
class Inflections {
public:
    /// Returns the readings of a headword, or none if there is no such word.
    using LookUp = std::function<std::vector<DictionaryReading>(const std::string& headword)>;

    Inflections() = default;
    /// Reads the rules. Throws InputError.
    Inflections(const Path& path, PhoneSet phones);

    /// Returns every reading of a lower-case word as a form of some headword.
    [[nodiscard]] std::vector<DictionaryReading> readingsOf(const std::string& word, const LookUp& lookUp) const;

private:
    /// An ending is some letters with their phonemes. A star in either stands for one to three consonants.
    struct Ending {
        std::string letters;
        std::vector<std::string> phonemes;
    };

    /// A rule says that the headwords which end in one way have a stem which ends in another, and takes some endings.
    struct Rule {
        std::vector<std::string> partsOfSpeech;
        Ending ofHeadword;
        Ending ofStem;
        std::vector<Ending> endings;
    };

    [[nodiscard]] Ending parseEnding(const std::string& text) const;
    [[nodiscard]] Rule parseRule(std::span<const std::string> words,
                                 const std::map<std::string, std::vector<Ending>>& sets) const;
    /// Returns the phonemes of a headword's stem, or nothing if the headword does not sound as the rule expects.
    [[nodiscard]] std::optional<std::vector<std::string>> stemOf(std::span<const std::string> headword,
                                                                 const Rule& rule) const;

    PhoneSet _phones;
    std::vector<Rule> _rules;
};

}  // namespace vocalise
