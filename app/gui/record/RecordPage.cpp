#include "app/gui/record/RecordPage.h"

#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/record/ScriptModel.h"

#include <QComboBox>
#include <QGuiApplication>
#include <QHeaderView>
#include <QProgressBar>
#include <QScreen>
#include <QShowEvent>
#include <QSpinBox>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>
#include <QTreeView>

namespace vocalise::gui {

RecordPage::RecordPage(Workbench& workbench, Jobs& jobs, Commands& commands)
    : _workbench(workbench), _commands(commands), _controller(workbench), _model(new ScriptModel(this)),
      _list(listView("script", tr("The script"))), _summary(new ElidedLabel("scriptSummary")),
      _progress(new QProgressBar), _flow(new QComboBox), _guide(new QComboBox), _tempo(new QSpinBox),
      _singer(new SingerView), _singerWindow(new SingerView), _states(new QStackedWidget),
      _empty(new EmptyState("recordHint")) {
    addCommands();
    _scriptCommands.emplace(*this, workbench, jobs, commands, [this] {
        const RecordingSession* const session = _controller.session();
        return session != nullptr && !session->lines().empty() ? session->lines()[session->current()] : ScriptLine{};
    });
    _states->addWidget(_empty);
    _states->addWidget(rememberedSplitter("record", Qt::Horizontal, scriptPane(), singerPane(), {330, 950}, 1));
    stack(this, {_states}, _states);
    setFocusProxy(_list);
    _singerWindow->setObjectName("singerWindow");
    _singerWindow->setParent(this, Qt::Window);

    connect(&_controller, &RecordingController::sessionReplaced, this, [this] {
        _model->setSession(_controller.session());
        follow();
        tell();
        if (_controller.session() != nullptr) {
            const std::vector<ScriptLine>& lines = _controller.session()->lines();
            _list->setColumnHidden(ScriptModel::LayerName, std::ranges::all_of(lines, [&](const ScriptLine& own) {
                                       return own.layer == lines.front().layer;
                                   }));
        }
        showSession();
    });
    connect(&workbench.catalogue(), &Catalogue::reset, this,
            [this](bool isAnotherBank) { _hasCheckedSound = _hasCheckedSound && !isAnotherBank; });
    connect(&_controller, &RecordingController::changed, this, &RecordPage::showSession);
    connect(&_controller, &RecordingController::ticked, this, &RecordPage::follow);
    connect(&_controller, &RecordingController::judged, this, &RecordPage::showVerdict);
    connect(&_controller, &RecordingController::microphoneTroubleChanged, this, &RecordPage::showTrouble);
    connect(&_controller, &RecordingController::soundChecked, this, [this](const SoundCheck& check) {
        const bool isGood = check.problems.empty();
        tell(isGood ? tr("The sound is good") : tr("Check the sound"), asText(describe(check)),
             isGood ? SingerView::Tone::Good : SingerView::Tone::Bad);
    });
    connect(
        _singerWindow, &SingerView::closed, this, [this] { setDetached(false); }, Qt::QueuedConnection);
    showSession();
}

void RecordPage::addCommands() {
    const auto add = [this](const Command& command, const std::function<void(RecordingSession&)>& run) {
        _transport << _commands.add(Menu::Record, command, [this, run] { run(*_controller.session()); });
        _transport.back()->setAutoRepeat(false);  // a pedal that is held down must not repeat
    };
    add({"record", tr("&Record"), Qt::Key_Space, tr("Start a take; or end it, and move on"), "dot"},
        [this](RecordingSession&) { press(); });
    add({"redoTake", tr("Re&do"), Qt::Key_Backspace, tr("Record the last prompt again"), "realign"},
        [this](RecordingSession& session) {
            _controller.stopListening();
            session.redo();
        });
    add({"skipPrompt", tr("S&kip"), Qt::Key_N, tr("Leave this prompt out and move on, or take a skipped one back"),
         "skip"},
        &RecordingSession::skip);
    add({"listenBack", tr("&Listen Back"), Qt::Key_P,
         tr("Hear the take just recorded, or that of the prompt you have gone to"), "play"},
        [this](RecordingSession&) { _controller.listenBack(); });
    add({"halt", tr("&Halt"), Qt::Key_Escape, tr("Stop, keep what was recorded, and stay on this prompt")},
        [this](RecordingSession& session) {
            _controller.stopListening();
            session.halt();
        });
    add({"soundCheck", tr("Sound &Check"), Qt::Key_C, tr("Measure the room and the level, against the earlier takes"),
         "annotate"},
        [this](RecordingSession& session) {
            _hasCheckedSound = true;
            session.checkSound();
        });
    _commands.separate(Menu::Record);
    _commands.add(Menu::Record,
                  {"setUp",
                   tr("&Set Up…"),
                   {},
                   tr("Choose and name the microphones, and set the rate and the depth"),
                   "settings"},
                  [this] {
                      if (RecordingSession* const session = _controller.session()) {
                          session->halt();
                      }
                      if (RecordingSettings settings = _controller.settings(); settings.ask(this)) {
                          _hasCheckedSound = _hasCheckedSound && settings.input == _controller.settings().input;
                          _controller.setSettings(settings);
                      }
                  });
    _commands.addToggle(Menu::Record,
                        {"detach", tr("Singer's &Window"), Qt::Key_F11,
                         tr("Show the singer's view in a window of its own, on a second screen if there is one"),
                         "detach"},
                        [this](bool on) { setDetached(on); });
    _commands.separate(Menu::Record);
    _singerWindow->addActions(_transport + QList{_commands["detach"]});
}

QWidget* RecordPage::scriptPane() {
    _list->setModel(_model);
    _list->header()->setStretchLastSection(false);
    _list->header()->setSectionResizeMode(ScriptModel::PromptText, QHeaderView::Stretch);
    _list->setColumnWidth(ScriptModel::LayerName, 8 * fontMetrics().horizontalAdvance('0'));
    _list->setColumnWidth(ScriptModel::State, 15 * fontMetrics().horizontalAdvance('0'));
    _list->setContextMenuPolicy(Qt::ActionsContextMenu);
    _list->addActions({_commands["listenBack"], _commands["skipPrompt"], _commands["strikeWord"]});
    _progress->setTextVisible(false);
    _progress->setFixedHeight(6);
    _progress->setAccessibleName(tr("Prompts recorded"));
    QToolBar* const bar = iconBar();
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->addActions({_commands["addPrompts"], _commands["pickUps"]});
    auto* top = new QWidget;
    QVBoxLayout* const column = stack(top, {_summary, _progress}, nullptr);
    column->setContentsMargins(8, 2, 8, 8);
    column->setSpacing(6);
    auto* pane = new QWidget;
    stack(pane, {bar, top, _list}, _list);
    connect(_list->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& row) {
        if (row.isValid() && _controller.session() != nullptr &&
            row.row() != static_cast<int>(_controller.session()->current())) {
            _controller.session()->goTo(row.row());
        }
    });
    return pane;
}

