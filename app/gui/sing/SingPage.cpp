#include "app/gui/sing/SingPage.h"

#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/session/Jobs.h"
#include "app/gui/sing/SingPanel.h"
#include "app/gui/sound/SoundCommands.h"

#include <QFileDialog>
#include <QStackedWidget>

namespace vocalise::gui {

SingPage::SingPage(Workbench& workbench, Jobs& jobs, Commands& commands, SoundCommands& sound)
    : _workbench(workbench), _jobs(jobs), _commands(commands), _sound(sound), _phrase(new SingPanel),
      _panel(new SoundPanel("songView")), _empty(new EmptyState("singHint")), _states(new QStackedWidget) {
    jobs.guard(
        commands.add(Menu::Bank, {"score", tr("&Sing a Score…"), Qt::CTRL | Qt::Key_G, tr("Sing an ISiS .cfg score")},
                     [this] {
                         const QString score = QFileDialog::getOpenFileName(this, tr("Sing a Score"), {},
                                                                            tr("ISiS scores (*.cfg);;All files (*)"));
                         if (!score.isEmpty()) {
                             singScore(asPath(score));
                         }
                     }),
        Jobs::Needs::Bank);
    sound.serve(*_panel);
    _states->addWidget(_empty);
    _states->addWidget(_panel);
    stack(this, {_phrase, rule(), _states}, _states);
    setFocusProxy(_phrase);
    connect(&workbench.catalogue(), &Catalogue::reset, this, &SingPage::showBank);
    connect(_phrase, &SingPanel::saveRequested, this, &SingPage::save);
    connect(_phrase, &SingPanel::singRequested, this, [this](const Phrase& phrase) {
        sing([phrase](const Bank& bank) { return singPhrase(bank, phrase, engineNames().front()); });
    });
}

void SingPage::showBank(bool isAnotherBank) {
    const Catalogue& catalogue = _workbench.catalogue();
    if (isAnotherBank) {
        _phrase->setLanguage(catalogue.language());
        _phrase->setCanSave(false);
        _states->setCurrentWidget(_empty);
    }
    if (std::ranges::any_of(catalogue.takes(),
                            [](const TakeSummary& own) { return own.state > TakeState::NotBuilt; })) {
        _empty->present(tr("Hear what you have"), tr("Type some lyrics above and press Sing, or open a score."),
                        {_commands["score"]});
    } else if (catalogue.takes().empty()) {
        _empty->present(tr("This bank cannot sing yet"), tr("Record or import some takes, and build it."),
                        {_commands["recordPage"], _commands["import"]});
    } else {
        _empty->present(tr("This bank cannot sing yet"), tr("Build it first."), {_commands["build"]});
    }
}

void SingPage::singScore(const Path& score) {
    _commands["singPage"]->trigger();
    sing([score](const Bank& bank) { return vocalise::singScore(bank, score, engineNames().front()); });
}

void SingPage::sing(const std::function<Song(const Bank&)>& command) {
    const auto work = [folder = _workbench.catalogue().folder(), command](const Progress&) {
        const Bank bank = Bank::open(folder);
        Song song = command(bank);
        const Outcome outcome{song.warnings.empty() ? QString() : tr("Sung."), song.warnings};
        return std::pair(outcome, soundOfSong(std::move(song), bank.phones()));
    };
    _jobs.run(work, [this](std::pair<Outcome, Sound> result) {
        _states->setCurrentWidget(_panel);
        _panel->view().setSound(std::move(result.second));
        _phrase->setCanSave(true);
        emit _jobs.finished(result.first);
        if (isVisible()) {
            _sound.play(_panel->view().times());
        }
    });
}

void SingPage::save() {
    QFileDialog dialog(this, tr("Save Audio"), "phrase.wav", tr("Audio (*.wav *.flac *.aiff)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("wav");
    if (dialog.exec() == QDialog::Accepted) {
        _jobs.report(
            [name = dialog.selectedFiles().constFirst(), song = _panel->view().sound().waveform](const Progress&) {
                writeAudio(asPath(name), song->audio());
                return Outcome{tr("Saved %1.").arg(name)};
            });
    }
}

}  // namespace vocalise::gui
