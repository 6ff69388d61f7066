#include "tests/fuzz/Targets.h"

#include "app/workflow/exchange/ImportPlan.h"
#include "app/workflow/exchange/NameReader.h"
#include "app/workflow/exchange/SafeNames.h"
#include "app/workflow/review/TakeSummary.h"
#include "app/workflow/script/ScriptSources.h"
#include "app/workflow/script/ScriptWords.h"
#include "app/workflow/sing/Lyrics.h"
#include "app/workflow/sing/Typing.h"
#include "recording/language/CmuDictionary.h"
#include "recording/script/Vocabulary.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Hints.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/NoteCorrections.h"
#include "storage/bank/PitchCorrections.h"
#include "storage/formats/DiffSingerTable.h"
#include "storage/formats/EffectText.h"
#include "storage/formats/Encodings.h"
#include "storage/formats/ExportedMarks.h"
#include "storage/formats/GuideTiming.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/OtoIni.h"
#include "storage/formats/PhoneSetFile.h"
#include "storage/formats/StyleFile.h"
#include "storage/formats/Text.h"
#include "storage/formats/TextGrid.h"
#include "storage/formats/UtauCharacter.h"
#include "storage/scores/PhraseJson.h"
#include "storage/scores/ScoreFile.h"
#include "synthesis/style/Imitation.h"
#include "synthesis/style/UnitExpression.h"

#include <QTemporaryDir>

#include "recording/language/LanguageFiles.h"
#include "storage/formats/MoveTable.h"
#include <cmath>
#include <fstream>

#define ENSURE(...) ((__VA_ARGS__) ? void() : throw std::logic_error("broken invariant: " #__VA_ARGS__))

