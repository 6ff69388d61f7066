#include "recording/language/Inflections.h"

#include "storage/formats/Text.h"
#include "storage/formats/WordList.h"

#include <algorithm>
#include <set>

namespace vocalise {

namespace {

constexpr std::size_t mostStarredConsonants = 3;

/// Returns the headwords that have a stem, if a headword's ending `from` becomes `to` in it.
std::vector<std::string> headwordsOfStem(std::string_view stem, const std::string& from, const std::string& to) {
    const std::size_t star = to.find('*');
    if (star == std::string::npos) {
        return stem.ends_with(to) ? std::vector{std::string(stem.substr(0, stem.size() - to.size())) + from}
                                  : std::vector<std::string>{};
    }
    std::vector<std::string> headwords;
    const std::size_t after = to.size() - star - 1;
    for (std::size_t count = 1; count <= mostStarredConsonants && count + after <= stem.size(); ++count) {
        const std::string_view letters = stem.substr(stem.size() - after - count, count);
        std::ranges::move(headwordsOfStem(stem, replaced(from, "*", letters), replaced(to, "*", letters)),
                          std::back_inserter(headwords));
    }
    return headwords;
}

std::vector<std::string> withStarReplaced(std::vector<std::string> phonemes, std::span<const std::string> consonants) {
    if (const auto star = std::ranges::find(phonemes, "*"); star != phonemes.end()) {
        phonemes.insert(phonemes.erase(star), consonants.begin(), consonants.end());
    }
    return phonemes;
}

}  // namespace

Inflections::Inflections(const Path& path, PhoneSet phones) : _phones(std::move(phones)) {
    std::map<std::string, std::vector<Ending>> sets;
    FileReading().gatheringFaults([&](const FileReading& reading) {
        for (const WordLine& line : readWordLines(path, "UTF-8")) {
            reading.attempt(path, line.line, [&] {
                const std::span<const std::string> words = line.words;
                const std::string kind = lowerCase(words.front());
                if (kind == "endings" && words.size() > 2) {
                    std::ranges::transform(words.subspan(2), std::back_inserter(sets[words[1]]),
                                           [this](const std::string& own) { return parseEnding(own); });
                } else if (kind == "stem" && words.size() > 4) {
                    _rules.push_back(parseRule(words.subspan(1), sets));
                } else {
                    throw InputError(R"(expected "endings NAME ENDING..." or "stem KINDS HEADWORD STEM NAME...")");
                }
            });
        }
    });
}

Inflections::Ending Inflections::parseEnding(const std::string& text) const {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos) {
        throw InputError(inQuotes(text) + " is not letters=phonemes");
    }
    Ending ending{text.substr(0, sign), splitSymbols(replaced(text.substr(sign + 1), ".", " "))};
    _phones.requireAll(withStarReplaced(ending.phonemes, {}));
    return ending;
}

Inflections::Rule Inflections::parseRule(std::span<const std::string> words,
                                         const std::map<std::string, std::vector<Ending>>& sets) const {
    Rule rule{splitSymbols(replaced(words[0], ",", " ")), parseEnding(words[1]), parseEnding(words[2])};
    if (std::ranges::count(rule.ofStem.phonemes, "*") > std::ranges::count(rule.ofHeadword.phonemes, "*")) {
        throw InputError("the stem has a star, and the headword has none");
    }
    for (const std::string& name : words.subspan(3)) {
        const auto set = sets.find(name);
        if (set == sets.end()) {
            throw InputError("no endings above are named " + inQuotes(name));
        }
        rule.endings.insert(rule.endings.end(), set->second.begin(), set->second.end());
    }
    return rule;
}

std::optional<std::vector<std::string>> Inflections::stemOf(std::span<const std::string> headword,
                                                            const Rule& rule) const {
    const std::vector<std::string>& pattern = rule.ofHeadword.phonemes;
    const auto star = std::ranges::find(pattern, "*");
    const std::size_t after = star == pattern.end() ? 0 : pattern.end() - star - 1;
    for (std::size_t count = 1; count <= mostStarredConsonants && count + after <= headword.size(); ++count) {
        const auto consonants = headword.subspan(headword.size() - after - count, count);
        if (star != pattern.end() && isVowel(_phones.classOf(consonants.front()))) {
            break;
        }
        const std::vector<std::string> old = withStarReplaced(pattern, consonants);
        if (old.size() <= headword.size() && std::ranges::equal(old, headword.last(old.size()))) {
            std::vector<std::string> stem = withStarReplaced(rule.ofStem.phonemes, consonants);
            stem.insert(stem.begin(), headword.begin(), headword.end() - std::ssize(old));
            return stem;
        }
    }
    return std::nullopt;
}

std::vector<DictionaryReading> Inflections::readingsOf(const std::string& word, const LookUp& lookUp) const {
    std::vector<DictionaryReading> readings;
    std::set<std::pair<std::string, std::vector<std::string>>> inflected;  // The first rule that fits a headword wins.
    const auto addForms = [&](const Rule& rule, const Ending& ending, const std::string& headword) {
        for (const DictionaryReading& own : lookUp(headword)) {
            std::optional<std::vector<std::string>> form = std::ranges::count(rule.partsOfSpeech, own.partOfSpeech) > 0
                                                               ? stemOf(own.phonemes, rule)
                                                               : std::nullopt;
            if (form && inflected.emplace(headword + ' ' + own.partOfSpeech, own.phonemes).second) {
                form->insert(form->end(), ending.phonemes.begin(), ending.phonemes.end());
                readings.push_back({std::move(*form), own.partOfSpeech, headword});
            }
        }
    };
    for (const Rule& rule : _rules) {
        for (const Ending& ending : rule.endings) {
            if (word.size() <= ending.letters.size() || !word.ends_with(ending.letters)) {
                continue;
            }
            const std::string_view stem(word.data(), word.size() - ending.letters.size());
            for (const std::string& headword : headwordsOfStem(stem, rule.ofHeadword.letters, rule.ofStem.letters)) {
                addForms(rule, ending, headword);
            }
        }
    }
    std::erase_if(readings, [this](const DictionaryReading& own) {
        return std::ranges::none_of(own.phonemes,
                                    [this](const std::string& phoneme) { return isVowel(_phones.classOf(phoneme)); });
    });
    return readings;
}

}  // namespace vocalise
