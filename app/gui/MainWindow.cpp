#include "app/gui/MainWindow.h"

#include "app/gui/BankPage.h"
#include "app/gui/Banner.h"
#include "app/gui/Dialogs.h"
#include "app/gui/SingPanel.h"
#include "app/gui/SoundPanel.h"
#include "app/gui/StartPage.h"
#include "app/gui/Strings.h"
#include "app/gui/TakeList.h"
#include "app/gui/TaskBar.h"
#include "app/workflow/Build.h"
#include "app/workflow/Demo.h"
#include "app/workflow/Languages.h"

#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QStackedWidget>
#include <QStandardPaths>
#include <QStatusBar>
#include <QToolBar>
#include <QVBoxLayout>

namespace vocalise::gui {

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent), _banner(new Banner), _pages(new QStackedWidget), _bankPage(new BankPage),
      _toolBar(addToolBar(tr("Bank"))) {
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(_banner);
    layout->addWidget(_pages, 1);
    setCentralWidget(centre);
    _toolBar->setMovable(false);
    _toolBar->toggleViewAction()->setVisible(false);
    addMenus();
    _pages->addWidget(_bankPage);
    auto* taskBar = new TaskBar(_tasks);
    statusBar()->addPermanentWidget(taskBar);
    statusBar()->setMinimumHeight(taskBar->sizeHint().height() + 6);  // or the window would jump when work starts
    setWindowTitle(tr("Vocalise"));
    resize(1280, 720);
    restoreGeometry(QSettings().value("window/geometry").toByteArray());

    connect(&_tasks, &TaskRunner::busyChanged, this, &MainWindow::updateActions);
    connect(&_tasks, &TaskRunner::failed, _banner, &Banner::showError);
    connect(&_tasks, &TaskRunner::cancelled, this, [this] {
        const auto said = [](const Progress&) { return Outcome{tr("Cancelled. Whatever was finished is kept.")}; };
        _folder.empty() ? report(said) : change(_folder, said);
    });
    connect(&_bankPage->soundPanel(), &SoundPanel::playbackFailed, this,
            [this] { _banner->showError(tr("the sound device cannot play")); });
    connect(&_bankPage->singPanel(), &SingPanel::saveRequested, this, &MainWindow::saveSong);
    connect(&_bankPage->singPanel(), &SingPanel::singRequested, this, [this](const Phrase& phrase) {
        sing(asText(phrase.lyrics),
             [phrase](const Bank& bank) { return singPhrase(bank, phrase, engineNames().front()); });
    });
    connect(&_bankPage->takeList(), &TakeList::choiceRequested, this, [this](TakeId take) {
        change(_folder, [folder = _folder, take](const Progress&) {
            Bank::open(folder).choose(take);
            return Outcome{};
        });
    });
    updateActions();
}

void MainWindow::addMenus() {
    const auto add = [this](QMenu* menu, const char* name, const QString& text, const QKeySequence& key,
                            const QString& tip, auto slot) {
        QAction* const action = menu->addAction(text, key, this, slot);
        action->setObjectName(name);
        action->setStatusTip(tip);
        action->setToolTip(tip);
        _commands.append(action);
        return action;
    };
    QMenu* const file = menuBar()->addMenu(tr("&File"));
    const QList<QAction*> openers{add(file, "new", tr("&New Bank…"), QKeySequence::New,
                                      tr("Start an empty bank for your own recordings"), &MainWindow::newBank),
                                  add(file, "open", tr("&Open Bank…"), QKeySequence::Open,
                                      tr("Go on with a bank that you have"), &MainWindow::chooseBank),
                                  add(file, "demo", tr("Open the &Demo"), {},
                                      tr("Try everything on a small, synthetic French voice"), &MainWindow::openDemo)};
    file->addSeparator();
    file->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close)->setMenuRole(QAction::QuitRole);
    _pages->addWidget(new StartPage(openers));

    QMenu* const bank = menuBar()->addMenu(tr("&Bank"));
    _bankCommands = {add(bank, "import", tr("&Import…"), Qt::CTRL | Qt::Key_I, tr("Bring in a folder of recordings"),
                         &MainWindow::importFolder),
                     add(bank, "build", tr("&Build"), Qt::CTRL | Qt::Key_B, tr("Analyse and align whatever is new"),
                         [this] { build(false); }),
                     add(bank, "check", tr("&Check"), Qt::CTRL | Qt::Key_K,
                         tr("List faulty takes and doubtful boundaries"), &MainWindow::check),
                     add(bank, "score", tr("&Sing a Score…"), Qt::CTRL | Qt::Key_G, tr("Sing an ISiS .cfg score"),
                         &MainWindow::chooseScore),
                     add(bank, "export", tr("&Export Labels…"), Qt::CTRL | Qt::Key_E,
                         tr("Write the labels of every chosen take"), &MainWindow::exportLabels)};
    _toolBar->addActions(_bankCommands);
    bank->addSeparator();
    _bankCommands << add(bank, "retrain", tr("&Learn the Voice Again"), {}, tr("Train the aligner afresh, and realign"),
                         [this] { build(true); });

    _bankPage->soundPanel().addActionsTo(*menuBar()->addMenu(tr("&View")));

    QMenu* const tools = menuBar()->addMenu(tr("&Tools"));
    add(tools, "analyse", tr("&Analyse a Recording…"), {}, tr("Write the analyses of one audio file"),
        &MainWindow::analyse);
    add(tools, "transform", tr("&Transform a Recording…"), {}, tr("Change the pitch or length of one audio file"),
        &MainWindow::transform);

    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Vocalise"), this, [this] {
        QMessageBox::about(this, tr("About Vocalise"),
                           tr("Vocalise %1 builds singing-voice databases.\n\nIt is free software under the GNU "
                              "General Public License, version 3 or later.")
                               .arg(VOCALISE_VERSION));
    });
}

