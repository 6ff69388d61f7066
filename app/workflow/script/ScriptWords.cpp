#include "app/workflow/script/ScriptWords.h"

#include "analysis/Words.h"
#include "app/workflow/common/BankLanguage.h"
#include "recording/language/CmuDictionary.h"
#include "recording/language/DictionaryFile.h"
#include "recording/script/Vocabulary.h"
#include "storage/formats/Text.h"
#include "storage/formats/WordList.h"

#include <unordered_set>

namespace vocalise {

namespace {

/// Reads a user's word list. A line may give a word's phonemes. On any other line, every word counts, and numbers are
/// taken for frequencies and skipped.
std::vector<ListedWord> usersWords(const Path& list, const PhoneSet& phones, const FileReading& reading) {
    std::vector<ListedWord> words;
    for (const WordLine& line : wordLinesIn(list, reading)) {
        const DictionaryEntry entry = dictionaryEntryOf(line.words, phones);
        if (!entry.phonemes.empty() &&
            std::ranges::all_of(entry.phonemes, [&](const std::string& own) { return phones.find(own).has_value(); })) {
            words.push_back({entry.word, entry.phonemes});
            continue;
        }
        for (const std::string& word : line.words) {
            if (!parseNumber(word)) {
                words.push_back({word});
            }
        }
    }
    return words;
}

/// Makes the words that no dictionary has a last resort, and says so.
void putGuessesLast(std::span<ListedWord> words, const Pronouncer& pronouncer, const Path& list,
                    const FileReading& reading) {
    std::vector<std::string> guessed;
    for (ListedWord& word : words) {
        std::vector<ReadWord> parts;
        FileReading{.skipsFaults = true}.attempt(
            [&] { parts = word.phonemes.empty() ? pronouncer.explain(word.spelling) : parts; });
        if (std::ranges::count(parts, WordOrigin::Espeak, &ReadWord::origin) > 0) {
            word.rarity = 3;  // That is dearer than any pair of known words.
            guessed.push_back(word.spelling);
        }
    }
    if (!guessed.empty()) {
        reading.warn(toText(list) + ": no dictionary has " + counted(guessed.size(), "word") + " of it, such as " +
                     inQuotes(guessed.front()) +
                     "; they are used only where no other will do, so check their phonemes");
    }
}

std::vector<ListedWord> wordsOfLanguage(const Language& language, const FileReading& reading) {
    std::vector<ListedWord> words;
    const std::string listed = language.spelling.dictionary ? "" : installedWordList(language.wordList);
    const std::vector<std::string_view> lines = split(listed, '\n');
    if (language.spelling.dictionary) {
        words = language.spelling.dictionary->words();
        // Nobody can tell which reading a singer would give to a rare word that has several.
        std::erase_if(words, [](const ListedWord& own) { return own.phonemes.empty() && own.rarity > 0.5F; });
    } else if (language.spelling.hasCmuDictionary) {
        const std::unordered_set<std::string_view> common(lines.begin(), lines.end());
        // Most of the rest are names, which nobody could be sure to sing as the dictionary has them.
        const bool hasList = !listed.empty();
        for (const std::string& word : cmuWords()) {
            if (hasList ? common.contains(word) : word.find_first_of("-.") == std::string::npos) {
                words.push_back({word, cmuPronunciation(word).value(), hasList ? 0.0F : 1.0F});
            }
        }
    } else {
        std::ranges::transform(lines, std::back_inserter(words),
                               [](std::string_view own) { return ListedWord{std::string(own)}; });
    }
    std::erase_if(words, [&](const ListedWord& own) {
        return own.spelling.empty() || language.avoidedWords.contains(own.spelling);
    });
    if (words.empty()) {
        throw InputError(!language.hasWordList()
                             ? "this language has no word list of its own; give one, or use syllables"
                             : "the language's word list is not installed (on Debian: " + language.wordPackage +
                                   "); install it, or give one");
    }
    if (std::ranges::none_of(words, [](const ListedWord& own) { return own.rarity < 0.5F; })) {
        reading.warn("the list of common words is not installed, so the script has many rare ones (on Debian: " +
                     language.wordPackage + ')');
    }
    return words;
}

/// Returns a pronouncer for the words of a script. Its phone set is the add-on language's own, if there is one.
Pronouncer pronouncerOfScript(const Bank& bank, const AddOn& addOn) {
    if (!addOn.language.empty()) {
        return *addOnLanguageOf(addOn.language, addOn.symbols).pronouncer;
    }
    const auto known = bank.dictionary();
    return {phonesWith(addOn, bank), languageOf(bank.language()).spelling, {known.begin(), known.end()}};
}

/// Returns the bank's index of each phoneme of a script's pronouncer.
std::vector<int> banksIndices(const Bank& bank, const AddOn& addOn, const PhoneSet& own) {
    const PhoneSet phones = phonesWith(addOn, bank);
    std::vector<int> indices;
    for (int phone = 0; phone < own.size(); ++phone) {
        const auto symbol = addOn.symbols.find(own[phone].symbol);
        indices.push_back(addOn.language.empty()
                              ? phone
                              : (symbol != addOn.symbols.end() ? phones.indexOf(symbol->second) : PhoneSet::silence));
    }
    return indices;
}

void renumber(Wording& wording, std::span<const int> indices) {
    for (int& phone : wording.phones) {
        phone = indices[phone];
    }
}

}  // namespace

std::shared_ptr<const std::vector<Wording>> readVocabulary(const Bank& bank, const Path& list, const Progress& progress,
                                                           std::vector<std::string>* warnings, const AddOn& addOn) {
    const Language& language = languageOf(addOn.language.empty() ? bank.language() : addOn.language);
    const Pronouncer pronouncer = pronouncerOfScript(bank, addOn);
    const Orthography orthography = orthographyOf(bank);
    const FileReading reading{.warnings = warnings, .orthography = &orthography};
    std::vector<ListedWord> words =
        list.empty() ? wordsOfLanguage(language, reading) : usersWords(list, pronouncer.phones(), reading);
    if (!list.empty() && (language.spelling.dictionary || language.spelling.hasCmuDictionary)) {
        putGuessesLast(words, pronouncer, list, reading);
    }
    if (const auto corrected = bank.dictionary(); list.empty() && addOn.language.empty()) {
        for (ListedWord& word : words) {
            if (const auto own = corrected.find(word.spelling); own != corrected.end()) {
                word.phonemes = own->second;
            }
        }
    }
    std::vector<Wording> vocabulary =
        vocabularyOf(words, pronouncer, [&](double done) { progress.report(Stage::Reading, done); });
    if (vocabulary.empty()) {
        throw fileError(list, "has no word that can be pronounced in this bank's language");
    }
    const std::vector<int> indices = banksIndices(bank, addOn, pronouncer.phones());
    for (Wording& word : vocabulary) {
        renumber(word, indices);
    }
    return std::make_shared<const std::vector<Wording>>(std::move(vocabulary));
}

std::vector<Wording> coverFromVocabulary(const Bank& bank, std::span<const Wording> words,
                                         const std::set<Diphone>& wanted, const WordUses& uses, const AddOn& addOn) {
    const Pronouncer pronouncer = pronouncerOfScript(bank, addOn);
    const std::vector<int> indices = banksIndices(bank, addOn, pronouncer.phones());
    const auto isPlain = [&](const Wording& pair) {
        if (!pronouncer.hasFrenchRules()) {
            return true;  // Only French has liaisons.
        }
        Wording spoken = wordingOf({}, pronouncer.pronounce(pair.text), pronouncer.phones()).value_or(Wording{});
        renumber(spoken, indices);
        return spoken.phones == pair.phones;
    };
    return coverWithWords(words, wanted, isPlain, uses);
}

}  // namespace vocalise
