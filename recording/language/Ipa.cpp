#include "recording/language/Ipa.h"

#include "storage/formats/Text.h"

#include <QString>
#include <unicode/translit.h>

#include <memory>
#include <mutex>
#include <set>

namespace vocalise {

namespace {

bool isDiacritic(QChar sign) {
    return sign.isMark() || sign.category() == QChar::Letter_Modifier || sign.category() == QChar::Symbol_Modifier;
}

/// Returns the phonemes of plain IPA, and counts the sounds that it holds.
std::optional<std::vector<std::string>> readSounds(std::string_view ipa, const Lexicon& table, int& sounds) {
    std::vector<std::string> phonemes;
    for (sounds = 0; !ipa.empty();) {
        if (const Lexicon::value_type* const match = longestMatch(table, ipa)) {
            phonemes.insert(phonemes.end(), match->second.begin(), match->second.end());
            ipa.remove_prefix(match->first.size());
            ++sounds;
            continue;
        }
        constexpr std::size_t longestSign = 4;  // bytes of UTF-8
        const std::string_view start = ipa.substr(0, longestSign);
        const QString sign = QString::fromUtf8(start.data(), std::ssize(start)).first(1);
        if (!isDiacritic(sign.front()) || phonemes.empty()) {
            return std::nullopt;
        }
        ipa.remove_prefix(sign.toUtf8().size());
    }
    return phonemes.empty() ? std::nullopt : std::optional(phonemes);
}

/// Returns what the symbols mean as IPA or X-SAMPA, for those that mean anything.
Lexicon meaningsOf(const std::set<std::string>& symbols, bool isXSampa, SymbolSize size, const Lexicon& table) {
    Lexicon meanings;
    for (const std::string& symbol : symbols) {
        int sounds = 0;
        auto phonemes = readSounds(isXSampa ? ipaOfXSampa(symbol) : plainIpa(symbol), table, sounds);
        if (phonemes && (sounds == 1 || size == SymbolSize::Word)) {
            meanings.emplace(symbol, std::move(*phonemes));
        }
    }
    return meanings;
}

}  // namespace

bool hasIpaSign(const std::string& symbol) {
    if (symbol.size() > 2 && symbol.starts_with('/') && symbol.ends_with('/') && lowerCase(symbol) == symbol) {
        return true;  // Capitals between slashes are X-SAMPA.
    }
    return std::ranges::any_of(QString::fromStdString(symbol), [](QChar sign) {
        const bool isInIpaBlocks = sign.unicode() >= 0x250 && sign.unicode() <= 0x2FF && sign != u'ʼ';
        return isInIpaBlocks || QStringView(u"æðøŋθχβẽãõ\u0303\u0325\u0329\u032F\u0361").contains(sign);
    });
}

std::string plainIpa(std::string_view ipa) {
    constexpr QStringView ignored = u"ˈˌ'ːˑ:./[]‿\u0361\u035C\u200D˥˦˧˨˩ꜜ -";
    constexpr std::size_t longestWord = 400;  // bytes; sorting the accents of a longer one could take long
    if (ipa.size() > longestWord) {
        return {};
    }
    QString plain = QString::fromUtf8(ipa.data(), std::ssize(ipa)).normalized(QString::NormalizationForm_D);
    plain.removeIf([&](QChar sign) { return ignored.contains(sign); });
    // People type these look-alikes, and the ligatures that the IPA has withdrawn.
    plain.replace(u'g', u'ɡ').replace(u'ǝ', u'ə').replace(u'ε', u'ɛ');
    return plain.replace(u'ʧ', "tʃ")
        .replace(u'ʤ', "dʒ")
        .replace(u'ʦ', "ts")
        .replace(u'ʨ', "tɕ")
        .replace(u'ʥ', "dʑ")
        .toStdString();
}

std::string ipaOfXSampa(const std::string& xSampa) {
    static std::mutex mutex;
    static const std::unique_ptr<icu::Transliterator> transliterator([] {
        UErrorCode status = U_ZERO_ERROR;
        return icu::Transliterator::createInstance("XSampa-IPA", UTRANS_FORWARD, status);
    }());
    if (!transliterator) {
        return {};
    }
    icu::UnicodeString text = icu::UnicodeString::fromUTF8(xSampa);
    const std::scoped_lock lock(mutex);
    transliterator->transliterate(text);
    std::string ipa;
    return plainIpa(text.toUTF8String(ipa));
}

std::optional<std::vector<std::string>> phonemesOfIpa(std::string_view ipa, const Lexicon& table) {
    int sounds = 0;
    return readSounds(plainIpa(ipa), table, sounds);
}

Lexicon phoneticSymbolsIn(std::span<const std::string> symbols, SymbolSize size, const PhoneSet& phones,
                          const Lexicon& table) {
    constexpr std::size_t longestXSampa = 8;  // bytes of one sound with its diacritics
    std::set<std::string> sounded(symbols.begin(), symbols.end());
    std::erase_if(sounded, [&](const std::string& own) { return own.empty() || phones.isSilence(own); });
    const auto isKnown = [&](const std::string& own) { return phones.find(own).has_value(); };
    if (std::ranges::all_of(sounded, isKnown)) {
        return {};
    }
    if (std::ranges::none_of(sounded, hasIpaSign)) {
        // Any letter means something in X-SAMPA, so only a file that is X-SAMPA throughout is taken for it.
        if (std::ranges::any_of(sounded, [](const std::string& own) { return own.size() > longestXSampa; })) {
            return {};
        }
        Lexicon meanings = meaningsOf(sounded, true, SymbolSize::Sound, table);
        return meanings.size() == sounded.size() ? meanings : Lexicon{};
    }
    const Lexicon singles = meaningsOf(sounded, false, SymbolSize::Sound, table);
    const bool isMixed =
        std::ranges::any_of(sounded, [&](const std::string& own) { return isKnown(own) && !singles.contains(own); });
    Lexicon meanings = meaningsOf(sounded, false, size, table);
    std::erase_if(meanings, [&](const auto& own) { return isMixed && !hasIpaSign(own.first); });
    return meanings;
}

}  // namespace vocalise
