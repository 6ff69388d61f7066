#include "recording/language/LanguageFiles.h"

#include "recording/language/Ipa.h"
#include "recording/language/PronouncingDictionary.h"
#include "storage/formats/PhoneSetFile.h"
#include "storage/formats/Text.h"
#include "storage/formats/WordList.h"

#include <QFile>

namespace vocalise {

namespace {

SpecialRules specialRulesNamed(const std::string& name) {
    const std::map<std::string, SpecialRules> named{
        {"english", SpecialRules::English}, {"french", SpecialRules::French}, {"japanese", SpecialRules::Japanese}};
    const auto found = named.find(lowerCase(name));
    if (found == named.end()) {
        throw InputError("there are no special rules named " + inQuotes(name));
    }
    return found->second;
}

void setLexicons(const std::string& names, SpellingRules& rules, PronouncingDictionary::Sources& sources) {
    for (const std::string& name : splitSymbols(lowerCase(names))) {
        if (name == "cmu") {
            rules.hasCmuDictionary = true;
        } else if (name.starts_with("freedict-")) {
            sources.dictionaries.push_back(name);
        } else {
            throw InputError("there is no lexicon named " + inQuotes(name));
        }
    }
}

std::map<std::string, std::string> vowelExamplesIn(const std::string& list) {
    std::map<std::string, std::string> examples;
    for (const std::string& item : splitSymbols(list)) {
        const std::size_t sign = item.find('=');
        if (sign == std::string::npos) {
            throw InputError(inQuotes(item) + " is not vowel=word");
        }
        examples[item.substr(0, sign)] = item.substr(sign + 1);
    }
    return examples;
}

/// Reads lines of IPA and its phonemes. The first line that gives a phoneme alone has its usual IPA.
void readIpa(const Path& path, Language& language) {
    FileReading().gatheringFaults([&](const FileReading& reading) {
        for (const WordLine& line : readWordLines(path, "UTF-8")) {
            reading.attempt(path, line.line, [&] {
                const std::vector<std::string> phonemes = language.phones.sounded(std::span(line.words).subspan(1));
                if (phonemes.empty()) {
                    throw InputError("expected IPA and its phonemes");
                }
                language.spelling.ipa.emplace(plainIpa(line.words.front()), phonemes);
                if (phonemes.size() == 1) {
                    language.ipaOfPhonemes.emplace(phonemes.front(), plainIpa(line.words.front()));
                }
            });
        }
    });
}

void setField(Language& language, PronouncingDictionary::Sources& sources, const std::string& key,
              const std::string& value) {
    const std::map<std::string, std::string*> texts{{"title", &language.title},
                                                    {"espeak-voice", &language.spelling.espeakVoice},
                                                    {"word-list", &language.wordList},
                                                    {"word-package", &language.wordPackage},
                                                    {"everyday-words", &sources.everydayWords},
                                                    {"example", &language.exampleLyrics},
                                                    {"utau-phonemizer", &language.utauPhonemizer}};
    if (texts.contains(key)) {
        *texts.at(key) = value;
    } else if (key == "alphabet") {
        language.spelling.alphabet = Alphabet(value);
    } else if (key == "letters") {
        language.spelling.orthography.setLetters(value);
    } else if (key == "unusual-spellings") {
        language.spelling.orthography.setUnusualSpellings(value);
    } else if (key == "special-rules") {
        language.spelling.special = specialRulesNamed(value);
    } else if (key == "lexicon") {
        setLexicons(value, language.spelling, sources);
    } else if (key == "avoided-words") {
        for (std::string& word : splitSymbols(value)) {
            language.avoidedWords.insert(std::move(word));
        }
    } else if (key == "vowel-examples") {
        language.vowelExamples = vowelExamplesIn(value);
    } else if (key == "tempo") {
        language.beatsPerMinute = parseNumber(value).value_or(0);
        if (language.beatsPerMinute <= 0) {
            throw InputError("the tempo must be a number of beats a minute, not " + inQuotes(value));
        }
    } else {
        throw InputError("unknown key " + inQuotes(key));
    }
}

}  // namespace

Language readLanguage(const Path& path) {
    Language language{.code = toText(path.stem())};
    PronouncingDictionary::Sources sources;
    FileReading().gatheringFaults([&](const FileReading& reading) {
        for (const WordLine& line : readWordLines(path)) {
            reading.attempt(path, line.line, [&] {
                if (line.words.size() < 2) {
                    throw InputError("expected a key and its value, such as \"title Spanish\"");
                }
                setField(language, sources, lowerCase(line.words.front()),
                         joinSymbols(std::span(line.words).subspan(1)));
            });
        }
    });
    if (language.title.empty()) {
        throw fileError(path, "gives the language no title");
    }
    const auto beside = [&](const char* extension) { return Path(path).replace_extension(extension); };
    const auto has = [&](const char* extension) {  // Only Qt sees the built-in files.
        return QFile::exists(QString::fromStdString(toText(beside(extension))));
    };
    language.phones = readPhoneSet(beside(".phones"));
    const auto lexiconIn = [&](const char* extension) {
        return has(extension) ? readDictionary(beside(extension), language.phones, {"UTF-8"}) : Lexicon{};
    };
    SpellingRules& rules = language.spelling;
    if (has(".ipa") || !has(".sounds")) {
        readIpa(beside(".ipa"), language);
    }
    rules.sounds = lexiconIn(".sounds");
    if (!rules.espeakVoice.empty()) {
        rules.sounds.insert(rules.ipa.begin(), rules.ipa.end());
    }
    language.aliases = lexiconIn(".aliases");
    if (!sources.dictionaries.empty()) {
        sources.spellings = language.wordList;
        sources.ipa = rules.sounds;
        sources.additions = lexiconIn(".words");
        sources.inflections =
            has(".inflections") ? Inflections(beside(".inflections"), language.phones) : Inflections();
        rules.dictionary = std::make_shared<const PronouncingDictionary>(std::move(sources));
    }
    return language;
}

}  // namespace vocalise