QWidget* RecordPage::singerPane() {
    _flow->addItems({tr("Cut by key"), tr("Hands-free, by beat"), tr("Hands-free, by silence")});
    _guide->addItems({tr("No guide"), tr("Reference tone"), tr("Metronome"), tr("Guide track"), tr("Imitate a bank")});
    _flow->setCurrentIndex(static_cast<int>(_controller.settings().session.flow));
    _guide->setCurrentIndex(static_cast<int>(_controller.settings().session.guide.guide));
    _tempo->setRange(20, 300);
    _tempo->setSuffix(tr(" bpm"));
    _tempo->setKeyboardTracking(false);
    QToolBar* const choices = iconBar();
    choices->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    for (const auto& [field, name, purpose] :
         {std::tuple<QWidget*, const char*, QString>{_flow, "flow", tr("What ends a take")},
          {_guide, "guide", tr("What the singer hears")},
          {_tempo, "tempo", tr("Beats a minute, a syllable to each")}}) {
        field->setObjectName(name);
        field->setAccessibleName(purpose);
        field->setToolTip(purpose);
        choices->addWidget(field);
        choices->addWidget(plainLabel("gap", " "));
    }
    choices->addWidget(spring());
    choices->addActions({_commands["soundCheck"], _commands["setUp"], _commands["detach"]});
    auto* transport = new QWidget;
    auto* row = new QHBoxLayout(transport);
    row->setContentsMargins(8, 5, 8, 5);
    row->setAlignment(Qt::AlignCenter);
    for (const char* name : {"record", "redoTake", "skipPrompt", "listenBack"}) {
        QToolButton* const button = buttonFor(_commands[name], true);
        button->setMinimumSize(8 * fontMetrics().height(), 2 * fontMetrics().height() + 4);
        row->addWidget(button);
    }
    auto* pane = new QWidget;
    stack(pane, {choices, rule(), _singer, rule(), transport}, _singer);
    connect(_flow, &QComboBox::activated, this, &RecordPage::applyChoices);
    connect(_guide, &QComboBox::activated, this, &RecordPage::applyChoices);
    connect(_tempo, &QSpinBox::valueChanged, this, &RecordPage::applyChoices);
    connect(_tempo, &QSpinBox::editingFinished, this, [this] { _list->setFocus(); });
    return pane;
}

