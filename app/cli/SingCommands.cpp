#include "app/cli/SingCommands.h"

#include "analysis/Words.h"
#include "analysis/quality/Dynamic.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/Tables.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/sing/Lyrics.h"
#include "storage/bank/Attachments.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

#include <iostream>

namespace vocalise::cli {

namespace {

Arrangement musicOf(const SingCommand& command, const Bank& bank, const Pronouncer& pronouncer, Audition& audition) {
    if (!command.score.empty()) {
        const LoadedScore score = loadScore(command.score, pronouncer, command.choice, command.typed.lyrics);
        warn(score.warnings);
        return {score.sheet};
    }
    if (!command.saved) {
        const bool needsPitch = command.typed.notes.empty() && command.follow.empty();
        const bool isSpoken = needsPitch && !command.speech.empty();
        return {sheetOf(command.typed, pronouncer,
                        isSpoken ? audition.usualPitchOf(command.speech) : (needsPitch ? audition.usualPitch() : 60))};
    }
    Arrangement phrase = readPhrase(bank, *command.saved);
    if (!command.typed.lyrics.empty()) {
        replaceLyrics(phrase.sheet, command.typed.lyrics, pronouncer);
    }
    return phrase;
}

std::string styleNamed(const Path& given, const Bank& bank) {
    if (std::error_code error; !exists(given, error)) {
        const std::vector<std::string> kept = attachmentsIn(bank.folder(), stylesFolder);
        for (const std::string& name : kept) {
            if (toPath(name).stem() == given || toPath(name).filename() == given || toPath(name) == given) {
                return name;
            }
        }
        throw fileError(given, kept.empty() ? "no such file" : "no such file; the bank has " + joinSymbols(kept, ", "));
    }
    requireFile(given);
    return toText(absolute(given));
}

void chooseExpression(Arrangement& phrase, const SingCommand& command, const Bank& bank, Audition& audition) {
    StyleChoice& style = phrase.style;
    style.file = command.style.empty() ? style.file : styleNamed(command.style, bank);
    style.variation = command.variation.value_or(style.variation);
    if (command.expression == "rules") {
        style = {};
    } else if (style.file.empty() && (command.expression || command.variation)) {
        throw InputError("--expression and --variation need a --style");
    } else if (command.expression) {
        style.method = command.expression == styleMethodNames[1] ? StyleMethod::Units : StyleMethod::Templates;
    }
    if (!command.speech.empty()) {
        phrase.recording = {PhraseRecording::Role::Speech, toText(absolute(command.speech))};
    } else if (!command.follow.empty()) {
        std::vector<std::string> warnings;
        phrase = withProgress(
            [&](const Progress& progress) { return audition.following(phrase, command.follow, warnings, progress); });
        warn(warnings);
    } else if (phrase.follows() ? !command.style.empty() || command.expression : command.usesBanksVoice) {
        phrase.recording.reset();
    }
    phrase.effects = command.effects.over(phrase.effects);
}

void pin(Sheet& sheet, const std::string& text, Audition& audition) {
    const std::size_t sign = text.find('=');
    const bool namesNote = sign < text.find(':');
    const UnitId unit = audition.unitNamed(namesNote ? text.substr(sign + 1) : text);
    bool isPinned = false;
    for (std::size_t index = 0; index < sheet.notes.size(); ++index) {
        if (!namesNote || text.substr(0, sign) == std::to_string(index + 1)) {
            std::erase_if(sheet.notes[index].pins, [&](const UnitId& other) { return other.name == unit.name; });
            sheet.notes[index].pins.push_back(unit);
            isPinned = true;
        }
    }
    if (!isPinned) {
        throw InputError("there is no note " + inQuotes(text.substr(0, sign)) + " to pin a unit to");
    }
}

/// Holds a value, and the notes that it is for unless it is for the whole phrase.
struct NoteSetting {
    std::string value;
    std::optional<std::span<SheetNote>> notes;
};

NoteSetting noteSettingOf(const std::string& text, Sheet& sheet) {
    static const QRegularExpression form(R"(^(\d+)(?:-(\d+))?=)");
    const QRegularExpressionMatch match = form.match(QString::fromStdString(text));
    if (!match.hasMatch()) {
        return {composed(text)};
    }
    const std::size_t first = match.captured(1).toULongLong();
    const std::size_t last = match.captured(2).isEmpty() ? first : match.captured(2).toULongLong();
    if (first < 1 || first > last || last > sheet.notes.size()) {
        throw InputError(inQuotes(text) + " names no notes of this phrase, which has " +
                         counted(sheet.notes.size(), "note"));
    }
    return {composed(text.substr(text.find('=') + 1)), std::span(sheet.notes).subspan(first - 1, last - first + 1)};
}

void setLayersAndDynamics(Arrangement& phrase, const SingCommand& command) {
    for (const std::string& text : command.layers) {
        const auto [name, notes] = noteSettingOf(text, phrase.sheet);
        phrase.layer = notes ? phrase.layer : name;
        for (SheetNote& note : notes.value_or(std::span<SheetNote>())) {
            note.layer = name;
        }
    }
    for (const std::string& text : command.dynamics) {
        const auto [mark, notes] = noteSettingOf(text, phrase.sheet);
        const std::optional<double> loudness = loudnessOfDynamic(mark);
        if (!loudness) {
            throw InputError(inQuotes(mark) + " is no dynamic from ppp to fff");
        }
        for (SheetNote& note : notes.value_or(phrase.sheet.notes)) {
            note.loudness = *loudness;
        }
    }
}

std::string unitTable(const Song& song) {
    std::string table = "start\tend\tnote\twanted\tunit\ttake\tfrom\tto\troughness\tlayer\n";
    for (const SungUnit& unit : song.units) {
        table +=
            fileRow({formatNumber(unit.start, 3), formatNumber(unit.end, 3), std::to_string(unit.note + 1), unit.wanted,
                     unit.id.text(), unit.takeName, formatNumber(unit.sourceStart, 3), formatNumber(unit.sourceEnd, 3),
                     unit.roughness ? formatNumber(*unit.roughness, 1) : "", unit.layer},
                    {3, 4});
    }
    return table;
}

}  // namespace

void runSing(const SingCommand& command) {
    Bank bank = Bank::open(command.bank);
    requireDistinct(command.score, "score", {command.output, command.units});
    requireDistinct(command.style, "style", {command.output, command.units});
    for (const Path& recording : {command.follow, command.speech, command.effects.pulses}) {
        requireDistinct(recording, "recording", {command.output, command.units});
    }
    requireOutsideBanks(command.output);
    requireOutsideBanks(command.units);
    const Pronouncer pronouncer = pronouncerOf(bank);
    Audition audition(bank);
    Arrangement phrase = musicOf(command, bank, pronouncer, audition);
    phrase.engine = command.engine.value_or(phrase.engine);
    phrase.fitting = {command.fitting.value_or(phrase.fitting.strategy),
                      command.articulation.value_or(phrase.fitting.articulation),
                      command.joining.value_or(phrase.fitting.joining), command.unitCost.value_or(phrase.fitting.cost)};
    chooseExpression(phrase, command, bank, audition);
    phrase.sheet.transpose(command.semitones);
    if (command.tempo) {
        phrase.sheet.scaleTempos(*command.tempo);
    }
    setLayersAndDynamics(phrase, command);
    for (const std::string& text : command.pins) {
        pin(phrase.sheet, text, audition);
    }
    if (!command.score.empty()) {
        naming(toText(command.score), [&] { return scoreOf(phrase.sheet, pronouncer); });
    }
    const Song song =
        withProgress([&](const Progress& progress) { return audition.sing(phrase, !command.units.empty(), progress); });
    warn(song.warnings);
    writeAudio(command.output, song.audio);
    if (!command.units.empty()) {
        writeFile(command.units, unitTable(song));
    }
    if (command.saveAs) {
        if (command.saveAs != command.saved && std::ranges::count(phraseNames(bank), *command.saveAs) > 0) {
            warn({"the bank's earlier phrase " + inQuotes(*command.saveAs) + " is replaced"});
        }
        writePhrase(bank, *command.saveAs, phrase);
    }
    std::cout << toText(command.output) << '\n';
}

void runPhrases(const PhrasesCommand& command) {
    Bank bank = Bank::open(command.bank);
    Audition audition(bank);
    Transaction transaction(bank.database());
    for (const std::string& name : command.removed) {
        if (std::ranges::count(phraseNames(bank), name) == 0) {
            throw fileError(bank.folder(), "has no phrase named " + inQuotes(name));
        }
        removePhrase(bank, name);
    }
    for (const std::string& text : command.banned) {
        setBanned(bank, audition.unitNamed(text), true);
    }
    for (const std::string& text : command.allowed) {
        if (std::ranges::count(bannedUnits(bank), UnitId::fromText(text)) == 0) {
            throw fileError(bank.folder(), "has no ban on " + inQuotes(text));
        }
        setBanned(bank, UnitId::fromText(text), false);
    }
    transaction.commit();
    if (command.listsBans || !command.banned.empty() || !command.allowed.empty()) {
        std::cout << "unit\ttake\n";
        for (const UnitId& unit : bannedUnits(bank)) {
            std::cout << tableRow({unit.text(), bank.take(unit.take).name}, {0});
        }
        return;
    }
    std::cout << "name\tnotes\tengine\tlyrics\n";
    for (const std::string& name : phraseNames(bank)) {
        const Arrangement phrase = readPhrase(bank, name);
        std::cout << tableRow({name, std::to_string(phrase.sheet.notes.size()), phrase.engine, lyricsOf(phrase.sheet)});
    }
}

}  // namespace vocalise::cli
