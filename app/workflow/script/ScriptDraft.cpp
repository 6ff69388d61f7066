#include "app/workflow/script/ScriptDraft.h"

#include "analysis/Words.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/script/ScriptLines.h"
#include "app/workflow/script/ScriptSources.h"
#include "app/workflow/script/ScriptWords.h"
#include "recording/script/Syllables.h"
#include "recording/script/Vocabulary.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

namespace vocalise {

namespace {

bool hasWord(const std::string& text, const std::string& lowerCaseWord) {
    static const QRegularExpression word(R"([\p{L}\p{M}\p{N}'’-]+)");
    const QString lower = QString::fromStdString(lowerCase(text));
    const QString wanted = QString::fromStdString(lowerCaseWord);
    for (const QRegularExpressionMatch& match : word.globalMatch(lower)) {
        if (match.captured() == wanted) {
            return true;
        }
    }
    return lower == wanted || lower.split(' ').contains(wanted);
}

void append(const Bank& bank, std::span<const Wording> wordings, const std::string& kind, const Layer& layer,
            ScriptDraft& draft) {
    const PhoneSet phones = phonesWith(draft.addOn, bank);
    for (const Wording& wording : wordings) {
        draft.lines.push_back(lineOf(wording, kind, layer, phones));
        draft.lines.back().comment = languageOf(draft.addOn.language).title;
    }
}

/// Covers diphones with the draft's vocabulary. `earlier` are the lines whose words count as used already.
void addWords(const Bank& bank, const std::set<Diphone>& wanted, const Layer& layer,
              std::span<const ScriptLine> earlier, ScriptDraft& draft) {
    WordUses uses;
    for (const ScriptLine& line : earlier) {
        for (const std::string& word : splitSymbols(line.prompt.text)) {
            uses[word] += line.layer.name == layer.name ? 1 : 0;
        }
    }
    for (const Wording& word : draft.struck.empty() ? std::span<const Wording>() : *draft.vocabulary) {
        if (draft.struck.contains(lowerCase(word.text))) {
            uses[word.text] = mostUsesOfWord;
        }
    }
    const std::string kind = draft.addOn.language.empty() ? "word" : draft.addOn.language;
    append(bank, coverFromVocabulary(bank, *draft.vocabulary, wanted, uses, draft.addOn), kind, layer, draft);
}

/// Returns nonsense syllables that hold the add-on's phonemes: those of its language if it has a syllabary.
std::vector<Wording> syllablesOfAddOn(const Bank& bank, const AddOn& addOn) {
    const PhoneSet phones = phonesWith(addOn, bank);
    const SpellingRules& rules = languageOf(addOn.language).spelling;
    Lexicon syllabary = rules.espeakVoice.empty() ? rules.sounds : Lexicon{};
    for (auto& [spelling, phonemes] : syllabary) {
        phonemes = AddOnLanguage{.symbols = addOn.symbols}.inBanksSymbols(std::move(phonemes));
    }
    return syllabary.empty() ? syllableList(phones) : syllabaryList(syllabary, phones);
}

void addAddOn(const Bank& bank, const ScriptRequest& request, const Layer& layer, const Progress& progress,
              ScriptDraft& draft) {
    draft.addOn =
        request.language.empty() ? addOnOfFile(bank, request.phonemes) : addOnOfLanguage(bank, request.language);
    const auto missing = [&](std::set<Diphone> all) {
        return without(diphonesOfAddOn(std::move(all), draft.addOn, phonesWith(draft.addOn, bank)),
                       diphonesOfLayer(bank, layer.name));
    };
    if (!request.source.empty() || languageOf(request.language).hasWordList()) {
        draft.vocabulary = readVocabulary(bank, request.source, progress, &draft.warnings, draft.addOn);
        addWords(bank, missing(diphonesAllowedBy(*draft.vocabulary)), layer, readScript(bank), draft);
        return;
    }
    const std::vector<Wording> syllables = syllablesOfAddOn(bank, draft.addOn);
    std::set<Diphone> all;
    for (const Wording& own : syllables) {
        all.merge(own.diphones());
    }
    std::map<Diphone, float> wanted;
    for (const Diphone& diphone : missing(std::move(all))) {
        wanted[diphone] = 1;
    }
    for (const std::size_t index : chooseCover(syllables, wanted)) {
        append(bank, {&syllables[index], 1}, "syllables", layer, draft);
    }
}

/// Returns the add-on language that a line of the script is in, if it is in one.
AddOn addOnOfLine(const Bank& bank, const ScriptLine& line) {
    for (const auto& [code, symbols] : readAddOnLanguages(bank)) {
        if (line.comment == languageOf(code).title && languageOf(code).hasWordList()) {
            return {code, {}, symbols};
        }
    }
    return {};
}

void addSentences(const Bank& bank, const ScriptRequest& request, const Layer& layer, ScriptDraft& draft) {
    Sentences sentences = sentencesOf(readSentences(bank, request.source, draft.warnings), pronouncerOf(bank));
    for (const std::string& word : draft.struck) {
        std::erase_if(sentences.singable, [&](const Wording& own) { return hasWord(own.text, word); });
    }
    if (sentences.singable.empty()) {
        throw fileError(request.source, "has no sentence that can be pronounced and sung in one breath");
    }
    if (sentences.unreadable > 0) {
        draft.warnings.push_back(toText(request.source) + ": " + counted(sentences.unreadable, "sentence") +
                                 " cannot be pronounced");
    }
    for (const Diphone& diphone : diphonesOfLayer(bank, layer.name)) {
        sentences.frequencies.erase(diphone);
    }
    for (const std::size_t index : chooseCover(sentences.singable, sentences.frequencies, request.count)) {
        append(bank, {&sentences.singable[index], 1}, "text", layer, draft);
    }
}

/// Returns a word for each vowel that has one, in the bank's language if possible.
std::map<std::string, std::string> vowelExamplesOf(const Bank& bank) {
    std::map<std::string, std::string> examples = languageOf(bank.language()).vowelExamples;
    for (const auto& [code, symbols] : readAddOnLanguages(bank)) {
        for (const auto& [vowel, word] : languageOf(code).vowelExamples) {
            if (symbols.contains(vowel)) {
                examples.emplace(symbols.at(vowel), word);
            }
        }
    }
    return examples;
}

void addVowels(const Bank& bank, const ScriptRequest& request, ScriptDraft& draft) {
    // A held vowel lasts one bar of common time.
    constexpr int heldBeats = 4;
    if (request.pitches.empty()) {
        throw InputError("held vowels need at least one pitch");
    }
    for (const double pitch : request.pitches) {
        for (const std::string& dynamic :
             request.dynamics.empty() ? std::vector<std::string>{"mf"} : request.dynamics) {
            const std::string name =
                (request.layer.name == Layer{}.name ? "" : request.layer.name + '-') + noteName(pitch) + '-' + dynamic;
            append(bank, heldVowels(syllabaryOf(bank), bank.phones()), "vowel",
                   {name, pitch, dynamic, request.layer.colour}, draft);
        }
    }
    const std::map<std::string, std::string> examples = vowelExamplesOf(bank);
    for (ScriptLine& line : draft.lines) {
        line.beats = heldBeats;
        if (const auto example = examples.find(line.prompt.phonemes.at(1)); example != examples.end()) {
            line.comment = "as in “" + example->second + "”";
        }
    }
}

void addCopies(const Bank& bank, const std::string& from, const Layer& layer, ScriptDraft& draft) {
    if (from == layer.name) {
        throw InputError("the layer " + inQuotes(from) + " cannot be copied onto itself; name the new one");
    }
    for (ScriptLine& line : linesAndTakes(bank)) {
        if (line.layer.name == from) {
            draft.lines.push_back({0, line.prompt.name, line.prompt, layer, line.beats, line.comment});
        }
    }
    if (draft.lines.empty()) {
        throw fileError(bank.folder(), "has no prompts in a layer named " + inQuotes(from));
    }
}

}  // namespace

ScriptDraft draftScript(const Bank& bank, const ScriptRequest& request, const Progress& progress) {
    const Layer layer = completed(request.layer, bank);
    ScriptDraft draft{.struck = readStruckWords(bank)};
    switch (request.kind) {
    case ScriptRequest::Kind::Words:
        draft.vocabulary = readVocabulary(bank, request.source, progress, &draft.warnings);
        addWords(bank, without(diphonesAllowedBy(*draft.vocabulary), diphonesOfLayer(bank, layer.name)), layer,
                 readScript(bank), draft);
        break;
    case ScriptRequest::Kind::Sentences:
        addSentences(bank, request, layer, draft);
        break;
    case ScriptRequest::Kind::Syllables: {
        std::vector<Wording> list = systematicList(bank);
        std::erase_if(list, [held = diphonesOfLayer(bank, layer.name)](const Wording& own) {
            return without(own.diphones(), held).empty();
        });
        append(bank, list, "syllables", layer, draft);
        break;
    }
    case ScriptRequest::Kind::Vowels:
        addVowels(bank, request, draft);
        break;
    case ScriptRequest::Kind::List:
        draft.lines = readListedLines(bank, request.source, request.comments, layer, draft.warnings);
        break;
    case ScriptRequest::Kind::Copy:
        addCopies(bank, request.copyFrom, layer, draft);
        break;
    case ScriptRequest::Kind::AddOn:
        addAddOn(bank, request, layer, progress, draft);
        break;
    }
    return draft;
}

void strike(const Bank& bank, ScriptDraft& draft, const std::string& word, const Path& words,
            const Progress& progress) {
    std::vector<ScriptLine>& lines = draft.lines;
    const std::string spelling = lowerCase(composed(trimmed(word)));
    const auto gone = std::stable_partition(
        lines.begin(), lines.end(), [&](const ScriptLine& line) { return !hasWord(line.prompt.text, spelling); });
    if (gone == lines.end()) {
        throw InputError("no prompt of the script has the word " + inQuotes(word));
    }
    if (!draft.vocabulary) {
        draft.addOn = addOnOfLine(bank, *gone);
        draft.vocabulary = readVocabulary(bank, words, progress, nullptr, draft.addOn);
    }
    const PhoneSet phones = phonesWith(draft.addOn, bank);
    const std::vector<ScriptLine> removed(gone, lines.end());
    lines.erase(gone, lines.end());
    draft.struck.insert(spelling);
    std::map<std::string, std::pair<Layer, std::set<Diphone>>> lost;
    for (const ScriptLine& line : removed) {
        lost[line.layer.name].first = line.layer;
        lost[line.layer.name].second.merge(diphonesOf(line.prompt, phones));
    }
    for (const auto& [name, own] : lost) {
        const std::set<Diphone> open = without(own.second, diphonesOfLayer(lines, name, phones));
        const std::set<Diphone> wanted =
            draft.addOn.scripted.empty() ? open : diphonesOfAddOn(open, draft.addOn, phones);
        addWords(bank, wanted, own.first, std::vector(lines), draft);
        std::vector<std::string> missing;
        for (const auto& [first, second] : without(wanted, diphonesOfLayer(lines, name, phones))) {
            missing.push_back(phones[first].symbol + '-' + phones[second].symbol);
        }
        if (!missing.empty()) {
            draft.warnings.insert(draft.warnings.begin(),
                                  "without " + inQuotes(word) + ", no word is left for " + joinSymbols(missing, ", "));
        }
    }
}

void correctPhonemes(const Bank& bank, ScriptDraft& draft, std::size_t line, const std::string& typed) {
    const PhoneSet phones = phonesWith(draft.addOn, bank);
    const Pronouncer reader(phones, {.ipa = ipaOfBank(bank)});
    const std::optional<Wording> wording = wordingOf({}, reader.phonemesOf(splitSymbols(typed)), phones);
    if (!wording) {
        throw InputError("a prompt needs a vowel to be sung on");
    }
    ScriptLine& own = draft.lines.at(line);
    const ScriptLine corrected = lineOf(*wording, own.name, own.layer, phones);
    own.beats += corrected.beats - lineOf(own.prompt, own.layer, phones).beats;  // A held vowel keeps its bar.
    own.beats = std::max(own.beats, corrected.beats);
    own.prompt.phonemes = corrected.prompt.phonemes;
}

std::vector<ScriptLine> addToScript(Bank& bank, const ScriptDraft& draft) {
    Transaction transaction(bank.database());
    storeAddOn(bank, draft.addOn);
    std::vector<ScriptLine> added = named(draft.lines, bank);
    const Pronouncer pronouncer = pronouncerOf(bank);
    for (ScriptLine& line : added) {
        line.prompt.words = wordsOf(pronouncer, line.prompt);
        line.id = addScriptLine(bank, line);
    }
    for (const std::string& word : draft.struck) {
        addStruckWord(bank, word);
    }
    transaction.commit();
    return added;
}

std::vector<ScriptLine> strikeFromScript(Bank& bank, std::span<const std::string> struck, const Path& words,
                                         const Progress& progress, std::vector<std::string>* warnings) {
    ScriptDraft draft{readScript(bank), readStruckWords(bank)};
    const std::vector<ScriptLine> before = draft.lines;
    for (const std::string& word : struck) {
        if (!readAddOnLanguages(bank).empty()) {
            draft.vocabulary.reset();  // The next word may be in another language.
        }
        strike(bank, draft, word, words, progress);
    }
    Transaction transaction(bank.database());
    for (const ScriptLine& line : before) {
        if (std::erase_if(draft.lines, [&](const ScriptLine& own) { return own.id == line.id; }) == 0) {
            removeScriptLine(bank, line.id);
        }
    }
    std::vector<ScriptLine> added = addToScript(bank, draft);
    transaction.commit();
    if (warnings != nullptr) {
        std::ranges::move(draft.warnings, std::back_inserter(*warnings));
    }
    return added;
}

}  // namespace vocalise
