#include "app/workflow/common/Pronunciations.h"

#include "app/workflow/common/BankLanguage.h"
#include "recording/language/CmuDictionary.h"
#include "recording/language/PronouncingDictionary.h"
#include "recording/language/Respelling.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

namespace vocalise {

std::string describeOrigin(const ReadWord& word) {
    const std::string language = word.language.empty() ? "" : word.language + ' ';
    switch (word.origin) {
    case WordOrigin::Given:
        return "as written";
    case WordOrigin::User:
        return "the bank's dictionary";
    case WordOrigin::Dictionary:
        return language + "dictionary";
    case WordOrigin::Inflection:
        return language + "dictionary, as a form of " + word.headword;
    case WordOrigin::Espeak:
        return language + "guess by espeak-ng";
    case WordOrigin::Letters:
        break;
    }
    return language + "letters";
}

std::vector<std::string> warningsAbout(const std::string& text, const Pronouncer& pronouncer,
                                       const std::string& language) {
    std::vector<std::string> warnings = pronouncer.doubtsAbout(text);
    const SpellingRules& rules = languageOf(language).spelling;
    if ((rules.dictionary && !rules.dictionary->isInstalled()) || (rules.hasCmuDictionary && !cmuPronunciation("a"))) {
        warnings.push_back("the language's dictionary is not installed, so every word is guessed (on Debian: " +
                           languageOf(language).wordPackage + ')');
    }
    return warnings;
}

std::string correctableSpelling(const std::string& word) {
    static const QRegularExpression oneWord(R"(^[\p{L}\p{M}\p{N}]+(?:'[\p{L}\p{M}]+)*$)");
    const QString spelling = withPlainPunctuation(QString::fromStdString(word)).trimmed().toLower();
    if (!spelling.contains(oneWord)) {
        throw InputError(inQuotes(word) + " is not one word; correct each of its parts");
    }
    return spelling.toStdString();
}

void correctPronunciation(Bank& bank, const std::string& word, const std::string& phonemes) {
    if (const std::vector<std::string> symbols = splitSymbols(phonemes); !symbols.empty()) {
        bank.setPronunciation(correctableSpelling(word), pronouncerOf(bank).phonemesOf(symbols));
    } else {
        bank.removePronunciation(correctableSpelling(word));
    }
}

}  // namespace vocalise
