#include "app/workflow/script/ScriptSources.h"

#include "analysis/Words.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/common/WrittenPrompts.h"
#include "app/workflow/script/ScriptLines.h"
#include "recording/language/Tags.h"
#include "recording/script/Syllables.h"
#include "recording/script/Vocabulary.h"
#include "storage/bank/AudioStore.h"
#include "storage/formats/GuideTiming.h"
#include "storage/formats/RecordingList.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

namespace vocalise {

namespace {

/// Returns the file of that name, in any case, or an empty path if there is none.
Path fileIn(const Path& folder, const std::string& name) {
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, error)) {
        if (lowerCase(composed(toText(entry.path().filename()))) == lowerCase(composed(name))) {
            return entry.path();
        }
    }
    return {};
}

/// Returns the phonemes of an entry of a recording list, or none if it cannot be read. Lists part their syllables or
/// phonemes with `_` or `-`, and some give the romaji after the kana.
std::vector<std::string> soundsOf(const std::string& entry, const Pronouncer& pronouncer, bool isSyllabary) {
    static const QRegularExpression separators(R"([_\-\s・]+)");
    static const QRegularExpression romajiAfterKana(R"((?<=[\p{Hiragana}\p{Katakana}ー])[_ ]+[a-z_-]{3,}$)");
    const QString spaced = QString::fromStdString(entry).remove(romajiAfterKana).replace(separators, " ").trimmed();
    std::vector<std::string> symbols = splitSymbols(spaced.toStdString());
    try {
        const bool arePhonemes = !isSyllabary && std::ranges::all_of(symbols, [&](const std::string& own) {
            return pronouncer.phones().find(own).has_value();
        });
        symbols = arePhonemes ? symbols
                              : (parseNumber(spaced.toStdString()) ? std::vector<std::string>{}
                                                                   : pronouncer.pronounce(spaced.toStdString()));
    } catch (const InputError&) {
        return {};
    }
    if (!symbols.empty()) {
        symbols.insert(symbols.begin(), pronouncer.phones()[PhoneSet::silence].symbol);
        symbols.push_back(symbols.front());
    }
    return symbols;
}

/// Returns the rows of a list that is a prompt table. A script has no recordings yet, so where there is no header, a
/// column of words with digits in them is taken for the names.
std::optional<std::vector<PromptRow>> promptRowsOfList(const Path& list, const Pronouncer& pronouncer,
                                                       const FileReading& reading) {
    static const QRegularExpression numbered(R"(^[^\s,;|]*\d[^\s,;|]*$)");
    const std::string extension = lowerCase(toText(list.extension()));
    const bool isTable = extension == ".tsv" || extension == ".csv";
    PromptClues clues{.isPhoneme = [&](const std::string& word) { return pronouncer.isPhonetic(word); }};
    std::optional<std::vector<PromptRow>> rows = promptRowsIn(list, reading, clues);
    if (rows || !isTable) {
        return rows;
    }
    clues.isName = [](const std::string& cell) { return QString::fromStdString(cell).contains(numbered); };
    clues.isExpected = true;
    return promptRowsIn(list, reading, clues);
}

std::optional<std::vector<ScriptLine>> linesOfTable(const Path& list, const Pronouncer& pronouncer, const Layer& layer,
                                                    const FileReading& reading) {
    std::optional<std::vector<ScriptLine>> lines;
    reading.gatheringFaults([&](const FileReading& gathering) {
        if (const auto rows = promptRowsOfList(list, pronouncer, gathering)) {
            std::vector<ScriptLine>& found = lines.emplace();
            for (const PromptRow& row : *rows) {
                gathering.attempt(list, row.line, [&] {
                    const std::string place = toText(list) + ':' + std::to_string(row.line);
                    found.push_back(
                        lineOf(pronouncedPrompt(row.prompt, pronouncer, place, gathering), layer, pronouncer.phones()));
                });
            }
        }
    });
    return lines;
}

}  // namespace

Lexicon syllabaryOf(const Bank& bank) {
    const SpellingRules& rules = languageOf(bank.language()).spelling;
    return rules.espeakVoice.empty() ? rules.sounds : Lexicon{};
}

std::vector<Wording> systematicList(const Bank& bank) {
    const Lexicon syllabary = syllabaryOf(bank);
    return syllabary.empty() ? syllableList(bank.phones()) : syllabaryList(syllabary, bank.phones());
}