void MainWindow::updateActions() {
    for (QAction* action : std::as_const(_commands)) {
        action->setEnabled(!isBusy() && (!_folder.empty() || !_bankCommands.contains(action)));
    }
    _toolBar->setVisible(!_folder.empty());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    QSettings().setValue("window/geometry", saveGeometry());
    QMainWindow::closeEvent(event);
}

void MainWindow::change(const Path& folder, const std::function<Outcome(const Progress&)>& command) {
    struct Result {
        Outcome outcome;
        std::string language;
        std::vector<TakeSummary> takes;
    };
    if (isBusy()) {
        return;
    }
    const auto work = [folder, command](const Progress& progress) {
        Outcome outcome = command(progress);
        const Bank bank = Bank::open(folder);
        return Result{std::move(outcome), bank.language(), summariseTakes(bank)};
    };
    _banner->hide();
    _tasks.run(work, [this, folder](Result result) {
        _folder = folder;
        setWindowTitle(tr("%1 – Vocalise").arg(QDir(QDir(asText(folder)).absolutePath()).dirName()));
        _pages->setCurrentWidget(_bankPage);
        _bankPage->showBank(folder, result.language, std::move(result.takes));
        _bankPage->setFocus();
        updateActions();
        if (!result.outcome.message.isEmpty()) {
            _banner->inform(result.outcome.message, asText(result.outcome.warnings));
        }
    });
}

void MainWindow::report(const std::function<Outcome(const Progress&)>& command) {
    _banner->hide();
    _tasks.run(command, [this](const Outcome& outcome) { _banner->inform(outcome.message, asText(outcome.warnings)); });
}

void MainWindow::sing(const QString& title, const std::function<Song(const Bank&)>& command) {
    if (isBusy()) {
        return;
    }
    const auto work = [folder = _folder, command](const Progress&) {
        const Bank bank = Bank::open(folder);
        Song song = command(bank);
        const QStringList warnings = asText(song.warnings);
        return std::pair(warnings, std::make_shared<const Sound>(soundOfSong(std::move(song), bank.phones())));
    };
    _tasks.run(work, [this, title](const std::pair<QStringList, std::shared_ptr<const Sound>>& result) {
        _bankPage->showSong(title, result.second);
        result.first.isEmpty() ? _banner->hide() : _banner->inform(tr("Sung."), result.first);
    });
}

void MainWindow::openBank(const Path& folder) {
    change(folder, [](const Progress&) { return Outcome{}; });
}

void MainWindow::chooseBank() {
    if (const QString folder = QFileDialog::getExistingDirectory(this, tr("Open a Bank's Folder")); !folder.isEmpty()) {
        openBank(asPath(folder));
    }
}

void MainWindow::newBank() {
    if (const std::optional<NewBankRequest> request = Dialogs::newBank(this)) {
        change(request->folder, [own = *request](const Progress&) {
            static_cast<void>(makeBank(own.folder, own.language, own.phoneSet));
            return Outcome{};
        });
    }
}

