#include "recording/language/PronouncingDictionary.h"

#include "recording/language/FreeDict.h"
#include "recording/language/Ipa.h"
#include "storage/formats/Text.h"

#include <QFile>
#include <QStandardPaths>

#include <list>
#include <unordered_map>
#include <unordered_set>

namespace vocalise {

struct PronouncingDictionary::Headwords {
    struct Entries {
        std::vector<const FreeDict::Entry*> entries;
        int dictionaries = 0;  ///< So many of the dictionaries have the word.
        const FreeDict* last = nullptr;
    };

    std::list<FreeDict> dictionaries;
    std::unordered_map<std::string_view, Entries> index;
};

struct PronouncingDictionary::Spellings {
    std::string text;
    std::unordered_set<std::string_view> words;  ///< The words point into the text.
};

PronouncingDictionary::PronouncingDictionary(Sources sources) : _sources(std::move(sources)) {}

PronouncingDictionary::~PronouncingDictionary() = default;

const PronouncingDictionary::Headwords& PronouncingDictionary::headwords() const {
    std::call_once(_headwordsRead, [this] {
        auto read = std::make_unique<Headwords>();
        for (const std::string& name : _sources.dictionaries) {
            const FreeDict& dictionary = read->dictionaries.emplace_back(FreeDict::installedText(name));
            read->index.reserve(dictionary.entries().size());
            for (const FreeDict::Entry& entry : dictionary.entries()) {
                Headwords::Entries& own = read->index[entry.headword];
                own.entries.push_back(&entry);
                own.dictionaries += std::exchange(own.last, &dictionary) != &dictionary ? 1 : 0;
            }
        }
        _headwords = std::move(read);
    });
    return *_headwords;
}

bool PronouncingDictionary::isInstalled() const {
    return !headwords().index.empty();
}

std::vector<DictionaryReading> PronouncingDictionary::headwordReadings(std::string_view word) const {
    std::vector<DictionaryReading> readings;
    const auto found = headwords().index.find(word);
    if (found == headwords().index.end()) {
        return readings;
    }
    for (const FreeDict::Entry* entry : found->second.entries) {
        for (const std::string& ipa : transcriptionsOf(*entry)) {
            if (std::optional<std::vector<std::string>> phonemes = phonemesOfIpa(ipa, _sources.ipa)) {
                readings.push_back({std::move(*phonemes), std::string(entry->partOfSpeech)});
            }
        }
    }
    return readings;
}

std::vector<DictionaryReading> PronouncingDictionary::readingsOf(const std::string& word) const {
    const std::string lower = lowerCase(word);
    std::vector<DictionaryReading> readings;
    if (const auto added = _sources.additions.find(lower); added != _sources.additions.end()) {
        readings.push_back({added->second});
    }
    std::ranges::move(headwordReadings(lower), std::back_inserter(readings));
    // In capitals throughout, a word is more likely shouted than an abbreviation.
    if (const QString text = QString::fromStdString(word); lower != word && !text.isUpper()) {
        std::ranges::move(headwordReadings(word), std::back_inserter(readings));
    }
    const auto lookUp = [this](const std::string& headword) {
        constexpr std::size_t shortest = 3;  // Shorter headwords are letters, notes and abbreviations.
        return headword.size() >= shortest ? headwordReadings(headword) : std::vector<DictionaryReading>{};
    };
    std::ranges::move(_sources.inflections.readingsOf(lower, lookUp), std::back_inserter(readings));
    return readings;
}

bool PronouncingDictionary::hasSpelling(const std::string& word) const {
    return spellings().words.contains(word);
}

const PronouncingDictionary::Spellings& PronouncingDictionary::spellings() const {
    std::call_once(_spellingsRead, [this] {
        auto read = std::make_unique<Spellings>();
        read->text = installedWordList(_sources.spellings);
        const std::vector<std::string_view> lines = split(read->text, '\n');
        read->words = {lines.begin(), lines.end(), lines.size()};
        read->words.erase("");
        _spellings = std::move(read);
    });
    return *_spellings;
}

std::vector<ListedWord> PronouncingDictionary::words() const {
    const FreeDict small(FreeDict::installedText(_sources.everydayWords));
    std::unordered_set<std::string_view> everyday;
    for (const FreeDict::Entry& entry : small.entries()) {
        everyday.insert(entry.headword);
    }
    // The spelling list has no names, abbreviations, slang or units such as "exacoulomb".
    const auto isOrdinary = [this, hasList = !spellings().words.empty()](const std::string& word) {
        return (!hasList || hasSpelling(replaced(word, "œ", "oe"))) && lowerCase(word) == word;
    };
    std::vector<ListedWord> words;
    for (const auto& [spelling, phonemes] : isInstalled() ? _sources.additions : Lexicon{}) {
        if (!headwords().index.contains(spelling)) {
            words.push_back({spelling, phonemes, 0.5F});
        }
    }
    for (const auto& [headword, own] : headwords().index) {
        const std::string spelling(headword);
        std::vector<DictionaryReading> readings =
            isOrdinary(spelling) ? headwordReadings(headword) : std::vector<DictionaryReading>{};
        if (readings.empty()) {
            continue;
        }
        const bool hasOneReading = !_sources.additions.contains(headword) &&
                                   std::ranges::count(readings, readings.front().phonemes,
                                                      &DictionaryReading::phonemes) == std::ssize(readings);
        // The more translators have needed a word, the commoner it is. The small dictionary counts as much as the rest.
        const float missing =
            1 - static_cast<float>(own.dictionaries) / static_cast<float>(_sources.dictionaries.size());
        words.push_back({spelling, hasOneReading ? std::move(readings.front().phonemes) : std::vector<std::string>{},
                         (everyday.contains(headword) ? 0 : 0.5F) + missing / 2});
    }
    std::ranges::sort(words, {}, &ListedWord::spelling);
    return words;
}

std::string installedWordList(const std::string& name) {
    QFile file(QStandardPaths::locate(QStandardPaths::GenericDataLocation, QString::fromStdString("dict/" + name)));
    return !file.fileName().isEmpty() && file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
}

}  // namespace vocalise
