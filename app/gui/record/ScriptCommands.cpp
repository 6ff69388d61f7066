#include "app/gui/record/ScriptCommands.h"

#include "app/gui/Dialogs.h"
#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/record/ScriptWizard.h"
#include "app/workflow/record/Split.h"
#include "app/workflow/script/PickUps.h"
#include "app/workflow/script/ScriptSources.h"
#include "recording/language/Language.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>

namespace vocalise::gui {

ScriptCommands::ScriptCommands(QWidget& page, Workbench& workbench, Jobs& jobs, Commands& commands,
                               std::function<ScriptLine()> currentLine)
    : _page(page), _workbench(workbench), _jobs(jobs), _commands(commands), _currentLine(std::move(currentLine)) {
    const auto add = [&](const Command& command, const std::function<void()>& run) {
        jobs.guard(commands.add(Menu::Record, command, run), Jobs::Needs::Bank);
    };
    add({"addPrompts", tr("&Add Prompts…"), {}, tr("Write a script, import a recording list, or add a layer"), "new"},
        [this] { addPrompts(); });
    add({"strikeWord",
         tr("S&trike a Word…"),
         {},
         tr("Take a word out of the script, and cover its diphones with others")},
        [this] { strikeWord(); });
    add({"pickUps",
         tr("Pick-&ups"),
         {},
         tr("Leave only the fewest prompts that fill what is missing or faulty"),
         "check"},
        [this] {
            change([](Bank& bank, const Progress& progress) {
                const std::size_t count = planPickUps(bank, progress).size();
                return Outcome{count > 0 ? tr("Prompts left to record: %1. The other open ones are skipped.").arg(count)
                                         : tr("Nothing is missing.")};
            });
        });
    add({"reopenSkipped", tr("Take &Back Skipped Prompts"), {}, tr("Make every skipped prompt open again")}, [this] {
        change([](Bank& bank, const Progress&) {
            return Outcome{tr("Prompts taken back: %1.").arg(reopenSkipped(bank))};
        });
    });
    add({"importGuide", tr("Import a &Guide Track…"), {}, tr("Give a layer a track to sing along with")},
        [this] { importGuideTrack(); });
    add({"splitRecording",
         tr("Split a Long Recording…"),
         {},
         tr("Cut a recording made elsewhere into takes of the script")},
        [this] { split(); });
}

void ScriptCommands::change(const std::function<Outcome(Bank&, const Progress&)>& work) {
    const Path& folder = _workbench.catalogue().folder();
    _commands["recordPage"]->trigger();
    _jobs.change(folder, [folder, work](const Progress& progress) {
        Bank bank = Bank::open(folder);
        return work(bank, progress);
    });
}

void ScriptCommands::addPrompts() {
    if (const std::optional<ScriptDraft> draft = ScriptWizard::ask(&_page, _workbench.catalogue())) {
        change([own = *draft](Bank& bank, const Progress&) {
            return Outcome{tr("Prompts added: %1.").arg(addToScript(bank, own).size()), own.warnings};
        });
    }
}

void ScriptCommands::strikeWord() {
    FormDialog dialog(tr("Strike a Word"),
                      tr("The prompts that have it are replaced, and no later script uses it. Takes are kept."),
                      tr("Strike"), &_page);
    QLineEdit* const word = dialog.addText(tr("Word"), {});
    const QLineEdit* list = dialog.addPath(
        tr("Word list"), FormDialog::Choose::FileToOpen, {},
        languageOf(_workbench.catalogue().language()).hasWordList() ? tr("The language's own") : QString());
    word->setText(asText(_currentLine().prompt.text).section(' ', 0, 0));
    dialog.require([&] { return !textIn(word).empty(); });
    if (dialog.ask()) {
        change([struck = textIn(word), words = pathIn(list)](Bank& bank, const Progress& progress) {
            QStringList added;
            std::vector<std::string> warnings;
            for (const ScriptLine& line : strikeFromScript(bank, {&struck, 1}, words, progress, &warnings)) {
                added << asText(line.prompt.text);
            }
            return Outcome{added.isEmpty() ? tr("Struck.") : tr("Added in its place: %1.").arg(added.join(", ")),
                           warnings};
        });
    }
}

void ScriptCommands::importGuideTrack() {
    FormDialog dialog(tr("Import a Guide Track"),
                      tr("Its OREMO timing file is read too, if a .txt of the same name lies beside it."), tr("Import"),
                      &_page);
    const QLineEdit* track = dialog.addPath(tr("Track"), FormDialog::Choose::FileToOpen, Dialogs::audioFilter());
    QLineEdit* const layer = dialog.addText(tr("Layer"), asText(Layer{}.name));
    layer->setText(asText(_currentLine().layer.name));
    if (dialog.ask()) {
        change([audio = pathIn(track), name = textIn(layer).empty() ? Layer{}.name : textIn(layer)](Bank& bank,
                                                                                                    const Progress&) {
            importGuide(bank, audio, {name});
            return Outcome{
                tr("The layer %1 has its guide track. Choose Guide track above the singer's view to hear it.")
                    .arg(asText(name))};
        });
    }
}

void ScriptCommands::split() {
    FormDialog dialog(tr("Split a Long Recording"),
                      tr("The prompts must be sung in the script's order, with pauses between them. Repeats, a few "
                         "gaps and talk are allowed for."),
                      tr("Split"), &_page);
    const QLineEdit* audio = dialog.addPath(tr("Recording"), FormDialog::Choose::FileToOpen, Dialogs::audioFilter());
    const QComboBox* channel = Dialogs::addChannel(dialog);
    const QLineEdit* microphones = Dialogs::addMicrophones(dialog);
    const ScriptLine current = _currentLine();
    const QComboBox* start = dialog.addChoice(
        tr("It starts with"), {tr("The first prompt that has no take"),
                               tr("The selected prompt: %1").arg(asText(current.prompt.text).left(40))});
    QDoubleSpinBox* const pause = dialog.addNumber(tr("Shortest pause, s"), 0.2, 10, SplitOptions{}.pauseSeconds);
    pause->setSingleStep(0.1);
    if (dialog.ask()) {
        const SplitOptions options{pathIn(audio),
                                   {},
                                   start->currentIndex() > 0 ? current.name : "",
                                   pause->value(),
                                   Dialogs::channelIn(channel),
                                   false,
                                   Dialogs::microphonesIn(microphones)};
        change([options](Bank& bank, const Progress& progress) {
            const SplitReport report = splitRecording(bank, options, progress);
            return Outcome{tr("Takes added: %1. Build the bank next.").arg(report.added), report.warnings};
        });
    }
}

}  // namespace vocalise::gui
