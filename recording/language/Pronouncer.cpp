#include "recording/language/Pronouncer.h"

#include "analysis/Limits.h"
#include "recording/language/CmuDictionary.h"
#include "recording/language/Ipa.h"
#include "recording/language/Kana.h"
#include "recording/language/PronouncingDictionary.h"
#include "recording/language/Respelling.h"
#include "recording/language/SpokenWords.h"
#include "recording/language/Tags.h"
#include "recording/language/WordDivision.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

#include <algorithm>
#include <utility>

namespace vocalise {

namespace {

void extend(std::vector<std::string>& phonemes, const std::vector<std::string>& more) {
    phonemes.insert(phonemes.end(), more.begin(), more.end());
}

void requireFewMarks(const std::string& text) {
    std::size_t marks = 0;
    for (const uint character : QString::fromStdString(text).toUcs4()) {
        const bool isHalfWidthMark = character == 0xFF9E || character == 0xFF9F;  // letters that decompose to marks
        marks = QChar::isMark(character) || isHalfWidthMark ? marks + 1 : 0;
        limits::marksInRow.require(marks);
    }
}

InputError unpronounceable(std::span<const std::string> words, const SpellingRules& rules) {
    const std::string advice = !rules.espeakVoice.empty() ? "write it in " + rules.alphabet.name() + " letters, "
                                                          : (rules.sounds.empty() ? "" : "write it in kana, ");
    return InputError{"cannot pronounce \"" + joinSymbols(words, "\" and \"") + "\"; " + advice +
                      "add it to the dictionary, or give its phonemes in [brackets]"};
}

const QRegularExpression& wordPattern() {
    static const QRegularExpression pattern(R"([\p{L}\p{M}\p{N}]+(?:'[\p{L}\p{M}]+)*)");
    return pattern;
}

ReadWord readInAddOn(const AddOnLanguage& addOn, const std::string& word, std::string spelling) {
    const std::vector<ReadWord> parts = addOn.pronouncer->explain(word);
    ReadWord whole =
        parts.size() == 1 ? parts.front() : ReadWord{"", addOn.pronouncer->pronounce(word), {}, WordOrigin::Espeak};
    whole.spelling = std::move(spelling);
    whole.language = addOn.title;
    whole.phonemes = addOn.inBanksSymbols(std::move(whole.phonemes));
    for (std::vector<std::string>& variant : whole.variants) {
        variant = addOn.inBanksSymbols(std::move(variant));
    }
    return whole;
}

}  // namespace

std::vector<std::string> AddOnLanguage::inBanksSymbols(std::vector<std::string> phonemes) const {
    for (std::string& phoneme : phonemes) {
        const auto symbol = symbols.find(phoneme);
        phoneme = symbol != symbols.end() ? symbol->second : "pau";
    }
    return phonemes;
}

struct Pronouncer::Reading {
    bool wantsWords = false;  ///< Words take longer to find than the phonemes of a whole text.
    int mainLanguage = -1;
    std::vector<ReadWord> words;  ///< These still have their silences, and some have no phonemes.
};

Pronouncer::Pronouncer(PhoneSet phones, SpellingRules rules, Lexicon usersWords, std::vector<AddOnLanguage> addOns)
    : _phones(std::move(phones)), _rules(std::move(rules)), _usersWords(std::move(usersWords)),
      _addOns(std::move(addOns)) {}

std::vector<std::string> Pronouncer::pronounce(const std::string& text) const {
    std::vector<std::string> phonemes;
    for (const ReadWord& word : read(text, false)) {
        extend(phonemes, word.phonemes);
    }
    return phonemes;
}

std::vector<PromptWord> Pronouncer::words(const std::string& text) const {
    std::vector<PromptWord> words;
    for (ReadWord& word : read(replaced(text, "\n", " "), true)) {
        std::erase_if(word.phonemes, [this](const std::string& own) { return _phones.isSilence(own); });
        word.variants.insert(word.variants.begin(), std::move(word.phonemes));
        words.push_back({std::move(word.spelling), 0, std::move(word.variants)});
    }
    assignLines(words, text, _phones);
    std::erase_if(words, [](const PromptWord& word) { return word.pronunciations.front().empty(); });
    renumberLines(words);
    return words;
}

std::vector<ReadWord> Pronouncer::explain(const std::string& text) const {
    std::vector<ReadWord> words = read(replaced(text, "\n", " "), true);
    std::erase_if(words, [](const ReadWord& word) { return word.phonemes.empty(); });
    return words;
}

std::vector<ReadWord> Pronouncer::read(const std::string& text, bool wantsWords) const {
    limits::lyricsBytes.require(text.size());
    requireFewMarks(text);
    Reading reading{wantsWords, mainLanguageOf(text)};
    std::string unread;  // the words on both sides of a tag are read together
    for (const TextPiece& piece : piecesOfText(text, _phones)) {
        if (piece.kind != TextPiece::Kind::Phonemes) {
            unread += piece.kind == TextPiece::Kind::Tag ? " " : piece.text;
            continue;
        }
        addWords(std::exchange(unread, {}), reading);
        reading.words.push_back({piece.text, phonemesOf(splitSymbols(piece.text.substr(1, piece.text.find(']') - 1)))});
    }
    addWords(unread, reading);
    return std::move(reading.words);
}

bool Pronouncer::isPhonetic(const std::string& symbol) const {
    return _phones.find(symbol) || _rules.ipa.contains(symbol) ||
           (hasIpaSign(symbol) && phonemesOfIpa(symbol, _rules.ipa));
}

std::vector<std::string> Pronouncer::phonemesOf(std::span<const std::string> symbols) const {
    const Lexicon meanings = phoneticSymbolsIn(symbols, SymbolSize::Word, _phones, _rules.ipa);
    std::vector<std::string> phonemes;
    for (const std::string& symbol : symbols) {
        const auto meaning = meanings.find(symbol);
        extend(phonemes, meaning != meanings.end() ? meaning->second : std::vector{symbol});
    }
    _phones.requireAll(phonemes);
    return phonemes;
}

bool Pronouncer::knows(const std::string& word) const {
    if (lookUp(word)) {
        return true;
    }
    if (_rules.dictionary) {
        const std::string bare = word.substr(word.find('\'') + 1);  // An elided article comes first.
        return !_rules.dictionary->readingsOf(bare).empty() || _rules.dictionary->hasSpelling(lowerCase(bare));
    }
    std::vector<std::string> phonemes;
    return _rules.espeakVoice.empty() && addLetters(word, phonemes);
}

int Pronouncer::mainLanguageOf(const std::string& text) const {
    if (_addOns.empty() || _mainLanguage) {
        return _mainLanguage.value_or(-1);
    }
    std::vector<int> leads(_addOns.size());  // the words that only the add-on knows, less those that only we know
    const QString joined =
        QString::fromStdString(joinSyllables(withPlainPunctuation(QString::fromStdString(text)).toStdString()));
    for (const QRegularExpressionMatch& match : wordPattern().globalMatch(joined)) {
        const std::string word = match.captured().toStdString();
        const bool isOwn = knows(word);
        for (std::size_t index = 0; index < _addOns.size(); ++index) {
            leads[index] += (_addOns[index].pronouncer->knows(word) ? 1 : 0) - (isOwn ? 1 : 0);
        }
    }
    const auto leader = std::ranges::max_element(leads);
    return *leader > 0 ? static_cast<int>(leader - leads.begin()) : -1;
}

Pronouncer Pronouncer::suitedTo(const std::string& text) const {
    Pronouncer suited = *this;
    suited._mainLanguage = mainLanguageOf(text);
    return suited;
}

const AddOnLanguage* Pronouncer::addOnFor(const std::string& word, int main) const {
    if (_addOns.empty() || _usersWords.contains(lowerCase(word))) {
        return nullptr;
    }
    if (main >= 0 && (_addOns[main].pronouncer->knows(word) || !knows(word))) {
        return &_addOns[main];
    }
    const auto knower =
        std::ranges::find_if(_addOns, [&](const AddOnLanguage& own) { return own.pronouncer->knows(word); });
    return knower != _addOns.end() && !knows(word) ? &*knower : nullptr;
}

std::vector<std::string> Pronouncer::doubtsAbout(const std::string& text) const {
    constexpr std::size_t mostDoubts = 20;  // half a screen of a terminal
    std::vector<std::string> doubts;
    const auto add = [&](const std::string& part, const std::string& doubt) {
        if (const std::string whole = inQuotes(part) + doubt;
            doubts.size() < mostDoubts && std::ranges::count(doubts, whole) == 0) {
            doubts.push_back(whole);
        }
    };
    for (const TextPiece& piece : piecesOfText(text, _phones)) {
        if (piece.kind == TextPiece::Kind::Tag) {
            add(piece.text, std::string(" is taken for a tag, and is not sung") +
                                (piece.text.starts_with('[') ? "; phonemes need spaces between them" : ""));
        } else if (piece.kind == TextPiece::Kind::Aside) {
            add(piece.text, " is read as words; if it is not sung, put it in {braces}");
        }
        const bool isRead = piece.kind == TextPiece::Kind::Words || piece.kind == TextPiece::Kind::Aside;
        for (const std::string& word : splitSymbols(isRead ? piece.text : "")) {
            if (const char* const doubt = doubtAboutWord(word)) {
                add(word, doubt);
            }
        }
    }
    return doubts;
}

const char* Pronouncer::doubtAboutWord(const std::string& word) const {
    static const QRegularExpression lostLetter(R"(\p{Ll}\?+\p{Ll}|\p{L}[‚ˆ‰‡™©®½¼¾¤¨]\p{L}|Ã[^\x00-\x7F]|&#?\w+;)");
    static const QRegularExpression swallowedVowel("[かさたなはまやらわがざだばぱ][ぃぅぇぉ]|[こそのもよろごぞぼぽ]ぅ");
    const QString text = withPlainPunctuation(QString::fromStdString(word));
    if (isWrittenInKana()) {
        return QString::fromStdString(asHiragana(word)).contains(swallowedVowel)
                   ? " is read with its small vowel in place of the one before; write it large if both are sung"
                   : nullptr;
    }
    const bool isOdd = text.contains(lostLetter) ||
                       std::ranges::any_of(text, [this](QChar own) { return _rules.orthography.isForeign(own); });
    return isOdd && !lookUp(word) ? " has a sign that the language does not write; check its phonemes, and its encoding"
                                  : nullptr;
}

std::optional<ReadWord> Pronouncer::lookUp(const std::string& word) const {
    const std::string spelling = lowerCase(word);
    if (const auto own = _usersWords.find(spelling); own != _usersWords.end()) {
        return ReadWord{word, own->second, {}, WordOrigin::User};
    }
    std::optional<std::vector<std::string>> phonemes =
        _rules.hasCmuDictionary ? cmuPronunciation(spelling) : std::nullopt;
    if (!phonemes) {
        return std::nullopt;
    }
    ReadWord listed{word, std::move(*phonemes), cmuVariants(spelling), WordOrigin::Dictionary};
    std::erase_if(listed.variants, [this](const std::vector<std::string>& variant) {
        return variant.empty() ||
               !std::ranges::all_of(variant, [this](const std::string& own) { return _phones.find(own).has_value(); });
    });
    return listed;
}

std::string Pronouncer::joinSyllables(const std::string& text) const {
    static const QRegularExpression hyphenated(R"(\p{L}+(?:-\p{L}+)+)");
    // French spelling has one before a pronoun ("dormez-vous"), and where no syllable would end ("arc-en-ciel").
    static const QRegularExpression syllableHyphen(
        R"((?:(?<=[zstx])-(?:je|tu|nous|vous|moi|toi|lui|leur|l[ea]s?)$|(?<=e)-(?:moi|toi|nous|vous)$|-là$|-t-|)"
        R"((?<=[b-df-hj-np-tv-xz])-[aeiouyàâéèêîôû]|(?<=nd|gt|st|nt|rd|ez|ux|ps|ts|^sous|^sans)-)(*SKIP)(*FAIL)|-)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    const auto isListed = [this](const std::string& word) {
        return lookUp(word) || (_rules.dictionary && !_rules.dictionary->readingsOf(word).empty()) ||
               std::ranges::any_of(_addOns,
                                   [&](const AddOnLanguage& own) { return own.pronouncer->lookUp(word).has_value(); });
    };
    const QString whole = QString::fromStdString(text);
    QString joined;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : hyphenated.globalMatch(whole)) {
        const QString word = match.captured().remove(u'-');
        const QString unlisted = hasFrenchRules() ? match.captured().remove(syllableHyphen) : match.captured();
        const std::string typed = match.captured().toStdString();
        const bool isCompound =
            _rules.dictionary && (isListed(typed) || _rules.dictionary->hasSpelling(lowerCase(typed)));
        joined += whole.mid(copied, match.capturedStart() - copied) +
                  (isCompound ? match.captured() : (isListed(word.toStdString()) ? word : unlisted));
        copied = match.capturedEnd();
    }
    return (joined + whole.mid(copied)).toStdString();
}

