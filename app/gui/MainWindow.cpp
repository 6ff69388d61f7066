#include "app/gui/MainWindow.h"

#include "app/gui/StartPage.h"
#include "app/gui/annotate/AnnotatePage.h"
#include "app/gui/annotate/MarkLegend.h"
#include "app/gui/common/Appearance.h"
#include "app/gui/common/Banner.h"
#include "app/gui/common/CommandList.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/TaskBar.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/overview/OverviewPage.h"
#include "app/gui/record/RecordPage.h"
#include "app/gui/sing/SingPage.h"
#include "app/workflow/exchange/DroppedFiles.h"

#include "app/gui/live/LivePage.h"
#include <QActionGroup>
#include <QDropEvent>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

namespace vocalise::gui {

namespace {

constexpr int noticeMs = 10000;

}  // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent), _banner(new Banner), _toolBar(iconBar()), _pages(new QStackedWidget) {
    addHistoryCommands();
    addPages();
    addWindowCommands();
    addToolBar();
    addStatusBar();
    auto* centre = new QWidget;
    stack(centre, {_toolBar, rule(), _pages, _banner}, _pages);
    setCentralWidget(centre);
    setAcceptDrops(true);
    setWindowTitle(tr("Vocalise"));
    resize(1280, 720);
    restoreGeometry(QSettings().value("window/geometry").toByteArray());

    connect(&_workbench.catalogue(), &Catalogue::reset, this, &MainWindow::showBank);
    connect(&_workbench, &Workbench::failed, _banner, &Banner::showError);
    connect(&*_soundCommands, &SoundCommands::failed, _banner, &Banner::showError);
    connect(&_workbench, &Workbench::recovered, this, [this](const std::vector<std::string>& notes) {
        _banner->inform(tr("The last recording session was interrupted."), asText(notes));
    });
    connect(&_workbench.history(), &QUndoStack::indexChanged, _banner, [this] {
        if (_workbench.history().count() > 0) {
            _banner->dismissError();
        }
    });
    connect(&_jobs, &Jobs::started, _banner, &QWidget::hide);
    connect(&_jobs, &Jobs::finished, this, [this](const Outcome& outcome) {
        if (!outcome.message.isEmpty()) {
            _banner->inform(outcome.message, asText(outcome.warnings));
        }
    });
}

MainWindow::~MainWindow() {
    _workbench.history().disconnect();
    delete takeCentralWidget();  // the pages refer to the members
}

void MainWindow::addHistoryCommands() {
    QUndoStack& history = _workbench.history();
    QAction* const undo = _commands.add(
        Menu::Edit, {"undo", tr("&Undo"), QKeySequence::Undo, tr("Undo the last edit"), "undo"}, [this, &history] {
            showPageOf(history.command(history.index() - 1));
            statusBar()->showMessage(tr("Undone: %1").arg(history.undoText()), noticeMs);
            history.undo();
        });
    QAction* const redo = _commands.add(
        Menu::Edit, {"redo", tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, tr("Make the undone edit again"), "redo"},
        [this, &history] {
            showPageOf(history.command(history.index()));
            statusBar()->showMessage(tr("Redone: %1").arg(history.redoText()), noticeMs);
            history.redo();
        });
    const auto update = [&history, undo, redo] {
        undo->setEnabled(history.canUndo());
        redo->setEnabled(history.canRedo());
        undo->setText(tr("&Undo %1").arg(history.undoText()));
        redo->setText(tr("&Redo %1").arg(history.redoText()));
    };
    connect(&history, &QUndoStack::indexChanged, this, update);
    update();
    _commands.separate(Menu::Edit);
}

void MainWindow::showPageOf(const QUndoCommand* edit) {
    _commands[PhraseBook::hasMade(edit) ? "singPage" : "annotatePage"]->trigger();
}

