#include "app/workflow/common/WrittenPrompts.h"

#include "recording/language/Ipa.h"
#include "recording/language/Tags.h"
#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

void warnOfDoubts(const std::string& text, const Pronouncer& pronouncer, const std::string& place,
                  const FileReading& reading) {
    const std::string start = place + ": ";
    for (const std::string& doubt : pronouncer.doubtsAbout(text)) {
        reading.warn(start + doubt);
    }
}

/// Returns whether a text is a transcription in IPA throughout, such as "/bɔ̃.ʒuʁ/".
bool isWrittenInIpa(const std::string& text, const Pronouncer& pronouncer) {
    const std::vector<std::string> words = splitSymbols(text);
    return std::ranges::any_of(words, hasIpaSign) && std::ranges::all_of(words, [&](const std::string& word) {
               return pronouncer.phones().isSilence(word) || phonemesOfIpa(word, pronouncer.ipa()).has_value();
           });
}

}  // namespace

Prompt pronouncedPrompt(Prompt prompt, const Pronouncer& pronouncer, const std::string& place,
                        const FileReading& reading) {
    const PhoneSet& phones = pronouncer.phones();
    if (prompt.phonemes.empty() && isWrittenInIpa(prompt.text, pronouncer)) {
        prompt.phonemes = splitSymbols(prompt.text);
    }
    if (prompt.phonemes.empty()) {
        prompt.phonemes = pronouncer.pronounce(prompt.text);
        prompt.words = pronouncer.words(prompt.text);
        warnOfDoubts(prompt.text, pronouncer, place, reading);
        return prompt;
    }
    // Each symbol is tested alone, since braces are vowels in SAMPA.
    const auto tags = std::stable_partition(prompt.phonemes.begin(), prompt.phonemes.end(),
                                            [&](const std::string& own) { return !isTag(own, phones); });
    const std::string left = joinSymbols({tags, prompt.phonemes.end()});
    prompt.phonemes.erase(tags, prompt.phonemes.end());
    prompt.phonemes = pronouncer.phonemesOf(prompt.phonemes);
    warnOfDoubts(left, pronouncer, place, reading);
    return prompt;
}

Prompt promptOfText(const std::string& name, const std::string& text, const Pronouncer& pronouncer,
                    const std::string& place, const FileReading& reading) {
    constexpr std::ptrdiff_t fewestSymbols = 3;  // two symbols could be words, as "y a" is in French
    const PhoneSet& phones = pronouncer.phones();
    const std::vector<std::string> words = splitSymbols(text);
    const auto isPhoneme = [&](const std::string& word) { return phones.find(word).has_value(); };
    const bool arePhonemes =
        std::ranges::all_of(words, [&](const std::string& word) { return isPhoneme(word) || isTag(word, phones); }) &&
        std::ranges::count_if(words, isPhoneme) >= fewestSymbols;
    if (arePhonemes || isWrittenInIpa(text, pronouncer)) {
        return pronouncedPrompt({name, "", words}, pronouncer, place, reading);
    }
    // The prompt's text is on one line, and only its words keep the lines.
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n')) {
        lines.push_back(joinSymbols(splitSymbols(line)));
    }
    std::erase(lines, "");
    Prompt prompt{name, joinSymbols(lines)};
    prompt.phonemes = pronouncer.pronounce(prompt.text);
    prompt.words = pronouncer.words(joinSymbols(lines, "\n"));
    warnOfDoubts(prompt.text, pronouncer, place, reading);
    return prompt;
}

}  // namespace vocalise
