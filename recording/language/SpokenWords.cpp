#include "recording/language/SpokenWords.h"

#include "recording/language/Espeak.h"
#include "recording/language/Respelling.h"
#include "recording/language/WordChoice.h"
#include "recording/language/WordDivision.h"

#include <QRegularExpression>

#include <array>
#include <set>

namespace vocalise {

namespace {

/// Cuts a text at its spaces. A sign that stands alone, such as a French question mark, goes with the word beside it.
QStringList spacedWordsOf(const QString& text) {
    static const QRegularExpression letter(R"([\p{L}\p{N}])");
    QStringList words;
    bool hasLetter = false;
    for (const QString& part : text.simplified().split(u' ')) {
        const bool isWord = part.contains(letter);
        if (words.isEmpty() || (isWord && hasLetter)) {
            words.append(part);
        } else {
            words.back().append(u' ').append(part);
        }
        hasLetter = hasLetter || isWord;
    }
    return words;
}

std::string withoutOuterPunctuation(const QString& word) {
    const auto isInner = [](QChar sign) { return sign.isLetterOrNumber() || sign.isMark() || sign.isSurrogate(); };
    const auto first = std::find_if(word.begin(), word.end(), isInner) - word.begin();
    const auto end = word.rend() - std::find_if(word.rbegin(), word.rend(), isInner);
    return (first < end ? word.sliced(first, end - first) : word).toStdString();
}

/// Returns espeak-ng's phonemes for a text, and adds the places at which it parts words to `gaps`.
std::vector<std::string> speak(const QString& text, const SpellingRules& rules, std::set<std::size_t>* gaps = nullptr) {
    const QString bare = withoutOrnaments(text);
    const QString spoken = rules.special == SpecialRules::French ? withFrenchLettersSounded(bare) : bare;
    std::vector<std::string> phonemes;
    for (const std::vector<std::string>& word : espeak::transcribe(spoken.toStdString(), rules.espeakVoice)) {
        for (const std::vector<std::string>& sound : phonemesOfSpokenSounds(word, rules)) {
            phonemes.insert(phonemes.end(), sound.begin(), sound.end());
        }
        if (gaps != nullptr) {
            gaps->insert(phonemes.size());
        }
    }
    return phonemes;
}

}  // namespace

std::vector<ReadWord> spokenWordsOf(const QString& text, const SpellingRules& rules, bool wantsWords) {
    std::set<std::size_t> gaps;
    const std::vector<std::string> together = speak(text, rules, &gaps);
    if (!wantsWords && !rules.dictionary) {
        return {{text.toStdString(), together, {}, WordOrigin::Espeak}};
    }
    // espeak-ng's words are not always the text's, so each is spoken alone too, and looked for in the whole.
    const QStringList spellings = spacedWordsOf(text);
    std::vector<std::vector<std::string>> alone(spellings.size());
    for (qsizetype index = 0; index < spellings.size() && spellings.size() > 1; ++index) {
        alone[index] = speak(spellings[index], rules);
    }
    const WordChoice choice(rules, [&](const std::string& own) { return speak(QString::fromStdString(own), rules); });
    constexpr qsizetype contextWords = 4;  // enough for a subject and the pronouns after it
    std::vector<ReadWord> words;
    auto start = together.begin();
    for (const std::size_t end : wordEndsIn(together, alone, gaps)) {
        const qsizetype index = std::ssize(words);
        const auto stop = together.begin() + static_cast<std::ptrdiff_t>(end);
        ReadWord word{
            withoutOuterPunctuation(spellings[index]), {std::exchange(start, stop), stop}, {}, WordOrigin::Espeak};
        const qsizetype before = std::min(index, contextWords);
        words.push_back(
            rules.dictionary ? choice.corrected(word, spellings.mid(index - before, before).join(u' ') + u' ') : word);
    }
    return words;
}

std::vector<std::vector<std::string>> phonemesOfSpokenSounds(std::span<const std::string> sounds,
                                                             const SpellingRules& rules) {
    using Sound = std::vector<std::string>;
    std::vector<Sound> result(sounds.size());
    for (std::size_t index = 0; index < sounds.size(); ++index) {
        for (std::string_view ipa = sounds[index]; !ipa.empty();) {
            const Lexicon::value_type* const match = longestMatch(rules.sounds, ipa);
            if (match != nullptr) {
                result[index].insert(result[index].end(), match->second.begin(), match->second.end());
            }
            ipa.remove_prefix(match != nullptr ? match->first.size() : 1);
        }
        // espeak-ng writes the glide of "nuit" as a vowel.
        if (rules.special == SpecialRules::French && index > 0 && result[index - 1] == Sound{"y"} &&
            result[index] == Sound{"i"}) {
            result[index - 1] = {"H"};
        }
    }
    return result;
}

std::optional<std::vector<std::string>> bareConsonant(const QString& word, bool isElided, const SpellingRules& rules) {
    static const QRegularExpression hum("^m{2,}h?$", QRegularExpression::CaseInsensitiveOption);
    static const std::map<QString, std::string> ipaOfElided{{"c", "s"}, {"ç", "s"}, {"d", "d"}, {"j", "ʒ"}, {"l", "l"},
                                                            {"m", "m"}, {"n", "n"}, {"s", "s"}, {"t", "t"}};
    const auto elided =
        isElided && rules.special == SpecialRules::French ? ipaOfElided.find(word.toLower()) : ipaOfElided.end();
    if (rules.espeakVoice.empty() || (elided == ipaOfElided.end() && !word.contains(hum))) {
        return std::nullopt;
    }
    return phonemesOfSpokenSounds(std::array{elided != ipaOfElided.end() ? elided->second : "m"}, rules).front();
}

}  // namespace vocalise