void RecordPage::applyChoices() {
    RecordingSettings settings = _controller.settings();
    settings.session.flow = static_cast<Flow>(_flow->currentIndex());
    settings.session.guide.guide = static_cast<Guide>(_guide->currentIndex());
    settings.session.guide.pace.beatsPerMinute = _tempo->value();
    _controller.setSettings(settings);
    if (_tempo->hasFocus() && QGuiApplication::mouseButtons() != Qt::NoButton) {
        _list->setFocus();  // or the field would take the key that records
    }
    showSession();
}

void RecordPage::setDetached(bool detached) {
    _commands["detach"]->setChecked(detached);
    if (!detached) {
        _singerWindow->hide();
        return;
    }
    QList<QScreen*> others = QGuiApplication::screens();
    others.removeAll(screen());
    _singerWindow->setGeometry(others.isEmpty() ? window()->geometry().marginsRemoved({60, 60, 60, 60})
                                                : others.front()->geometry());
    others.isEmpty() ? _singerWindow->showNormal() : _singerWindow->showFullScreen();
    _singerWindow->setFocus();
}

void RecordPage::follow() {
    for (SingerView* view : {_singer, _singerWindow}) {
        view->follow(_controller.session());
    }
}

void RecordPage::tell(const QString& headline, const QString& details, SingerView::Tone tone) {
    for (SingerView* view : {_singer, _singerWindow}) {
        view->tell(headline, details, tone);
    }
}

void RecordPage::press() {
    _controller.stopListening();
    if (_controller.session()->phase() == RecordingSession::Phase::Ready && !_hasCheckedSound) {
        _commands["soundCheck"]->trigger();
    } else {
        _controller.session()->press();
    }
}

void RecordPage::showSession() {
    const RecordingSession* const session = _controller.session();
    const bool hasScript = session != nullptr && !session->lines().empty();
    for (QAction* action : std::as_const(_transport)) {
        const bool needsMicrophone = action != _commands["skipPrompt"] && action != _commands["listenBack"];
        action->setEnabled(isVisible() && hasScript && (!needsMicrophone || session->input() != nullptr));
    }
    _commands["detach"]->setEnabled(isVisible() && hasScript);
    _states->setCurrentIndex(hasScript ? 1 : 0);
    if (!hasScript) {
        session == nullptr
            ? _empty->present({}, {})
            : _empty->present(
                  tr("Start with a script"),
                  tr("It says what the singer is to sing. Vocalise writes one for your "
                     "language, or reads a recording list."),
                  {_commands["addPrompts"], _commands[_workbench.catalogue().takes().empty() ? "import" : "pickUps"]});
        return;
    }
    const bool isReady = session->phase() <= RecordingSession::Phase::Ready;
    if (std::exchange(_wasReady, isReady) && !isReady) {
        tell();  // or the last verdict would seem to be of the new take
    }
    _commands["record"]->setIconText(isReady ? tr("Record") : tr("Stop"));
    _commands["record"]->setIcon(isReady ? iconNamed("dot", QPalette::BrightText) : iconNamed("stop"));
    showProgress(*session);
}

