#include "recording/script/Vocabulary.h"

#include "analysis/Error.h"
#include "recording/language/French.h"

#include <QRegularExpression>

namespace vocalise {

namespace {

constexpr int longestPhrase = 16;  // A singer is asked for no more beats than four bars hold.

std::optional<Wording> pronounced(const QString& text, const Pronouncer& pronouncer) {
    try {
        return wordingOf(text.toStdString(), pronouncer.pronounce(text.toStdString()), pronouncer.phones());
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Returns what a word costs beyond its length, in seconds of singing. The penalties are estimates that only rank the
/// words; they were not fitted to data.
float oddnessOf(const ListedWord& listed) {
    const QString word = QString::fromStdString(listed.spelling);
    const bool isPlain =
        std::ranges::all_of(word, [](QChar own) { return (own.isLetter() && !own.isUpper()) || own.isMark(); });
    const bool isAbbreviation = listed.spelling.find_first_not_of("bcdfghjklmnpqrstvwxz") == std::string::npos;
    const int penalty =
        (word.size() < 3 ? 2 : 0) + (isPlain ? 0 : 5) + (isAbbreviation ? 20 : 0) + (listed.phonemes.empty() ? 3 : 0);
    return 0.25F * static_cast<float>(word.size()) + 40 * listed.rarity + static_cast<float>(penalty);
}

std::optional<Wording> wordingOfListed(const ListedWord& word, const Pronouncer& pronouncer) {
    if (word.phonemes.empty()) {
        return pronounced(QString::fromStdString(word.spelling), pronouncer);
    }
    return wordingOf(word.spelling,
                     pronouncer.hasFrenchRules() ? french::assimilated(word.phonemes, word.spelling) : word.phonemes,
                     pronouncer.phones());
}

void addSentence(const QString& text, const Pronouncer& pronouncer, bool mayCut, Sentences& sentences) {
    static const QRegularExpression comma(R"((?<=[,、，])\s*)");
    static const QRegularExpression letter(R"(\p{L})");
    const std::optional<Wording> wording = pronounced(text, pronouncer);
    const bool fits = wording && beatsOf(wording->phones, pronouncer.phones()) <= longestPhrase;
    if (!fits && mayCut) {
        for (const QString& clause : text.split(comma, Qt::SkipEmptyParts)) {
            addSentence(clause, pronouncer, false, sentences);
        }
        return;
    }
    sentences.unreadable += !wording && text.contains(letter) ? 1 : 0;
    for (const Diphone& diphone : wording ? wording->diphones() : std::set<Diphone>{}) {
        ++sentences.frequencies[diphone];
    }
    if (fits) {
        sentences.singable.push_back(*wording);
    }
}

}  // namespace

int beatsOf(std::span<const int> phones, const PhoneSet& phoneSet) {
    return static_cast<int>(std::ranges::count_if(phones, [&](int phone) {
        const PhoneClass own = phoneSet[phone].phoneClass;
        return isSustained(own) || own == PhoneClass::Closure || own == PhoneClass::DevoicedVowel;
    }));
}

std::optional<Wording> wordingOf(std::string text, std::span<const std::string> phonemes, const PhoneSet& phones) {
    constexpr float secondsAround = 3;
    Wording wording{std::move(text)};
    int cluster = 0;
    int crowding = 0;
    for (const std::string& phoneme : phonemes) {
        const int phone = phones.indexOf(phoneme);
        cluster = isSustained(phones[phone].phoneClass) || phone == PhoneSet::silence ? 0 : cluster + 1;
        crowding += std::max(0, cluster - 2);
        if (phone != PhoneSet::silence || !wording.phones.empty()) {
            wording.phones.push_back(phone);
        }
    }
    while (!wording.phones.empty() && wording.phones.back() == PhoneSet::silence) {
        wording.phones.pop_back();
    }
    const int beats = beatsOf(wording.phones, phones);
    wording.cost = secondsAround + static_cast<float>(beats + crowding);
    return beats > 0 ? std::optional(std::move(wording)) : std::nullopt;
}

std::vector<Wording> vocabularyOf(std::span<const ListedWord> words, const Pronouncer& pronouncer,
                                  const std::function<void(double)>& onProgress) {
    constexpr int easiestBeats = 3;
    std::vector<Wording> vocabulary;
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (index % 1000 == 0) {
            onProgress(static_cast<double>(index) / static_cast<double>(words.size()));
        }
        if (std::optional<Wording> wording = wordingOfListed(words[index], pronouncer)) {
            const int excess = std::max(0, beatsOf(wording->phones, pronouncer.phones()) - easiestBeats);
            wording->cost += oddnessOf(words[index]) + 2 * static_cast<float>(excess);
            vocabulary.push_back(std::move(*wording));
        }
    }
    return vocabulary;
}

Sentences sentencesOf(const std::string& text, const Pronouncer& pronouncer) {
    // A line that is followed by a small letter has only been wrapped.
    static const QRegularExpression end(R"((?<=[.!?;:…])\s+|(?<=[。！？])|\n(?!\p{Ll}))");
    Sentences sentences;
    for (const QString& sentence : QString::fromStdString(text).split(end, Qt::SkipEmptyParts)) {
        addSentence(sentence.simplified(), pronouncer, true, sentences);
    }
    return sentences;
}

}  // namespace vocalise