void Pronouncer::addWords(const std::string& text, Reading& reading) const {
    const QString typed = withPlainPunctuation(QString::fromStdString(text));
    const QString plain = QString::fromStdString(
        joinSyllables((hasFrenchRules() ? withFrenchElisionsClosed(typed) : typed).toStdString()));
    constexpr std::size_t mostRefused = 10;  // about one line of a message
    std::vector<std::string> refused;
    qsizetype unread = 0;  // words go to espeak-ng together, so that it can make liaisons
    const auto speakUpTo = [&](qsizetype end, qsizetype next) {
        if (const QString run = plain.mid(unread, end - unread);
            !_rules.espeakVoice.empty() && run.contains(wordPattern())) {
            std::ranges::move(spokenWordsOf(run, _rules, reading.wantsWords), std::back_inserter(reading.words));
        }
        unread = next;
    };
    for (auto matches = wordPattern().globalMatch(plain); matches.hasNext() && refused.size() < mostRefused;) {
        const QRegularExpressionMatch match = matches.next();
        const std::string word = match.captured().toStdString();
        const QString after = plain.mid(match.capturedEnd(), 1);
        const auto named = after == ":" ? std::ranges::find(_addOns, word, &AddOnLanguage::code) : _addOns.end();
        if (named != _addOns.end() && matches.hasNext() &&
            matches.peekNext().capturedStart() == match.capturedEnd() + 1) {
            const QRegularExpressionMatch marked = matches.next();
            speakUpTo(match.capturedStart(), marked.capturedEnd());
            const std::string foreign = marked.captured().toStdString();
            reading.words.push_back(readInAddOn(*named, foreign, named->code + ':' + foreign));
        } else if (const AddOnLanguage* const addOn = addOnFor(word, reading.mainLanguage)) {
            speakUpTo(match.capturedStart(), match.capturedEnd());
            reading.words.push_back(readInAddOn(*addOn, word, word));
        } else if (std::optional<ReadWord> listed = readAlone(match.captured(), after == "'")) {
            speakUpTo(match.capturedStart(), match.capturedEnd());
            reading.words.push_back(std::move(*listed));
        } else if (_rules.espeakVoice.empty() ? !addSpeltWord(word, reading.words)
                                              : !_rules.alphabet.spells(match.captured())) {
            refused.push_back(word);  // espeak-ng would say the name of its script
        }
    }
    if (!refused.empty()) {
        throw unpronounceable(refused, _rules);
    }
    speakUpTo(plain.size(), plain.size());
}

