#include "recording/language/French.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <utility>

namespace vocalise::french {

namespace {

bool isAmong(const std::string& phoneme, std::string_view letters) {
    return phoneme.size() == 1 && letters.find(phoneme.front()) != std::string_view::npos;
}

}  // namespace

bool awaitsVerb(const QString& textBefore) {
    static const QRegularExpression subject(
        R"((?<![\p{L}-])(?:j'|(?:je|tu|ils?|elles?|on|nous|vous|qui|ne|se) |[ns]')(?:(?:[nmts]e|l[ea]s?|lui|leur|y|en) |[nmtsl]')*$)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    return textBefore.contains(subject);
}

std::vector<std::string> assimilated(std::vector<std::string> phonemes, const std::string& spelling) {
    const bool hasVoicelessB = spelling.find("bs") != std::string::npos || spelling.find("bt") != std::string::npos ||
                               spelling.find("bc") != std::string::npos;
    for (std::size_t index = 1; index < phonemes.size(); ++index) {
        if (hasVoicelessB && phonemes[index - 1] == "b" && isAmong(phonemes[index], "stk")) {
            phonemes[index - 1] = "p";
        }
        if (index >= 2 && phonemes[index] == "j" && isAmong(phonemes[index - 1], "lR") &&
            isAmong(phonemes[index - 2], "pbtdkgfv") && (spelling.ends_with("ions") || spelling.ends_with("iez"))) {
            phonemes.insert(phonemes.begin() + static_cast<std::ptrdiff_t>(index), "i");
        }
    }
    return phonemes;
}

std::optional<std::vector<std::string>> withFinalESung(std::vector<std::string> phonemes, const std::string& spelling) {
    constexpr std::string_view consonants = "pbtdkgfvszSZlRmnj";
    // The consonant of a liaison comes after the e.
    const bool hasLiaison =
        !phonemes.empty() && ((spelling.ends_with("es") && phonemes.back() == "z" && !spelling.ends_with("ses") &&
                               !spelling.ends_with("zes")) ||
                              (spelling.ends_with("ent") && phonemes.back() == "t" && !spelling.ends_with("tent")));
    const std::ptrdiff_t end = std::ssize(phonemes) - (hasLiaison ? 1 : 0);
    if (!(spelling.ends_with('e') || spelling.ends_with("es") || spelling.ends_with("ent")) || end < 2 ||
        !isAmong(phonemes[end - 1], consonants)) {
        return std::nullopt;
    }
    phonemes.insert(phonemes.begin() + end, "@");
    return phonemes;
}

std::string withoutGreekLetters(const std::string& word) {
    static const QRegularExpression vowelY("(?<![aeiou])y");
    return QString::fromStdString(word).replace("th", "t").replace("ph", "f").replace(vowelY, "i").toStdString();
}

std::string withEntSounded(const std::string& word) {
    const std::string stem = word.substr(0, word.rfind("ent"));
    // A c or a g stays soft before the a.
    if (stem.ends_with('c')) {
        return stem.substr(0, stem.size() - 1) + "çant";
    }
    return stem + (stem.ends_with('g') ? "eant" : "ant");
}

std::string_view broadPhoneme(std::string_view phoneme) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> merged{
        {{"E", "e"}, {"O", "o"}, {"9", "2"}, {"9~", "e~"}, {"j", "i"}, {"w", "u"}, {"H", "y"}}};
    const auto* const found = std::ranges::find(merged, phoneme, [](const auto& own) { return own.first; });
    return found != merged.end() ? found->second : phoneme;
}

}  // namespace vocalise::french