void MainWindow::addPages() {
    const QList<Command> pages{
        {"recordPage", tr("Record"), Qt::ALT | Qt::Key_1, tr("Record takes"), "record"},
        {"annotatePage", tr("Annotate"), Qt::ALT | Qt::Key_2, tr("Review and correct the takes"), "annotate"},
        {"singPage", tr("Sing"), Qt::ALT | Qt::Key_3, tr("Hear the bank sing"), "sing"},
        {"overviewPage", tr("Overview"), Qt::ALT | Qt::Key_4, tr("See what the bank covers, and how the voice held up"),
         "overview"},
        {"livePage", tr("Live"), Qt::ALT | Qt::Key_5, tr("Play the bank with a mouse, a pen or a MIDI keyboard"),
         "live"}};
    auto* group = new QActionGroup(this);
    for (const Command& page : pages) {
        _pageActions << group->addAction(
            _commands.addToggle(Menu::View, page, [this, index = static_cast<int>(_pageActions.size())](bool) {
                if (_pages->currentIndex() != index) {
                    _pages->setCurrentIndex(index);
                    _pages->currentWidget()->setFocus();
                }
            }));
        _pageActions.back()->setEnabled(false);
    }
    _commands.separate(Menu::View);
    _soundCommands.emplace(_commands);

    _record = new RecordPage(_workbench, _jobs, _commands);
    _annotate = new AnnotatePage(_workbench, _jobs, _commands, *_soundCommands);
    _sing = new SingPage(_workbench, _jobs, _commands, *_soundCommands);
    _overview = new OverviewPage(_workbench, _commands);
    _live = new LivePage(_workbench);
    auto* recent = new QMenu(tr("Open &Recent"), this);
    _commands.menu(Menu::File).insertMenu(_commands["demo"], recent);
    _start = new StartPage({_commands["new"], _commands["open"], _commands["import"], _commands["demo"]}, *recent);
    for (QWidget* page : std::initializer_list<QWidget*>{_record, _annotate, _sing, _overview, _live, _start}) {
        _pages->addWidget(page);
    }
    _pages->setCurrentWidget(_start);

    connect(_start, &StartPage::bankChosen, this, [this](const QString& folder) { openBank(asPath(folder)); });
    connect(&_bankCommands, &BankCommands::checked, this, [this] {
        _commands["annotatePage"]->trigger();
        _annotate->showReview();
    });
    _annotate->placeAbove(_sing->followBar());
    connect(_annotate, &AnnotatePage::diphoneWanted, _sing, &SingPage::tryDiphone);
    connect(_sing, &SingPage::unitRequested, this, [this](const SungUnit& unit) {
        _commands["annotatePage"]->trigger();
        _annotate->showSpot(unit.id.take, {unit.sourceStart, unit.sourceEnd}, unit.segment);
    });
    connect(_overview, &OverviewPage::searchRequested, this, [this](const QString& query, const QString& layer) {
        _commands["annotatePage"]->trigger();
        _annotate->find(query, layer);
    });
    connect(_overview, &OverviewPage::takeRequested, this, [this](TakeId take) {
        _commands["annotatePage"]->trigger();
        _annotate->leaveSheet();
        _workbench.openTake(take);
    });
    connect(_overview, &OverviewPage::sheetRequested, this, [this](UnitName unit, const QString& layer) {
        _commands["annotatePage"]->trigger();
        _annotate->showSheet(unit, layer);
    });
}