std::optional<ReadWord> Pronouncer::readAlone(const QString& word, bool isElided) const {
    if (std::optional<ReadWord> listed = lookUp(word.toStdString())) {
        return listed;
    }
    std::optional<std::vector<std::string>> bare = bareConsonant(word, isElided, _rules);
    return bare ? std::optional(ReadWord{word.toStdString(), std::move(*bare), {}, WordOrigin::Letters}) : std::nullopt;
}

bool Pronouncer::addSpeltWord(const std::string& word, std::vector<ReadWord>& words) const {
    // A length mark at the start of a word repeats the sound before it.
    const bool follows = !words.empty() && !words.back().phonemes.empty();
    std::vector<std::string> phonemes(follows ? 1 : 0, follows ? words.back().phonemes.back() : "");
    if (!addLetters(word, phonemes)) {
        return false;
    }
    words.push_back({word, {phonemes.begin() + (follows ? 1 : 0), phonemes.end()}, {}, WordOrigin::Letters});
    return true;
}

bool Pronouncer::addLetters(const std::string& word, std::vector<std::string>& phonemes) const {
    constexpr std::string_view lengthMark = "ー";
    const std::string letters = isWrittenInKana() ? plainRomaji(word) : word;
    for (const std::string& spelling : {letters, lowerCase(letters)}) {
        if (const auto symbols = _phones.spell(spelling)) {
            extend(phonemes, _rules.sounds.empty() ? *symbols : asRomaji(*symbols));
            return true;
        }
    }
    // Japanese has no spaces, so the user's words are looked for inside the run too.
    Lexicon usersWords;
    for (const auto& [spelling, own] : _usersWords) {
        usersWords.emplace(asHiragana(spelling), own);
    }
    const std::string kana = asHiragana(word);
    for (std::string_view rest = kana; !rest.empty();) {
        const Lexicon::value_type* match = longestMatch(usersWords, rest);
        match = match != nullptr ? match : longestMatch(_rules.sounds, rest);
        if (match != nullptr) {
            std::vector<std::string> mora = match->second;
            for (std::size_t read = match->first.size(); read > 0;
                 read = joinSmallKana(match->first, rest, _phones, mora)) {
                rest.remove_prefix(read);
            }
            extend(phonemes, mora);
        } else if (rest.starts_with(lengthMark) && !phonemes.empty()) {
            phonemes.push_back(std::string(phonemes.back()));
            rest.remove_prefix(lengthMark.size());
        } else {
            return false;
        }
    }
    return true;
}

}  // namespace vocalise