std::vector<ScriptLine> readListedLines(const Bank& bank, const Path& list, const Path& comments, const Layer& layer,
                                        std::vector<std::string>& warnings) {
    const Pronouncer pronouncer = pronouncerOf(bank);
    const Orthography orthography = orthographyOf(bank);
    const FileReading reading{.warnings = &warnings, .orthography = &orthography};
    if (std::optional<std::vector<ScriptLine>> rows = linesOfTable(list, pronouncer, layer, reading)) {
        return std::move(*rows);
    }
    std::vector<ScriptLine> lines;
    const std::vector<ListEntry> entries = listEntriesIn(list, reading);
    Path commentFile = comments;
    for (const std::string& name : {toText(list.stem()) + "-comment.txt", std::string("OREMO-comment.txt")}) {
        commentFile = commentFile.empty() ? fileIn(list.parent_path(), name) : commentFile;
    }
    std::map<std::string, std::string> notes = commentFile.empty()
                                                   ? std::map<std::string, std::string>{}
                                                   : listCommentsIn(commentFile, {.warnings = &warnings});
    if (!commentFile.empty() &&
        std::ranges::none_of(entries, [&](const ListEntry& own) { return notes.contains(own.name); })) {
        warnings.push_back(toText(commentFile) + ": no line starts with a prompt of the list, so it has no comments");
    }
    const bool isSyllabary = !syllabaryOf(bank).empty();
    for (const ListEntry& entry : entries) {
        Prompt prompt{entry.name, entry.name, soundsOf(entry.name, pronouncer, isSyllabary)};
        if (prompt.phonemes.empty()) {  // some lists only number their prompts, and spell them out in the comments
            prompt.phonemes = soundsOf(notes[entry.name], pronouncer, isSyllabary);
        }
        if (prompt.phonemes.empty()) {
            warnings.emplace_back(
                lineError(list, entry.line,
                          inQuotes(entry.name) + " cannot be pronounced; it can be recorded, but not aligned")
                    .what());
        }
        for (const std::string& doubt :
             prompt.phonemes.empty() ? std::vector<std::string>{} : pronouncer.doubtsAbout(entry.name)) {
            reading.warn(lineError(list, entry.line, doubt).what());
        }
        lines.push_back(lineOf(prompt, layer, bank.phones()));
        lines.back().comment = notes[entry.name];
    }
    return lines;
}

std::string readSentences(const Bank& bank, const Path& path, std::vector<std::string>& warnings) {
    const Orthography orthography = orthographyOf(bank);
    std::string sung;
    std::vector<std::string> tags;
    for (const TextPiece& piece :
         piecesOfText(FileReading{.warnings = &warnings, .orthography = &orthography}.text(path), bank.phones())) {
        if (piece.kind == TextPiece::Kind::Tag) {
            tags.push_back(piece.text);
        }
        sung += piece.kind == TextPiece::Kind::Tag ? " " : piece.text;
    }
    if (!tags.empty()) {
        warnings.push_back(toText(path) + ": is read without its " + counted(tags.size(), "tag") + ", such as " +
                           inQuotes(tags.front()));
    }
    return sung;
}

void importGuide(Bank& bank, const Path& audio, const Layer& layer) {
    constexpr double longestSeconds = 600;
    const AudioFile file(audio);
    const double seconds = static_cast<double>(file.length()) / file.rate();
    if (seconds == 0 || seconds > longestSeconds) {
        throw fileError(audio, seconds == 0 ? "holds no sound"
                                            : "is over ten minutes long, which is too long for a guide track");
    }
    StoredGuide guide{toText(audio.stem()), storedAudioName(audio)};
    if (const Path timing = fileIn(audio.parent_path(), guide.name + ".txt"); !timing.empty()) {
        guide.timing = readText(timing);
        if (const double start = parseGuideTiming(guide.timing, timing).start; start >= seconds) {
            throw fileError(timing, "starts the recording at " + formatNumber(start, 3) + " s, but its track lasts " +
                                        formatNumber(seconds, 3) + " s");
        }
    }
    AudioIntake intake(bank);
    intake.add(audio, guide.audioFile);
    Transaction transaction(bank.database());
    writeGuide(bank, completed(layer, bank), guide);
    intake.seal(bank);
    transaction.commit();
    intake.keep();
}

}  // namespace vocalise