void MainWindow::addWindowCommands() {
    _commands.separate(Menu::View);
    _commands.addChoice(Menu::View, "appearance",
                        {{"systemColours", tr("System Colours"), {}, tr("Be light or dark as the desktop is")},
                         {"light", tr("Light"), {}, tr("Use the light theme")},
                         {"dark", tr("Dark"), {}, tr("Use the dark theme")}},
                        [](int index) { applyAppearance(static_cast<Appearance>(index)); });
    _commands.separate(Menu::File);
    _commands
        .add(Menu::File, {"quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, tr("Leave; every edit is already stored")},
             [this] { close(); })
        ->setMenuRole(QAction::QuitRole);
    _commands.add(Menu::Help,
                  {"commands", tr("&Commands and Keys…"), Qt::Key_F1, tr("Search every command, and change its key")},
                  [this] { CommandList(_commands, this).ask(); });
    _commands.add(Menu::Help, {"about", tr("&About Vocalise"), {}, tr("Show the version and the licence")}, [this] {
        QMessageBox::about(this, tr("About Vocalise"),
                           tr("Vocalise %1 builds singing-voice databases.\n\nIt is free software under the GNU "
                              "General Public License, version 3 or later.")
                               .arg(VOCALISE_VERSION));
    });
}

void MainWindow::addToolBar() {
    _toolBar->setAccessibleName(tr("Pages and bank"));
    _toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    _toolBar->setIconSize({18, 18});
    _toolBar->addActions(_pageActions);
    _toolBar->addWidget(spring());
    _toolBar->addActions({_commands["import"], _commands["build"], _commands["check"], _commands["export"]});
    _toolBar->hide();
}

void MainWindow::addStatusBar() {
    auto* taskBar = new TaskBar(_jobs.runner());
    auto* legend = new MarkLegend;
    QLabel* const state = hintLabel("storeState");
    state->setWordWrap(false);
    for (QWidget* widget : std::initializer_list<QWidget*>{taskBar, state, legend}) {
        statusBar()->addPermanentWidget(widget);
    }
    legend->hide();
    statusBar()->setContentsMargins(4, 0, 6, 0);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setFixedHeight(taskBar->sizeHint().height() + 4);  // or the window would jump when work starts
    connect(_pages, &QStackedWidget::currentChanged, legend,
            [this, legend] { legend->setVisible(_pages->currentWidget() == _annotate); });
    connect(&_workbench, &Workbench::notice, this,
            [this](const QString& text) { statusBar()->showMessage(text, noticeMs); });
    connect(&_workbench, &Workbench::busyChanged, state, [this, state] {
        const QString idle = _workbench.history().count() > 0 ? tr("All edits stored") : QString();
        state->setText(_workbench.isComputing() ? tr("Working on the take…")
                                                : (_workbench.isStoring() ? tr("Storing…") : idle));
    });
}

void MainWindow::showBank(bool isAnotherBank) {
    if (!isAnotherBank) {
        return;
    }
    const Path& folder = _workbench.catalogue().folder();
    setWindowTitle(tr("%1 – Vocalise").arg(asText(folder.filename())));
    _start->remember(asText(folder));
    _toolBar->show();
    if (_workbench.catalogue().isReadOnly()) {
        _banner->inform(
            tr("This bank is read-only, or its disk is full. You can listen, sing and export, but not edit."));
    }
    for (QAction* action : std::as_const(_pageActions)) {
        action->setEnabled(true);
    }
    _commands[_workbench.catalogue().takes().empty() ? "recordPage" : "annotatePage"]->trigger();
}

void MainWindow::singScore(const Path& score) {
    _sing->singScore(score);
}

bool MainWindow::isBusy() const {
    return _jobs.isBusy() || _workbench.isBusy() || _annotate->isBusy() || _live->isBusy() || _sing->isBusy() ||
           _overview->isBusy() || _record->controller().isBusy() || _upkeep.isBusy();
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::ActivationChange && isActiveWindow() && !_jobs.isBusy() &&
        _pages->currentWidget() != _record && _pages->currentWidget() != _live) {
        _workbench.catchUp();  // the user may have changed the bank on the command line
    }
    QMainWindow::changeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    QSettings().setValue("window/geometry", saveGeometry());
    QMainWindow::closeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile)) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    std::vector<Path> paths;
    for (const QUrl& url : event->mimeData()->urls()) {
        paths.push_back(asPath(url.toLocalFile()));
    }
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // The drop is handled later, since a dialog shown here would block the program that the files came from.
    QTimer::singleShot(0, this, [this, dropped = DroppedFiles::sort(paths)] {
        if (!dropped.bank.empty()) {
            openBank(dropped.bank);
        } else if (dropped.recordings) {
            _bankCommands.importFolder(*dropped.recordings);
        } else if (dropped.score.empty()) {
            _banner->showError(tr("that is not a bank, a recording, a prompt table, a label file or a score"));
        } else if (_workbench.catalogue().folder().empty()) {
            _banner->showError(tr("open a bank to sing this score with"));
        } else {
            singScore(dropped.score);
        }
    });
}

}  // namespace vocalise::gui
