#include "app/gui/sing/PhraseCommands.h"

#include "analysis/quality/Dynamic.h"
#include "app/gui/common/Commands.h"
#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/session/Jobs.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLineEdit>

namespace vocalise::gui {

namespace {

QDoubleSpinBox* addQuantity(FormDialog& dialog, const QString& label, double lowest, double highest, double value,
                            int decimals, const QString& unit) {
    QDoubleSpinBox* const field = dialog.addNumber(label, lowest, highest, value);
    field->setDecimals(decimals);
    field->setSingleStep(decimals == 0 ? 1 : 0.1);
    field->setSuffix(unit);
    return field;
}

/// Adds a choice among the bank's colours and layers. Each item's data is its name, and that of the first is empty.
QComboBox* addLayerChoice(FormDialog& dialog, const Catalogue& catalogue, const QString& none,
                          const std::string& chosen) {
    QComboBox* const field = dialog.addChoice(PhraseCommands::tr("Sing from"), {});
    const auto offer = [field](const QString& text, const std::string& name) {
        if (field->findData(asText(name)) < 0) {
            field->addItem(text, asText(name));
        }
    };
    offer(none, "");
    for (const Layer& layer : catalogue.layers()) {
        offer(PhraseCommands::tr("The colour %1").arg(asText(layer.colour)), layer.colour);
    }
    for (const Layer& layer : catalogue.layers()) {
        offer(PhraseCommands::tr("The layer %1").arg(asText(layer.name)), layer.name);
    }
    offer(PhraseCommands::tr("%1, which the bank lacks").arg(asText(chosen)), chosen);
    field->setCurrentIndex(field->findData(asText(chosen)));
    return field;
}

/// Ties a choice of dynamics to a field of loudness in per cent, so that each shows what the other is set to.
void tieToLoudness(QComboBox* dynamic, QDoubleSpinBox* loudness) {
    for (const DynamicMark& mark : dynamicMarks) {
        dynamic->addItem(mark.name, qRound(100 * mark.loudness));
    }
    dynamic->setPlaceholderText(PhraseCommands::tr("Between two"));
    const auto show = [dynamic](double percent) { dynamic->setCurrentIndex(dynamic->findData(qRound(percent))); };
    show(loudness->value());
    QObject::connect(loudness, &QDoubleSpinBox::valueChanged, dynamic, show);
    QObject::connect(dynamic, &QComboBox::currentIndexChanged, loudness, [dynamic, loudness](int index) {
        if (index >= 0) {
            loudness->setValue(dynamic->currentData().toInt());
        }
    });
}

}  // namespace

PhraseCommands::PhraseCommands(Workbench& workbench, Jobs& jobs, Commands& commands, PhraseBook& book, PianoRoll& roll,
                               RollEditor& editor)
    : _workbench(workbench), _jobs(jobs), _commands(commands), _book(book), _roll(roll), _editor(editor) {
    addPhraseCommands();
    addNoteCommands();
}

void PhraseCommands::addPhraseCommands() {
    const auto add = [this](const Command& command, const std::function<void()>& run) {
        return _commands.add(Menu::Sing, command, run);
    };
    add({"newPhrase", tr("&New Phrase"), {}, tr("Start another phrase; this one stays in the bank"), "new"}, [this] {
        _book.add(tr("Phrase").toStdString(),
                  {{}, _book.phrase()->engine, _book.phrase()->fitting, _book.phrase()->style});
    });
    _jobs.guard(add({"score", tr("&Open a Score…"), Qt::CTRL | Qt::Key_G,
                     tr("Sing a MusicXML, MIDI, UST, USTX or ISiS score"), "open"},
                    [this] {
                        const QString score = QFileDialog::getOpenFileName(
                            &_roll, tr("Open a Score"), {},
                            tr("Scores (*%1);;All files (*)").arg(asText(scoreExtensions()).join(" *")));
                        if (!score.isEmpty()) {
                            openScore(asPath(score));
                        }
                    }),
                Jobs::Needs::Bank);
    add({"renamePhrase", tr("&Rename the Phrase…"), {}, tr("Give the phrase another name")}, [this] { rename(); });
    add({"deletePhrase", tr("&Delete the Phrase"), {}, tr("Take the phrase out of the bank")},
        [this] { _book.remove(); });
    add({"phraseSettings",
         tr("Phrase Se&ttings…"),
         {},
         tr("Transpose the phrase, choose its layer, or change how units are fitted to it"),
         "settings"},
        [this] { askSettings(); });
    add({"saveAudio", tr("&Save Audio…"), Qt::CTRL | Qt::Key_S, tr("Save what is sung as an audio file"), "export"},
        [this] { saveAudio(); });
    add({"bans", tr("Banned &Units…"), {}, tr("Let a banned unit be sung again")}, [this] { askBans(); });
    _commands.separate(Menu::Sing);
}

void PhraseCommands::addNoteCommands() {
    _commands.add(Menu::Sing, {"lyric", tr("Change the &Lyric"), {}, tr("Type the lyric of the selected note (Enter)")},
                  [this] { _editor.editLyric(); });
    _commands.add(Menu::Sing,
                  {"noteSettings",
                   tr("Dynamic, Layer and &Vibrato…"),
                   {},
                   tr("Set how loud the selected notes are, which layer sings them, and their vibrato")},
                  [this] { askNoteSettings(); });
    _commands.add(
        Menu::Sing,
        {"resetShape", tr("Reset the Pitch &Curve"), {}, tr("Let the selected notes' pitch go by rule again")},
        [this] { _editor.changeNotes(tr("Reset Pitch"), [](SheetNote& note) { note.shape = {}; }); });
    _commands.add(
        Menu::Sing,
        {"deleteNotes", tr("Delete the Not&es"), {}, tr("Leave a rest in place of the selected notes (Delete)")},
        [this] { _editor.removeNotes(); });
    _commands.separate(Menu::Sing);
}

void PhraseCommands::updateActions(bool isActive, bool isSinging) {
    for (const char* name : {"newPhrase", "renamePhrase", "deletePhrase", "phraseSettings"}) {
        _commands[name]->setEnabled(isActive);
    }
    for (const char* name : {"lyric", "noteSettings", "resetShape", "deleteNotes"}) {
        _commands[name]->setEnabled(isActive && !_roll.selection().empty());
    }
    _commands["saveAudio"]->setEnabled(isActive && !isSinging && !_roll.rendition().song.units.empty());
    _commands["bans"]->setEnabled(isActive && !_book.bans().empty());
}

void PhraseCommands::openScore(const Path& score, const std::optional<ScoreChoice>& choice) {
    _commands["singPage"]->trigger();
    const auto read = [score, choice, pronouncer = _workbench.catalogue().pronouncer()](const Progress&) {
        return loadScore(score, pronouncer, choice.value_or(ScoreChoice{}));
    };
    _jobs.run(read, [this, score, choice](LoadedScore loaded) {
        if (!choice && (loaded.parts.size() > 1 || loaded.verses > 1)) {
            QTimer::singleShot(0, this, [this, score, loaded] {  // once the job has ended
                if (const std::optional<ScoreChoice> chosen = askChoice(loaded)) {
                    openScore(score, chosen);
                }
            });
            return;
        }
        _book.add(toText(score.stem()),
                  {std::move(loaded.sheet), _book.phrase()->engine, _book.phrase()->fitting, _book.phrase()->style});
        emit scoreOpened();
        if (!loaded.warnings.empty()) {
            emit _jobs.finished({tr("Opened %1.").arg(asText(score.filename())), loaded.warnings});
        }
    });
}

std::optional<ScoreChoice> PhraseCommands::askChoice(const LoadedScore& score) const {
    FormDialog dialog(tr("Open a Score"), tr("The bank sings one line at a time. Each repeat takes the next verse."),
                      tr("Sing"), &_roll);
    QComboBox* const part = dialog.addChoice(tr("Part"), asText(score.parts));
    part->setCurrentIndex(static_cast<int>(score.part));
    const QDoubleSpinBox* const verse =
        score.verses > 1 ? addQuantity(dialog, tr("First verse"), 1, score.verses, 1, 0, {}) : nullptr;
    if (!dialog.ask()) {
        return std::nullopt;
    }
    return ScoreChoice{std::to_string(part->currentIndex() + 1),
                       verse != nullptr ? static_cast<int>(verse->value()) : 1};
}

void PhraseCommands::rename() {
    FormDialog dialog(tr("Rename the Phrase"), {}, tr("Rename"), &_roll);
    QLineEdit* const name = dialog.addText(tr("Name"), {});
    name->setText(asText(_book.name()));
    name->selectAll();
    dialog.explain([this, name] {
        const bool isTaken = textIn(name) != _book.name() && _book.names().contains(asText(textIn(name)));
        return isTaken ? tr("Another phrase has that name.") : QString();
    });
    dialog.require([name] { return !textIn(name).empty(); });
    if (dialog.ask()) {
        _book.rename(textIn(name));
    }
}

void PhraseCommands::askSettings() {
    Arrangement phrase = *_book.phrase();
    FormDialog dialog(
        tr("Phrase Settings"),
        tr("Articulation scales the movements into and out of vowels: below 1 is sharper, above 1 smoother."),
        tr("Apply"), &_roll);
    const QDoubleSpinBox* const semitones = addQuantity(dialog, tr("Transpose"), -48, 48, 0, 0, tr(" semitones"));
    const QComboBox* const layer =
        addLayerChoice(dialog, _workbench.catalogue(), tr("Any layer, by pitch and dynamic"), phrase.layer);
    QComboBox* const strategy = dialog.addChoice(tr("Long notes"), {tr("Held vowels fill them"),
                                                                    tr("Diphones reach through their stable parts"),
                                                                    tr("Diphones reach to their cuts")});
    strategy->setCurrentIndex(static_cast<int>(phrase.fitting.strategy));
    const QDoubleSpinBox* const articulation =
        addQuantity(dialog, tr("Articulation"), FittingOptions::sharpestArticulation,
                    FittingOptions::slowestArticulation, phrase.fitting.articulation, 2, {});
    QComboBox* const cost =
        dialog.addChoice(tr("Choose units"), {tr("By their sound"), tr("By their neighbours, with few joins")});
    cost->setCurrentIndex(static_cast<int>(phrase.fitting.cost));
    QComboBox* const joining = dialog.addChoice(tr("Joins"), {tr("Envelopes mix"), tr("Formants slide")});
    joining->setCurrentIndex(static_cast<int>(phrase.fitting.joining));
    QDoubleSpinBox* const variation =
        addQuantity(dialog, tr("Variation of the style"), 0, StyleChoice::lastVariation, phrase.style.variation, 0, {});
    variation->setSpecialValueText(tr("The most typical"));
    variation->setEnabled(!phrase.style.file.empty() && phrase.style.method == StyleMethod::Templates);
    if (dialog.ask()) {
        moveNotes(phrase.sheet, {0, phrase.sheet.notes.size()}, 0, semitones->value());
        phrase.fitting = {static_cast<Fitting>(strategy->currentIndex()), articulation->value(),
                          static_cast<Joining>(joining->currentIndex()), static_cast<UnitCost>(cost->currentIndex())};
        phrase.layer = layer->currentData().toString().toStdString();
        phrase.style.variation = static_cast<int>(variation->value());
        _book.edit(tr("Phrase Settings"), std::move(phrase), _roll.beatAt(_roll.viewport().area.left()));
    }
}

void PhraseCommands::askNoteSettings() {
    const SheetNote first = _roll.sheet().notes.at(_roll.selection().first);
    const Vibrato shown = first.shape.vibrato.value_or(Vibrato{});
    FormDialog dialog(
        tr("Dynamic, Layer and Vibrato"),
        tr("A note is sung from the layer that is nearest to its pitch and its dynamic, unless you choose one."),
        tr("Apply"), &_roll);
    // What the user leaves alone stays as each note has it.
    const auto setter = [](const QDoubleSpinBox* box) {
        return [box, initial = box->value()](double& own, double scale) {
            own = box->value() != initial ? box->value() * scale : own;
        };
    };
    const auto field = [&](const QString& label, double lowest, double highest, double value, int decimals,
                           const QString& unit) {
        return setter(addQuantity(dialog, label, lowest, highest, value, decimals, unit));
    };
    QComboBox* const dynamic = dialog.addChoice(tr("Dynamic"), {});
    QDoubleSpinBox* const percent = addQuantity(dialog, tr("Loudness"), 0, 200, 100 * first.loudness, 0, tr("%"));
    tieToLoudness(dynamic, percent);
    const auto loudness = setter(percent);
    QComboBox* const layer = addLayerChoice(dialog, _workbench.catalogue(), tr("As the phrase"), first.layer);
    const NoteRange range = _roll.selection();
    const std::span selected = std::span(_roll.sheet().notes).subspan(range.first, range.end - range.first);
    for (const auto& [box, agreeing] :
         {std::pair{dynamic, std::ranges::count(selected, first.loudness, &SheetNote::loudness)},
          std::pair{layer, std::ranges::count(selected, first.layer, &SheetNote::layer)}}) {
        if (agreeing < std::ssize(selected)) {
            box->setPlaceholderText(tr("As each note has it"));
            box->setCurrentIndex(-1);
        }
    }
    const auto depth = field(tr("Vibrato depth"), 0, Vibrato::widestCents, shown.cents, 0, tr(" cents"));
    const auto rate = field(tr("Rate"), Vibrato::slowestHz, Vibrato::fastestHz, shown.hz, 1, tr(" Hz"));
    const auto delay = field(tr("Delay"), 0, 10, shown.delay, 2, tr(" s"));
    const auto swelling = field(tr("Swelling"), 0, 10, shown.swelling, 2, tr(" s"));
    const auto fading = field(tr("Fading"), 0, 10, shown.fading, 2, tr(" s"));
    if (dialog.ask()) {
        _editor.changeNotes(tr("Dynamic, Layer and Vibrato"), [&](SheetNote& note) {
            note.layer = layer->currentIndex() >= 0 ? layer->currentData().toString().toStdString() : note.layer;
            Vibrato vibrato = note.shape.vibrato.value_or(Vibrato{});
            loudness(note.loudness, 0.01);
            note.loudness =
                dynamic->currentIndex() >= 0 ? dynamicMarks.at(dynamic->currentIndex()).loudness : note.loudness;
            depth(vibrato.cents, 1);
            rate(vibrato.hz, 1);
            delay(vibrato.delay, 1);
            swelling(vibrato.swelling, 1);
            fading(vibrato.fading, 1);
            note.shape.vibrato = vibrato != Vibrato{} ? std::optional(vibrato) : std::nullopt;
        });
    }
}

void PhraseCommands::askBans() {
    const std::vector<UnitId> bans = _book.bans();
    const Catalogue& catalogue = _workbench.catalogue();
    QStringList names;
    for (const UnitId& unit : bans) {
        names << tr("%1 number %2 in %3")
                     .arg(asText(unit.name), QString::number(unit.occurrence),
                          catalogue.rowOf(unit.take) ? asText(catalogue[unit.take].take.name)
                                                     : QString::number(unit.take));
    }
    FormDialog dialog(tr("Banned Units"), tr("No phrase uses these units unless the bank has nothing else."),
                      tr("Allow Again"), &_roll);
    const QComboBox* const choice = dialog.addChoice(tr("Unit"), names << tr("All of them"));
    if (dialog.ask()) {
        _book.setBanned(choice->currentIndex() < std::ssize(bans) ? std::vector{bans[choice->currentIndex()]} : bans,
                        false);
    }
}

void PhraseCommands::saveAudio() {
    QFileDialog dialog(&_roll, tr("Save Audio"), asText(_book.name()).replace('/', '-') + ".wav",
                       tr("Audio (*.wav *.flac *.aiff)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("wav");
    if (dialog.exec() == QDialog::Accepted) {
        _jobs.report(
            [name = dialog.selectedFiles().constFirst(), song = _roll.rendition().sound.waveform](const Progress&) {
                requireOutsideBanks(asPath(name));
                writeAudio(asPath(name), song->audio());
                return Outcome{tr("Saved %1.").arg(name)};
            });
    }
}

}  // namespace vocalise::gui
