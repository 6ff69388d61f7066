#include "recording/SungWord.h"

#include "analysis/Error.h"

#include <QRegularExpression>

namespace vocalise {

namespace {

using Phonemes = std::vector<std::string>;

const std::string muteE = "@";

bool matches(const std::string& text, const QRegularExpression& pattern) {
    return QString::fromStdString(text).toLower().contains(pattern);
}

/// On its own, espeak-ng would read "y" or "l'" as the names of letters, so another word is put after it.
Phonemes wordAlone(const std::string& word, const Pronouncer& pronouncer) {
    static const QRegularExpression letter(R"(^\P{L}*[yàôù]\P{L}*$)");
    static const QRegularExpression elided(R"(\p{L}['’]$)");
    const bool isElided = matches(word, elided);
    if (!pronouncer.isFrench() || (!isElided && !matches(word, letter))) {
        return pronouncer.pronounce(word);
    }
    const std::string follower = isElided ? "ami" : " papa";
    Phonemes both = pronouncer.pronounce(
        QString::fromStdString(word).remove(QRegularExpression("[^\\p{L}'’]")).toStdString() + follower);
    both.resize(both.size() - std::min(both.size(), pronouncer.pronounce(follower).size()));
    return both;
}

/// Changes a pronunciation, one vowel at a time, in the ways that singers do.
class VowelFitter {
public:
    VowelFitter(const SungWord& word, const Pronouncer& pronouncer)
        : _word(word), _pronouncer(pronouncer), _phones(pronouncer.phones()),
          _phonemes(wordAlone(word.spelling(), pronouncer)) {}

    [[nodiscard]] SungPhonemes fit() {
        const std::optional<std::string> liaison = findLiaison();
        if (_pronouncer.isFrench()) {
            singMuteEs();
        }
        if (isShort() && _word.syllables.size() > 1) {
            readBySyllables();
        }
        if (_pronouncer.isFrench()) {
            replaceWhile(&VowelFitter::isShort, {{"j", "i"}, {"w", "u"}, {"H", "y"}}, 1);
            dropWhileLong(muteE);
            replaceWhile(&VowelFitter::isLong, {{"i", "j"}, {"u", "w"}, {"y", "H"}}, 1);
        } else if (_pronouncer.isEnglish()) {
            replaceWhile(&VowelFitter::isLong, {{"er", "r"}, {"iy", "y"}, {"uw", "w"}}, 1);
            replaceWhile(&VowelFitter::isLong, {{"er", "r"}}, -1);
            dropWhileLong("ah");
        }
        SungPhonemes sung{_phonemes, nuclei()};
        if (liaison) {
            sung.phonemes.push_back(*liaison);
        }
        return sung;
    }

private:
    [[nodiscard]] bool isVowelAt(std::ptrdiff_t index) const {
        return index >= 0 && index < std::ssize(_phonemes) && isVowel(_phones.classOf(_phonemes[index]));
    }

    [[nodiscard]] std::size_t vowelsIn(const Phonemes& phonemes) const {
        return std::ranges::count_if(phonemes,
                                     [this](const std::string& own) { return isVowel(_phones.classOf(own)); });
    }

    [[nodiscard]] bool isShort() const { return vowelsIn(_phonemes) < _word.fewestVowels; }
    [[nodiscard]] bool isLong() const { return vowelsIn(_phonemes) > _word.mostVowels; }

    /// The consonant that the word gains when the next one is read with it.
    [[nodiscard]] std::optional<std::string> findLiaison() const {
        static const QRegularExpression opensOnVowel("^[aeiouyhàâéèêîôûœ]");
        if (!_pronouncer.isFrench() || !matches(_word.next, opensOnVowel)) {
            return std::nullopt;
        }
        try {
            const Phonemes both = _pronouncer.pronounce(_word.spelling() + ' ' + _word.next);
            const std::size_t own = _phonemes.size();
            return both.size() == own + 1 + wordAlone(_word.next, _pronouncer).size() && vowelsIn({both[own]}) == 0
                       ? std::optional(both[own])
                       : std::nullopt;
        } catch (const InputError&) {
            return std::nullopt;  // the next word is refused when its turn comes
        }
    }

    /// First where a written syllable ends in one, as in "main-te-nant", and then at the end.
    void singMuteEs() {
        static const QRegularExpression endsInE("[^aeoéè]e$");
        std::string prefix;
        for (std::size_t index = 0; index + 1 < _word.syllables.size() && isShort(); ++index) {
            prefix += _word.syllables[index];
            const Phonemes before = matches(prefix, endsInE) ? _pronouncer.pronounce(prefix) : Phonemes{};
            const auto at = std::ssize(before) - (!before.empty() && before.back() == muteE ? 1 : 0);
            if (at > 0 && at < std::ssize(_phonemes) && !isVowelAt(at) &&
                vowelsIn({_phonemes.begin(), _phonemes.begin() + at}) == index) {
                _phonemes.insert(_phonemes.begin() + at, muteE);
            }
        }
        if (isShort() && canSingFinalE(_word.spelling(), _pronouncer)) {
            _phonemes.push_back(muteE);
        }
    }