void MainWindow::openDemo() {
    const Path folder = asPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) / "demo";
    change(folder, [folder](const Progress& progress) {
        if (!Bank::existsAt(folder)) {
            makeDemoBank(folder, progress);
        }
        return Outcome{
            tr("This voice is synthetic: espeak-ng spoke its takes. Type some French under Lyrics, and press Sing.")};
    });
}

void MainWindow::importFolder() {
    if (const std::optional<ImportOptions> options = Dialogs::importFolder(this)) {
        change(_folder, [folder = _folder, own = *options](const Progress& progress) {
            Bank bank = Bank::open(folder);
            const ImportReport done = importRecordings(bank, own, progress);
            const QString counts = tr("Takes added: %1, updated: %2, unchanged: %3.")
                                       .arg(done.added)
                                       .arg(done.updated)
                                       .arg(done.unchanged);
            return Outcome{done.added + done.updated > 0 ? tr("%1 Build the bank next.").arg(counts) : counts,
                           done.warnings};
        });
    }
}

void MainWindow::build(bool retrain) {
    change(_folder, [folder = _folder, retrain](const Progress& progress) {
        Bank bank = Bank::open(folder);
        const BuildReport done = buildBank(bank, {.retrain = retrain}, progress);
        const QString counts = tr("Takes analysed: %1, aligned: %2.").arg(done.analysed).arg(done.aligned);
        return Outcome{done.analysed + done.aligned > 0 ? counts : tr("There is nothing new to build."), done.warnings};
    });
}

void MainWindow::check() {
    constexpr int boundariesListed = 100;
    const auto work = [folder = _folder](const Progress& progress) {
        constexpr float slightestDoubt = 0.01F;
        CheckReport found = checkBank(Bank::open(folder), boundariesListed, progress);
        std::erase_if(found.findings, [](const TakeFinding& own) { return own.finding.severity < slightestDoubt; });
        return found;
    };
    _tasks.run(work, [this](CheckReport found) {
        found.warnings.empty() ? _banner->hide()
                               : _banner->inform(tr("Takes checked: %1.").arg(found.checked), asText(found.warnings));
        _bankPage->showReport(std::move(found));
    });
}

void MainWindow::exportLabels() {
    if (const std::optional<ExportOptions> options = Dialogs::exportLabels(this)) {
        report([folder = _folder, own = *options](const Progress& progress) {
            const ExportReport done = exportBank(Bank::open(folder), own, progress);
            return Outcome{tr("Files written to %1: %2.").arg(asText(own.folder), QString::number(done.files)),
                           done.warnings};
        });
    }
}

void MainWindow::chooseScore() {
    if (const QString score =
            QFileDialog::getOpenFileName(this, tr("Sing a Score"), {}, tr("ISiS scores (*.cfg);;All files (*)"));
        !score.isEmpty()) {
        singScore(asPath(score));
    }
}

void MainWindow::singScore(const Path& score) {
    sing(asText(score.filename()),
         [score](const Bank& bank) { return vocalise::singScore(bank, score, engineNames().front()); });
}

void MainWindow::saveSong() {
    QFileDialog dialog(this, tr("Save Audio"), "phrase.wav", tr("Audio (*.wav *.flac *.aiff)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("wav");
    if (!isBusy() && dialog.exec() == QDialog::Accepted) {
        report([name = dialog.selectedFiles().constFirst(), song = _bankPage->lastSong()](const Progress&) {
            writeAudio(asPath(name), song->audio);
            return Outcome{tr("Saved %1.").arg(name)};
        });
    }
}

void MainWindow::analyse() {
    if (const std::optional<AnalyseRequest> request = Dialogs::analyse(this)) {
        report([own = *request](const Progress& progress) {
            const AnalysisSummary found = analyseRecording(own, progress);
            const auto number = [](double value, int decimals) { return QLocale().toString(value, 'f', decimals); };
            return Outcome{tr("Analysed %1: %2% voiced, with medians of f0 %3 Hz, VUF %4 kHz and Rd %5.")
                               .arg(asText(own.audio.filename()), number(100 * found.voicedShare, 0),
                                    number(found.f0, 1), number(found.vuf / 1000, 1), number(found.rd, 2)),
                           found.warnings};
        });
    }
}

void MainWindow::transform() {
    if (const std::optional<TransformRequest> request = Dialogs::transform(this)) {
        report([own = *request](const Progress& progress) {
            return Outcome{tr("Saved %1.").arg(asText(own.output)), transformRecording(own, progress)};
        });
    }
}

}  // namespace vocalise::gui