void RecordPage::showProgress(const RecordingSession& session) {
    const Pace& pace = _controller.settings().session.guide.pace;
    int good = 0;
    int recorded = 0;
    int left = 0;
    double seconds = 0;
    for (std::size_t line = 0; line < session.lines().size(); ++line) {
        good += session.statusOf(line).isGood() ? 1 : 0;
        recorded += session.statusOf(line).isRecorded() ? 1 : 0;
        const bool isLeft = !session.lines()[line].skipped && !session.statusOf(line).isRecorded();
        left += isLeft ? 1 : 0;
        seconds += isLeft ? pace.secondsFor(session.lines()[line].beats) : 0;
    }
    const QString done =
        recorded > good ? tr("%1 good, %2 not checked").arg(good).arg(recorded - good) : tr("%1 good").arg(good);
    _summary->setText(left > 0 ? tr("%1, %2 left: about %3 min").arg(done).arg(left).arg(std::ceil(seconds / 60))
                               : tr("%1, none left").arg(done));
    _progress->setRange(0, std::max(1, recorded + left));
    _progress->setValue(recorded);
    const QString key = _commands["record"]->shortcut().toString(QKeySequence::NativeText);
    const QString advice = !_hasCheckedSound ? tr("%1 for a sound check").arg(key)
                                             : (left > 0 ? tr("%1 to record").arg(key) : tr("All recorded"));
    _singer->showSession(session, advice);
    _singerWindow->showSession(session, advice);
    _model->refresh();
    if (const QModelIndex row = _model->index(static_cast<int>(session.current()), 0);
        row.row() != _list->currentIndex().row()) {
        _list->setCurrentIndex(row);
        _list->scrollTo(row, QAbstractItemView::PositionAtCenter);
    }
    if (!_tempo->hasFocus()) {
        const QSignalBlocker quiet(_tempo);
        _tempo->setValue(static_cast<int>(std::lround(pace.beatsPerMinute)));
    }
}

void RecordPage::showVerdict(const ScriptLine& line, const Verdict& verdict, bool isLate) {
    const QString prompt = asText(line.prompt.text.empty() ? line.name : line.prompt.text);
    QStringList headlines;
    for (const Finding& fault : verdict.faults) {
        headlines << asText(fault.headline);
    }
    if (_showsTrouble && !isLate && _controller.session()->input() == nullptr) {
        return;  // the message about the lost microphone stays; the list shows the take's state
    }
    if (isLate) {
        // The verdict area is kept for the take just sung. This earlier line will be offered again.
        emit _workbench.notice(tr("On a second look, “%1” needs another take: %2.").arg(prompt, headlines.join(", ")));
    } else if (verdict.faults.empty()) {
        tell(verdict.remark.empty() ? tr("Good") : tr("Good, but it differs from before"),
             verdict.remark.empty() ? prompt : asText(verdict.remark),
             verdict.remark.empty() ? SingerView::Tone::Good : SingerView::Tone::Bad);
    } else {
        tell(headlines.join(" · "), tr("%1: %2").arg(prompt, asText(verdict.faults.front().message)),
             SingerView::Tone::Bad);
    }
    _showsTrouble = _showsTrouble && isLate;
}

void RecordPage::showTrouble(const QString& message) {
    if (!message.isEmpty()) {
        tell(tr("Cannot record"), message.left(1).toUpper() + message.mid(1), SingerView::Tone::Bad);
    } else if (_showsTrouble) {
        tell();
    }
    _showsTrouble = !message.isEmpty();
}

void RecordPage::showEvent(QShowEvent* event) {
    if (!event->spontaneous()) {
        _controller.setWanted(true);
        showSession();
    }
}

void RecordPage::hideEvent(QHideEvent* event) {
    if (!event->spontaneous()) {
        setDetached(false);
        _controller.setWanted(false);
        showSession();
    }
}

}  // namespace vocalise::gui
