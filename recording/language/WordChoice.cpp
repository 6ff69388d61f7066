#include "recording/language/WordChoice.h"

#include "recording/language/Espeak.h"
#include "recording/language/French.h"
#include "recording/language/PronouncingDictionary.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

#include <algorithm>
#include <utility>

namespace vocalise {

namespace {

/// Two pronunciations are the same but for accent if they are less than one whole edit apart.
constexpr float wholeEdit = 1;
/// An open vowel for a closed one, a glide for its vowel, or a mute e more or less costs this much.
constexpr float slightEdit = 0.2F;
/// No dictionary has a longer word, in bytes, and comparing longer ones would take long.
constexpr std::size_t longestListedWord = 80;

bool isInflectedVerb(const DictionaryReading& reading) {
    return !reading.headword.empty() && reading.partOfSpeech == "v";
}

/// Ranks the readings of homographs, lowest first. "Couvent" is a noun unless a subject comes before it. The language's
/// own additions have no part of speech, and suit any place.
int rankOf(const DictionaryReading& reading, bool awaitsVerb) {
    if (awaitsVerb) {
        return reading.partOfSpeech == "v" || reading.partOfSpeech.empty() ? 0 : 1;
    }
    return reading.headword.empty() ? 0 : 1;
}

/// Returns where `part` first stands in the phonemes from `start` on, or nothing.
std::optional<std::size_t> placeOfPart(std::span<const std::string> phonemes, std::size_t start,
                                       std::span<const std::string> part) {
    const auto rest = phonemes.subspan(start);
    const auto found = std::search(rest.begin(), rest.end(), part.begin(), part.end());
    return found != rest.end() && !part.empty() ? std::optional(start + (found - rest.begin())) : std::nullopt;
}

void addVariant(ReadWord& word, const std::vector<std::string>& phonemes) {
    if (phonemes != word.phonemes && std::ranges::count(word.variants, phonemes) == 0) {
        word.variants.push_back(phonemes);
    }
}

}  // namespace

ReadWord WordChoice::corrected(const ReadWord& spoken, const QString& textBefore) const {
    ReadWord word = spoken;
    if (word.spelling.size() > longestListedWord) {
        return word;
    }
    const Candidates whole = candidatesOf(word.spelling, textBefore);
    const bool hasParts = word.spelling.find_first_of("'-") != std::string::npos;
    if (!whole.readings.empty() && !(whole.areGuessed && hasParts)) {
        correctWhole(word, whole);
    } else if (hasParts) {
        correctParts(word, textBefore);
    }
    if (const auto sung = isFrench() ? french::withFinalESung(word.phonemes, lowerCase(word.spelling)) : std::nullopt) {
        addVariant(word, *sung);
    }
    return word;
}

WordChoice::Candidates WordChoice::candidatesOf(const std::string& word, const QString& textBefore) const {
    const std::string lower = lowerCase(word);
    Candidates candidates{_rules.dictionary->readingsOf(word)};
    std::vector<DictionaryReading>& readings = candidates.readings;
    // The ending -ent is silent in a verb, and only a noun or an adjective has a plural in -ents or -entes.
    if (isFrench() && lower.ends_with("ent") && std::ranges::all_of(readings, isInflectedVerb) &&
        (_rules.dictionary->hasSpelling(lower + 's') || _rules.dictionary->hasSpelling(lower + "es"))) {
        candidates.areGuessed = readings.empty();
        readings.push_back({guessedSound(french::withEntSounded(lower)), "adj"});
    }
    if (readings.empty()) {
        readings = guessesOf(lower);
        candidates.areGuessed = true;
    }
    const bool awaitsVerb = isFrench() && french::awaitsVerb(textBefore);
    const auto rank = [&](const DictionaryReading& own) { return rankOf(own, awaitsVerb); };
    std::ranges::stable_sort(readings, {}, rank);
    candidates.likely = readings.empty() ? 0 : std::ranges::count(readings, rank(readings.front()), rank);
    for (DictionaryReading& own : readings) {
        own.phonemes = isFrench() ? french::assimilated(std::move(own.phonemes), lower) : own.phonemes;
    }
    return candidates;
}

std::vector<DictionaryReading> WordChoice::guessesOf(const std::string& word) const {
    if (!isFrench() || !_rules.dictionary->hasSpelling(word)) {
        return {};
    }
    // espeak-ng reads an infinitive far better than the other forms of its verb.
    std::vector<DictionaryReading> guesses =
        _rules.dictionary->inflections().readingsOf(word, [this](const std::string& headword) {
            const bool isVerb = (headword.ends_with("er") || headword.ends_with("ir")) &&
                                _rules.dictionary->hasSpelling(headword.substr(0, headword.size() - 1) + "rait");
            return isVerb ? std::vector<DictionaryReading>{{guessedSound(headword), "v"}}
                          : std::vector<DictionaryReading>{};
        });
    return guesses.empty() ? std::vector<DictionaryReading>{{guessedSound(word)}} : guesses;
}

std::vector<std::string> WordChoice::guessedSound(const std::string& word) const {
    const std::string plain = french::withoutGreekLetters(word);
    const bool isMisread = plain != word && espeak::takesForForeign(word, _rules.espeakVoice) &&
                           !espeak::takesForForeign(plain, _rules.espeakVoice);
    return _speak(isMisread ? plain : word);
}

float WordChoice::distance(std::span<const std::string> from, std::span<const std::string> to) const {
    const auto ofGap = [this](const std::string& own) { return isFrench() && own == "@" ? slightEdit : wholeEdit; };
    const auto ofChange = [this](const std::string& a, const std::string& b) {
        return a == b ? 0 : (isFrench() && french::broadPhoneme(a) == french::broadPhoneme(b) ? slightEdit : wholeEdit);
    };
    std::vector<float> row{0};
    for (const std::string& own : to) {
        row.push_back(row.back() + ofGap(own));
    }
    for (const std::string& own : from) {
        float diagonal = std::exchange(row.front(), row.front() + ofGap(own));
        for (std::size_t length = 1; length < row.size(); ++length) {
            const float least = std::min({diagonal + ofChange(own, to[length - 1]), row[length] + ofGap(own),
                                          row[length - 1] + ofGap(to[length - 1])});
            diagonal = std::exchange(row[length], least);
        }
    }
    return row.back();
}

const DictionaryReading& WordChoice::nearest(std::span<const DictionaryReading> readings,
                                             std::span<const std::string> spoken) const {
    return *std::ranges::min_element(readings, {},
                                     [&](const DictionaryReading& own) { return distance(own.phonemes, spoken); });
}

std::size_t WordChoice::replace(ReadWord& word, std::size_t start, std::size_t count,
                                const Candidates& candidates) const {
    const std::vector<std::string> spoken = word.phonemes;
    const auto with = [&](const DictionaryReading& reading) {
        std::vector<std::string> whole = spoken;
        const auto first = whole.begin() + static_cast<std::ptrdiff_t>(start);
        whole.insert(whole.erase(first, first + static_cast<std::ptrdiff_t>(count)), reading.phonemes.begin(),
                     reading.phonemes.end());
        return whole;
    };
    const DictionaryReading& chosen =
        nearest(std::span(candidates.readings).first(candidates.likely), std::span(spoken).subspan(start, count));
    word.phonemes = with(chosen);
    word.variants.clear();
    for (const DictionaryReading& other : candidates.readings) {
        addVariant(word, with(other));
    }
    if (!candidates.areGuessed) {
        word.origin = chosen.headword.empty() ? WordOrigin::Dictionary : WordOrigin::Inflection;
        word.headword = chosen.headword;
    }
    return start + chosen.phonemes.size();
}

void WordChoice::correctWhole(ReadWord& word, const Candidates& candidates) const {
    const auto isListed = [&](std::span<const std::string> spoken) {
        return distance(nearest(candidates.readings, spoken).phonemes, spoken) < wholeEdit;
    };
    const std::vector<std::string> alone = isListed(word.phonemes) ? word.phonemes : _speak(word.spelling);
    // A liaison adds one consonant.
    if (const auto start = placeOfPart(word.phonemes, 0, alone); start && word.phonemes.size() <= alone.size() + 1) {
        replace(word, *start, alone.size(), candidates);
    } else if (isListed(alone)) {
        // espeak-ng knows the word, and has changed it for its neighbour, as in "bon ami".
        word.origin = candidates.areGuessed ? WordOrigin::Espeak : WordOrigin::Dictionary;
    } else {
        replace(word, 0, word.phonemes.size(), candidates);
    }
    // A singer may leave a liaison out, so the variants have none.
    word.variants.clear();
    for (const DictionaryReading& reading : candidates.readings) {
        addVariant(word, reading.phonemes);
    }
}

void WordChoice::correctParts(ReadWord& word, QString textBefore) const {
    static const QRegularExpression partPattern(R"([^'-]+['-]?)");
    std::size_t next = 0;
    bool isAllListed = true;
    for (const QRegularExpressionMatch& match : partPattern.globalMatch(QString::fromStdString(word.spelling))) {
        const QString before = std::exchange(textBefore, textBefore + match.captured());
        const std::string part = match.captured().remove(u'-').toStdString();
        if (part.ends_with('\'') || part == "t") {
            continue;  // espeak-ng reads an elided word, and the t of "a-t-il", as one consonant.
        }
        const Candidates candidates = candidatesOf(part, before);
        const std::vector<std::string> alone = _speak(part);
        const std::optional<std::size_t> start = placeOfPart(word.phonemes, next, alone);
        if (start && !candidates.readings.empty()) {
            next = replace(word, *start, alone.size(), candidates);
        }
        isAllListed = isAllListed && start && !candidates.areGuessed;
    }
    if (!isAllListed) {
        word.origin = WordOrigin::Espeak;
        word.headword.clear();
    }
}

}  // namespace vocalise