    /// For a word that nobody knows, such as "tra-la-la".
    void readBySyllables() {
        Phonemes apart;
        for (const std::string& syllable : _word.syllables) {
            const Phonemes own = wordAlone(syllable, _pronouncer);
            apart.insert(apart.end(), own.begin(), own.end());
        }
        const bool hasGlide = _pronouncer.isFrench() && std::ranges::any_of(_phonemes, [this](const std::string& own) {
                                  return _phones.classOf(own) == PhoneClass::Glide;
                              });
        if (!hasGlide && vowelsIn(apart) > vowelsIn(_phonemes) && vowelsIn(apart) <= _word.fewestVowels) {
            _phonemes = apart;
        }
    }

    /// Changes phonemes that have a vowel on the given side. A glide between two vowels stays.
    void replaceWhile(bool (VowelFitter::*isWanted)() const, const std::map<std::string, std::string>& changes,
                      int side) {
        for (std::ptrdiff_t index = 0; index < std::ssize(_phonemes) && (this->*isWanted)(); ++index) {
            if (const auto change = changes.find(_phonemes[index]);
                change != changes.end() && isVowelAt(index + side) && (isVowelAt(index) || !isVowelAt(index - side))) {
                _phonemes[index] = change->second;
            }
        }
    }

    /// From the end. English drops its weak vowel only after the first, and beside a sonorant: "heav'n", "fam'ly".
    void dropWhileLong(const std::string& weak) {
        for (std::ptrdiff_t index = std::ssize(_phonemes) - 1; index >= 0 && isLong(); --index) {
            const PhoneClass next =
                index + 1 < std::ssize(_phonemes) ? _phones.classOf(_phonemes[index + 1]) : PhoneClass::Silence;
            const bool mayDrop =
                _pronouncer.isFrench() || ((next == PhoneClass::Nasal || next == PhoneClass::Liquid) &&
                                           vowelsIn({_phonemes.begin(), _phonemes.begin() + index}) > 0);
            if (_phonemes[index] == weak && mayDrop) {
                _phonemes.erase(_phonemes.begin() + index);
            }
        }
    }

    [[nodiscard]] std::vector<std::size_t> nuclei() const {
        std::vector<std::size_t> found;
        for (std::ptrdiff_t index = 0; index < std::ssize(_phonemes); ++index) {
            if (isVowelAt(index)) {
                found.push_back(index);
            }
        }
        for (std::size_t index = found.size(); index-- > 1 && found.size() > _word.mostVowels;) {
            if (found[index - 1] + 1 == found[index]) {  // it ends the note of the vowel before, as in a diphthong
                found.erase(found.begin() + static_cast<std::ptrdiff_t>(index));
            }
        }
        // Lesser sounds take the notes that are left, and a word with none of those is hummed.
        for (const PhoneClass lesser : {PhoneClass::SyllabicNasal, PhoneClass::DevoicedVowel, PhoneClass::Nasal}) {
            const std::size_t wanted = lesser == PhoneClass::Nasal ? 1 : _word.fewestVowels;
            for (std::size_t index = 0; index < _phonemes.size() && found.size() < wanted; ++index) {
                if (_phones.classOf(_phonemes[index]) == lesser) {
                    found.insert(std::ranges::lower_bound(found, index), index);
                }
            }
        }
        return found;
    }

    const SungWord& _word;
    const Pronouncer& _pronouncer;
    const PhoneSet& _phones;
    Phonemes _phonemes;
};

}  // namespace

std::string SungWord::spelling() const {
    // "dor-mez-vous" has one hyphen that belongs to its spelling, and "cou-leur" has none.
    static const QRegularExpression hyphenated(
        R"((?:[zstx]-(?:je|tu|ils?|elles?|on|nous|vous|moi|toi|lui|leur|l[ea]s?|en|y)|(?:e-(?:moi|toi|nous|vous)))\W*$)");
    std::string text;
    for (const std::string& syllable : syllables) {
        const bool keepsHyphen = !text.empty() && matches(text + '-' + syllable, hyphenated);
        text += keepsHyphen ? '-' + syllable : syllable;
    }
    return text;
}

SungPhonemes singWord(const SungWord& word, const Pronouncer& pronouncer) {
    if (word.spelling().find('[') == std::string::npos) {
        return VowelFitter(word, pronouncer).fit();
    }
    // Phonemes that were spelt out stay as they are.
    const Pronouncer literal(pronouncer.phones(), {});
    SungWord spelt{
        {'[' + joinSymbols(pronouncer.pronounce(word.spelling())) + ']'}, word.fewestVowels, word.mostVowels};
    return VowelFitter(spelt, literal).fit();
}

bool canSingFinalE(const std::string& word, const Pronouncer& pronouncer) {
    static const QRegularExpression ending(R"(\p{L}e(?:s|nt)?\W*$)", QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression afterAccent(R"([éiu]e(?:s|nt)?\W*$)");
    if (!pronouncer.isFrench() || !matches(word, ending)) {
        return false;
    }
    // Not where those letters are already a vowel: "les", "souvent", "que".
    const Phonemes phonemes = pronouncer.pronounce(word);
    const std::string last = phonemes.empty() ? muteE : phonemes.back();
    return last != muteE && last != "a~" && last != "e~" &&
           ((last != "e" && last != "E") || matches(word, afterAccent));
}

}  // namespace vocalise