namespace vocalise::testing {

namespace {

Path scratchPath(std::string_view name) {
    static const QTemporaryDir folder;
    return toPath(folder.path().toStdString()) / toPath(name);
}

/// Unlike writeFile, it does not wait for the disk.
Path fileOf(std::string_view name, std::string_view bytes) {
    Path path = scratchPath(name);
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

std::pair<std::string, std::string> firstLineAndRest(const std::string& bytes) {
    const std::size_t end = std::min(bytes.find('\n'), bytes.size());
    return {bytes.substr(0, end), bytes.substr(std::min(end + 1, bytes.size()))};
}

/// Whether `work` gets through without a refusal.
bool accepts(const std::function<void()>& work) {
    return FileReading{.skipsFaults = true}.attempt(work);
}

/// Refuses only what every one of the readers refuses.
void readEachWay(std::initializer_list<std::function<void()>> readers) {
    if (std::ranges::count_if(readers, accepts) == 0) {
        throw InputError("no reader accepts it");
    }
}

/// First as an import that skips faults and is told the encoding, and then strictly.
void readLenientlyAndStrictly(const std::function<void(const FileReading&)>& read) {
    std::vector<std::string> warnings;
    accepts([&] { read({"cp932", &warnings, true}); });
    read({.warnings = &warnings});
}

const Pronouncer& pronouncerFor(std::string_view code) {
    const std::string language(code);
    static std::map<std::string, Pronouncer> made;
    if (!made.contains(language)) {
        made.try_emplace(language, phoneSetOf(language), languageOf(language).spelling,
                         Lexicon{{"歌", {phoneSetOf(language)[1].symbol}}});
    }
    return made.at(language);
}

const Bank& japaneseBank() {
    static const Bank bank = makeBank(scratchPath("bank"), "ja");
    return bank;
}

void checkLabel(const Label& label) {
    ENSURE(std::isfinite(label.start) && std::isfinite(label.end) && label.start <= label.end);
}

void checkSheet(const Sheet& sheet) {
    double end = 0;
    for (const SheetNote& note : sheet.notes) {
        ENSURE(note.start >= end - 1e-5 && note.beats > 0 && std::isfinite(note.pitch + note.loudness));
        end = note.end();
        ENSURE(std::isfinite(sheet.secondsAt(end) + sheet.barAt(end).start));
    }
    ENSURE(sheet.end >= 0 && std::isfinite(sheet.secondsAt(sheet.end)));
    ENSURE(sheet.tempos.front().start == 0 && std::ranges::is_sorted(sheet.tempos, {}, &Tempo::start));
    ENSURE(std::ranges::is_sorted(sheet.bars, {}, &Bar::start));
}

void checkSinging(const Sheet& sheet, const Pronouncer& pronouncer) {
    const Score score = scoreOf(sheet, pronouncer);
    ENSURE(score.nuclei.size() == sheet.notes.size() && std::ranges::is_sorted(score.nuclei));
    ENSURE(score.nuclei.empty() || score.nuclei.back() < score.phonemes.size());
}

void checkExpression(const Expression& expression, Timeline timeline) {
    const PhoneSet& phones = pronouncerFor("ja").phones();
    expression.time(timeline, phones);
    ENSURE(std::ranges::all_of(timeline.phonemes, [](const TimedPhoneme& own) { return own.seconds() >= -1e-9; }));
    const Delivery delivery = expression.deliver(timeline, phones);
    for (const std::vector<float>* curve : {&delivery.pitch, &delivery.loudness}) {
        ENSURE(std::ssize(*curve) == timeline.frames());
        ENSURE(std::ranges::all_of(*curve, [](float own) { return std::isfinite(own); }));
    }
    ENSURE(std::ranges::min(delivery.loudness) >= 0);
}

void checkImitation(const PhraseRecording& recording) {
    const std::vector<float> track(100, 220);
    const Interpretation model =
        interpretationOf(recording.phonemes, recording.notes, track, track, pronouncerFor("ja").phones());
    if (!model.timeline.notes.empty() && model.timeline.seconds() < 60) {  // a longer one only takes longer
        checkExpression(Imitation(model), model.timeline);
    }
}

void checkPhrase(const Arrangement& phrase) {
    checkSheet(phrase.sheet);
    Arrangement saved;
    ENSURE(accepts([&] { saved = phraseFromJson(phraseAsJson(phrase)); }));
    ENSURE(saved.sheet.notes == phrase.sheet.notes && saved.sheet.bars == phrase.sheet.bars);
    ENSURE(saved.style == phrase.style && saved.effects == phrase.effects && saved.recording == phrase.recording);
    if (phrase.recording) {
        accepts([&] { checkImitation(*phrase.recording); });
    }
    accepts([&] { checkSinging(phrase.sheet, pronouncerFor("ja")); });
}

void fuzzStyle(const std::string& bytes) {
    const Style style = readStyle(fileOf("style.json", bytes));
    static const Timeline timeline =
        layOut({parseNotes("_ C4 E4:0.1 E4 D4:3 _ G4", 240), splitSymbols("s a n o o k i t _ y u")},
               pronouncerFor("ja").phones(), [](int) { return 0.06; });
    checkExpression(TemplateExpression(style, static_cast<int>(bytes.size() % 3)), timeline);
    accepts([&] { checkExpression(UnitExpression(style), timeline); });
}

void fuzzEffects(const std::string& bytes) {
    const std::pair<std::string, std::string> setting = firstLineAndRest(bytes);
    Effects effects;
    applySetting(effects, setting.first, setting.second);
    Effects again;
    ENSURE(accepts([&] { applySetting(again, setting.first, settingOf(effects, setting.first)); }) && again == effects);
    ENSURE(std::abs(effects.scale.pitchOf(effects.scale.nearestStep(61)) - 61) <= 6);
    for (const auto& [effect, curve] : effects.amounts) {
        ENSURE(curve.at(1) >= infoOf(effect).lowest && curve.at(1) <= infoOf(effect).highest);
    }
}

void fuzzScore(std::string_view name, const std::string& bytes) {
    const Path path = fileOf(name, bytes);
    const PhoneSet& phones = pronouncerFor("ja").phones();
    const LoadedScore score = readScore(path, phones);
    checkPhrase({score.sheet});
    if (score.parts.size() > 1 || score.verses > 1) {
        accepts([&] { checkSheet(readScore(path, phones, {score.parts.back(), score.verses, "cp932"}).sheet); });
    }
}

void fuzzTextGrid(const std::string& bytes) {
    const Path path = fileOf("a.TextGrid", bytes);
    readLenientlyAndStrictly([&](const FileReading& reading) {
        const std::vector<IntervalTier> tiers = intervalTiersIn(path, reading);
        for (const IntervalTier& tier : tiers) {
            std::ranges::for_each(tier.labels, checkLabel);
        }
        accepts([&] { ENSURE(readTextGrid(fileOf("b.TextGrid", textGridText(tiers, 1))).size() == tiers.size()); });
    });
}

void fuzzExportedMarks(const std::string& bytes) {
    const ExportedMarks marks = parseExportedMarks(bytes);
    ENSURE(parseExportedMarks(exportedMarksText(marks)).annotation.phonemes() == marks.annotation.phonemes());
}

void fuzzLabels(const std::string& bytes) {
    const Path path = fileOf("a.lab", bytes);
    static_cast<void>(hasTimedLines(bytes));
    readLenientlyAndStrictly([&](const FileReading& reading) {
        for (const LabelLine& line : labelLinesIn(path, reading)) {
            checkLabel(line.label);
        }
    });
}

void fuzzTables(const std::string& bytes) {
    const Path path = fileOf("a.csv", bytes);
    readLenientlyAndStrictly([&](const FileReading& reading) {
        const auto marks = markTableIn(path, reading);
        for (const auto& [take, tiers] : marks.value_or(std::map<std::string, LabelTiers>{})) {
            std::ranges::for_each(tiers.phonemes, checkLabel, &LabelLine::label);
        }
        const auto transcripts = transcriptsIn(path, reading);
        for (const Transcript& transcript : transcripts.value_or(std::vector<Transcript>{})) {
            std::ranges::for_each(transcript.phonemes, checkLabel);
        }
        const PromptClues clues{[](const std::string& cell) { return cell.starts_with("take"); },
                                [](const std::string& word) { return word.size() == 1; }, true};
        const auto prompts = marks || transcripts ? std::nullopt : promptRowsIn(path, reading, clues);
        ENSURE(!prompts || std::ranges::is_sorted(*prompts, {}, &PromptRow::line));
        if (!marks && !transcripts && !prompts) {
            ENSURE(std::ranges::is_sorted(readPromptTable(path), {}, &PromptRow::line));
        }
    });
}

void fuzzUtau(const std::string& bytes) {
    const Path path = fileOf("oto.ini", bytes);
    const auto readOto = [&](const FileReading& reading) {
        for (const OtoEntry& entry : readOtoIni(path, reading)) {
            ENSURE(!entry.file.empty() && std::isfinite(entry.endIn(1000)));
        }
    };
    const auto readCharacter = [&] {
        const UtauCharacter character = readCharacterYaml(path);
        ENSURE(readCharacterYaml(fileOf("b.yaml", characterYaml(character))).subbanks.size() ==
               character.subbanks.size());
    };
    accepts([&] { static_cast<void>(readPrefixMap(path, {})); });
    readEachWay({[&] { readLenientlyAndStrictly(readOto); }, readCharacter});
}

void fuzzSdif(const std::string& bytes) {
    const SdifTracks tracks = readSdifTracks(fileOf("a.sdif", bytes));
    for (const PitchPoint& point : tracks.pitch) {
        ENSURE(std::isfinite(point.time) && std::isfinite(point.f0) && point.f0 >= 0);
    }
    for (const auto& [stream, labels] : tracks.markers) {
        std::ranges::for_each(labels, checkLabel);
        ENSURE(std::ranges::is_sorted(labels, {}, &Label::start));
    }
}

void fuzzAudio(const std::string& bytes) {
    AudioFile file(fileOf("a.wav", bytes));
    ENSURE(file.length() >= 0 && file.rate() >= lowestSampleRate && file.rate() <= highestSampleRate);
    const SampleIndex count = std::min<SampleIndex>(file.length(), 20000);
    for (const SampleIndex first : {SampleIndex{0}, count / 3, count / 2, SampleIndex{0}}) {
        const Audio audio = file.read(first, count / 2);
        ENSURE(audio.length() == count / 2);
        ENSURE(std::ranges::all_of(audio.samples, [](float sample) { return std::isfinite(sample); }));
    }
}

void fuzzText(const std::string& bytes) {
    const Path path = fileOf("a.txt", bytes);
    accepts([&] { static_cast<void>(readText(path, firstLineAndRest(bytes).first)); });
    const std::string text = readText(path);
    ENSURE(text.find_first_of(std::string{'\r', '\0'}) == std::string::npos);
    ENSURE(QString::fromStdString(text).toStdString() == text);
    static_cast<void>(asCp932(text));
    for (const std::string& language : languageCodes()) {
        const FileReading reading{.orthography = &languageOf(language).spelling.orthography};
        accepts([&] { ENSURE(reading.text(path).find_first_of(std::string{'\r', '\0'}) == std::string::npos); });
    }
    if (const std::optional<double> number = parseFraction(text)) {
        ENSURE(parseNumber(formatExactly(*number)) == number);
    }
}

void fuzzLists(const std::string& bytes) {
    static const Bank bank = Bank::create(scratchPath("own-language"), "", phoneSetOf("ja"));
    const Path path = fileOf("list.txt", bytes);
    const CmuDictionary dictionary(bytes);
    for (const std::string& word : dictionary.words()) {
        ENSURE(dictionary.find(word).has_value());
    }
    std::vector<std::string> warnings;
    readEachWay({[&] { ENSURE(readPhoneSet(path).size() > 1); },
                 [&] { static_cast<void>(readDictionary(path, bank.phones())); },
                 [&] { ENSURE(!readVocabulary(bank, path, {})->empty()); },
                 [&] { static_cast<void>(readListedLines(bank, path, path, {}, warnings)); }});
}

void fuzzGuide(const std::string& bytes) {
    const GuideTiming timing = parseGuideTiming(bytes, "a.txt");
    ENSURE(timing.again >= 0 && timing.again <= timing.start && (!timing.stop || *timing.stop > timing.start));
    ENSURE(std::ranges::is_sorted(timing.messages, {}, &GuideTiming::Message::time));
}

void fuzzGestures(const std::string& bytes) {
    const std::vector<Move> moves = readMoves(fileOf("a.csv", bytes));
    ENSURE(!moves.empty() && std::ranges::is_sorted(moves, {}, &Move::time));
    ENSURE(moves.front().time >= 0 && moves.back().time <= Score::longestSeconds + 1);
    for (const Move& move : moves) {
        ENSURE(std::abs(move.effort.value_or(0) - 0.5F) <= 0.5F && std::abs(move.pitch.value_or(60) - 60) <= 36);
    }
}

/// A language on the first line, notes on the second, and then lyrics.
void fuzzLyrics(const std::string& bytes) {
    const auto [language, rest] = firstLineAndRest(composed(bytes));
    const auto [notes, lyrics] = firstLineAndRest(rest);
    const Pronouncer& pronouncer = pronouncerFor(language);
    for (const Wording& wording : sentencesOf(lyrics, pronouncer).singable) {
        ENSURE(!wording.phones.empty());
    }
    const Sheet sheet = sheetOf({lyrics, notes}, pronouncer, 60);
    checkSinging(sheet, pronouncer);
    checkSheet(sheet);
    ENSURE(std::ranges::count(doubtsAboutLyrics(sheet, pronouncer), "") == 0);
}

/// As the name of a file, an alias, a phoneme, a search, a pitch and a unit.
void fuzzNames(const std::string& bytes) {
    static const std::array readers{NameReader(pronouncerFor("ja"), "ja"), NameReader(pronouncerFor("fr"), "fr")};
    const std::string name = composed(bytes);
    for (const NameReader& reader : readers) {
        for (const bool isUtau : {false, true}) {
            const std::optional<Prompt> prompt = reader.readName(name, isUtau);
            ENSURE(!prompt || !prompt->phonemes.empty());
            const std::optional<AliasSounds> sounds = reader.readAlias(name, isUtau);
            ENSURE(!sounds || sounds->anchor < sounds->phonemes.size());
        }
    }
    const std::string safe = FileNames(NameRules::Portable, false).claim(name);
    ENSURE(!safe.empty() && safe.size() < 255 && !safe.starts_with('.') && safe.find('/') == std::string::npos);
    const PhoneSet& phones = pronouncerFor("fr").phones();
    accepts([&] { ENSURE(phones.find(knownSymbol(name, phones)).has_value()); });
    static_cast<void>(TakeSearch(name, phones));
    ENSURE(std::isfinite(parsePitch(name).value_or(0)));
    accepts([&] { ENSURE(UnitId::fromText(UnitId::fromText(name).text()) == UnitId::fromText(name)); });
}

/// Files beside the recording "take.wav", parted by lines of "====". Each has its name on its first line.
void fuzzImport(const std::string& bytes) {
    static const Path folder = [] {
        makeFolder(scratchPath("import/takes"));
        writeAudio(scratchPath("import/takes/take.wav"), {8000, std::vector<float>(8000)});
        return scratchPath("import/takes");
    }();
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().filename() != "take.wav") {
            std::filesystem::remove(entry.path());
        }
    }
    constexpr std::string_view divider = "\n====\n";
    for (std::size_t start = 0, end = 0; start < bytes.size(); start = end + divider.size()) {
        end = std::min(bytes.find(divider, start), bytes.size());
        const auto [name, content] = firstLineAndRest(bytes.substr(start, end - start));
        if (name != "take.wav" && name.find_first_of(std::string{'/', '\\', ':', '\0'}) == std::string::npos) {
            fileOf("import/takes/" + name, content);
        }
    }
    const ImportOptions options{.audioFolder = folder, .skipsFaults = bytes.size() % 2 == 0};
    for (const PlannedTake& take : planImport(japaneseBank(), options).takes) {
        ENSURE(std::ranges::is_sorted(take.labels, {}, &Label::start));
        ENSURE(accepts([&] { japaneseBank().phones().requireAll(take.prompt.phonemes); }));
    }
}

/// A chunk of a bank's stream: a byte each for the kind of stream, its frames, and the sizes of its times and row
/// counts.
void fuzzChunk(const std::string& bytes) {
    static Bank bank = [] {
        Bank made = makeBank(scratchPath("chunks"), "ja");
        made.addTake({.name = "take", .audioFile = "none.wav", .rate = 8000, .length = 80});
        return made;
    }();
    const auto byteAt = [&](std::size_t index) { return index < bytes.size() ? bytes[index] & 0xFF : 0; };
    Bytes rest = std::as_bytes(std::span(bytes)).subspan(std::min<std::size_t>(4, bytes.size()));
    const auto takeBytes = [&](std::size_t count) {
        const Bytes part = rest.first(std::min(count, rest.size()));
        rest = rest.subspan(part.size());
        return part;
    };
    const std::array<StreamType, 7> types{{{"1FQ0", {"a", "b"}},
                                           {"XF0P", {"a", "b"}},
                                           {"XHNT", {"a"}},
                                           {"XCLP", {"a"}},
                                           {"XOUT", {"a", "b", "c", "d", "e"}},
                                           {"XCEP", {"a"}, StreamEncoding::Int16},
                                           {"XNOT", {"a", "b"}}}};
    const StreamType& type = types.at(byteAt(0) % types.size());
    const Transaction undone(bank.database());
    writeStream(bank, 1, type, {"import", "", "a"}, {});
    const Bytes times = takeBytes(byteAt(2));
    const Bytes rowCounts = takeBytes(byteAt(3));
    bank.database().execute("INSERT INTO chunk SELECT id, 0, 0.005, ?, 1, ?, ?, ? FROM stream", byteAt(1), times,
                            rowCounts, rest);
    const StreamFrames frames = readStream(bank, 1, type.signature);
    ENSURE(frames.size() == std::ssize(frames.times) && frames.size() <= byteAt(1));
    const Take take = bank.take(1);
    ENSURE(!isAnalysisWhole(bank, take));
    readEachWay({[&] { ENSURE(readPitch(bank, take).size() == 2); },
                 [&] {
                     ENSURE(readEnvelope(bank, take, {0, 2}).size() == 2);
                 },
                 [&] { ENSURE(readClipping(bank, take).flatTops >= 0); },
                 [&] { ENSURE(std::ssize(readPitchCorrection(bank, take)) <= frames.size()); },
                 [&] { ENSURE(std::ssize(readNoteCorrections(bank, take)) <= frames.size()); },
                 [&] { ENSURE(std::ssize(readLabelHistory(bank, 1).exported) <= frames.size()); },
                 [&] { static_cast<void>(readHints(bank, 1, {{{"a"}}})); }});
}

constexpr std::array<FuzzTarget, 23> targets{{
    {"musicxml", [](const std::string& bytes) { fuzzScore("a.musicxml", bytes); }},
    {"midi", [](const std::string& bytes) { fuzzScore("a.mid", bytes); }},
    {"ustx", [](const std::string& bytes) { fuzzScore("a.ustx", bytes); }},
    {"ust", [](const std::string& bytes) { fuzzScore("a.ust", bytes); }},
    {"isis", [](const std::string& bytes) { fuzzScore("a.cfg", bytes); }},
    {"phrase", [](const std::string& bytes) { checkPhrase(phraseFromJson(bytes)); }},
    {"style", fuzzStyle},
    {"effects", fuzzEffects},
    {"lyrics", fuzzLyrics},
    {"textgrid", fuzzTextGrid},
    {"labels", fuzzLabels},
    {"marks", fuzzExportedMarks},
    {"tables", fuzzTables},
    {"utau", fuzzUtau},
    {"sdif", fuzzSdif},
    {"audio", fuzzAudio},
    {"text", fuzzText},
    {"lists", fuzzLists},
    {"guide", fuzzGuide},
    {"gestures", fuzzGestures},
    {"names", fuzzNames},
    {"import", fuzzImport},
    {"chunk", fuzzChunk},
}};

}  // namespace

std::span<const FuzzTarget> fuzzTargets() {
    return targets;
}

}  // namespace vocalise::testing
