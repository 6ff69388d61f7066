#include "app/gui/annotate/AnnotatePage.h"

#include "app/gui/annotate/ReviewQueue.h"
#include "app/gui/annotate/TakeHeader.h"
#include "app/gui/annotate/TakeList.h"
#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/sheet/ContactSheet.h"
#include "app/gui/sound/SliceView.h"
#include "app/gui/sound/SoundCommands.h"
#include "app/workflow/analyse/Build.h"

#include "app/gui/sound/PulseView.h"
#include <QMenu>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>

namespace vocalise::gui {

namespace {

/// Returns the settings key for a bank's last open take. The path is encoded, since a key cannot hold it as it is.
QString lastTakeSetting(const Path& folder) {
    return "lastTake/" + asText(folder).toUtf8().toPercentEncoding();
}

}  // namespace

AnnotatePage::AnnotatePage(Workbench& workbench, Jobs& jobs, Commands& commands, SoundCommands& sound)
    : _workbench(workbench), _commands(commands), _sound(sound), _panel(new SoundPanel("takeView")),
      _view(_panel->view()), _marks(workbench, _view, commands), _phonemes(workbench, _view, commands),
      _notes(workbench, _view, commands), _pitch(workbench, _view, commands), _models(workbench, _view, commands),
      _header(new TakeHeader(workbench, commands, [this] { return takesToActOn(); })),
      _takes(new TakeList(workbench.catalogue())),
      _housekeeping(*this, workbench, jobs, commands, [this] { return takesToActOn(); }), _slice(new SliceView),
      _pulse(new PulseView), _closeUps(new QStackedWidget), _tabs(new QTabWidget), _states(new QStackedWidget),
      _empty(new EmptyState("annotateHint")), _advice(new QWidget), _sheet(new ContactSheet(workbench, sound)),
      _editors(new QStackedWidget) {
    addCommands();
    _review = new ReviewQueue(workbench, _view, sound, commands);
    layOut();
    sound.serve(*_panel, [this](QToolBar& bar) { addTools(bar); });

    connect(&workbench.catalogue(), &Catalogue::reset, this, &AnnotatePage::showBank);
    connect(&workbench, &Workbench::takeOpened, this, &AnnotatePage::showTake);
    connect(&workbench, &Workbench::soundChanged, this, [this] {
        _view.updateSound(shownSound());
        updateActions();
    });
    connect(&workbench.catalogue(), &Catalogue::takeChanged, this, [this] {
        if (openMismatches() != _view.sound().mismatches) {
            _view.updateSound(shownSound());
        }
    });
    connect(&sound, &SoundCommands::devicesChanged, this, &AnnotatePage::updateActions);
    connect(&workbench, &Workbench::revisited, this, &AnnotatePage::revisit);
    connect(
        _commands["done"], &QAction::toggled, this, [this] { _view.updateSound(shownSound()); }, Qt::QueuedConnection);
    connect(_takes, &TakeList::takeSelected, this, &AnnotatePage::openListed);
    connect(_takes, &TakeList::removalWanted, _commands["removeTakes"], &QAction::trigger);
    connect(_takes, &TakeList::renamingWanted, _commands["renameTakes"], &QAction::trigger);
    connect(_header, &TakeHeader::noteFinished, this, [this] { _view.setFocus(); });
    connect(_review, &ReviewQueue::wanted, this, [this] { _tabs->setCurrentWidget(_review); });
    connect(_review, &ReviewQueue::leftChanged, this, [this](int open) {
        _tabs->setTabText(_tabs->indexOf(_review), open > 0 ? tr("Review (%1)").arg(open) : tr("Review"));
    });
    connect(&_view, &SoundView::cursorMoved, this, &AnnotatePage::showCloseUp);
    connect(_tabs, &QTabWidget::currentChanged, this, &AnnotatePage::showEditor);
    connect(_sheet, &ContactSheet::spotWanted, this, [this](TakeId take, TimeSpan span) { showSpot(take, span, 0); });
    connect(_sheet, &ContactSheet::diphoneWanted, this,
            [this](TakeId take, int segment) { emit diphoneWanted(take, segment, {}); });
    updateActions();
}

void AnnotatePage::addCommands() {
    _commands.separate(Menu::Take);
    _commands.add(Menu::Take, {"nextTake", tr("&Next Take"), Qt::Key_PageDown, tr("Open the next take in the list")},
                  [this] { _takes->step(1); });
    _commands.add(Menu::Take,
                  {"previousTake", tr("&Previous Take"), Qt::Key_PageUp, tr("Open the previous take in the list")},
                  [this] { _takes->step(-1); });
    _commands.add(Menu::Take,
                  {"find", tr("F&ind…"), QKeySequence::Find, tr("Search the takes by text, phoneme or diphone")},
                  [this] {
                      _tabs->setCurrentWidget(_takes);
                      _takes->focusSearch();
                  });
    _commands.add(Menu::Take,
                  {"phonemeSheet", tr("Contact S&heet of the Phoneme"), Qt::SHIFT | Qt::Key_C,
                   tr("Compare every instance of the phoneme at the cursor, the least typical first")},
                  [this] { showSheetAtCursor(false); });
    _commands.add(Menu::Take,
                  {"diphoneSheet", tr("Contact Sheet of the Diphone"), Qt::SHIFT | Qt::Key_D,
                   tr("Compare every instance of the diphone at the cursor, the least typical first")},
                  [this] { showSheetAtCursor(true); });
    _commands.separate(Menu::Take);
    _commands.separate(Menu::Play);
    _commands
        .add(Menu::Play,
             {"hold", tr("H&old the Stable Part"), Qt::Key_H, tr("Hear the stable part as a long synthesized note"),
              "hold"},
             [this] { hold(); })
        ->setAutoRepeat(false);
    _commands
        .add(Menu::Play,
             {"tryDiphone", tr("Sin&g the Diphone"), Qt::Key_K,
              tr("Hear the diphone at the cursor sung low, middle and high"), "sing"},
             [this] { tryDiphone(); })
        ->setAutoRepeat(false);
    const auto later = [this](bool) {
        QMetaObject::invokeMethod(this, &AnnotatePage::showCloseUp, Qt::QueuedConnection);
    };
    _commands.addSetting(Menu::View,
                         {"slice", tr("Spectrum at the &Cursor"), Qt::CTRL | Qt::Key_8,
                          tr("Show the spectrum and its envelopes at the cursor")},
                         true, later);
    _commands.addSetting(Menu::Analysis,
                         {"pulse", tr("&Glottal Pulse at the Cursor"), Qt::CTRL | Qt::SHIFT | Qt::Key_G,
                          tr("Show the pulse beside its LF fit, in place of the spectrum at the cursor")},
                         false, later);
    _commands.addSetting(Menu::Analysis,
                         {"descriptorColumns", tr("Descriptor &Columns"), Qt::CTRL | Qt::SHIFT | Qt::Key_T,
                          tr("List each take's jitter, vibrato, breathiness and the like, to sort by")},
                         false, [this](bool on) {
                             _takes->setShowsDescriptors(on);
                             _workbench.setWantsDescriptors(on);
                         });
    // The spectrum and the pulse share one panel, so turning one on turns the other off.
    for (const std::array<const char*, 2> names : {std::array{"slice", "pulse"}, {"pulse", "slice"}}) {
        connect(_commands[names[0]], &QAction::triggered, this, [other = _commands[names[1]]](bool on) {
            if (on && other->isChecked()) {
                other->trigger();
            }
        });
    }
}

void AnnotatePage::layOut() {
    _tabs->setDocumentMode(true);
    _tabs->setAccessibleName(tr("Takes, review and contact sheets"));
    _tabs->addTab(_takes, tr("Takes"));
    _tabs->addTab(_review, tr("Review"));
    _tabs->addTab(_sheet->unitList(), tr("Contact Sheet"));
    auto* separator = new QAction(this);
    separator->setSeparator(true);
    _takes->setTakeActions({_commands["done"], _commands["star"], _commands["choose"], _commands["changePrompt"],
                            separator, _commands["renameTakes"], _commands["moveTakes"], _commands["microphone"],
                            _commands["replaceAudio"], _commands["removeTakes"]});
    auto* advice = new QHBoxLayout(_advice);
    advice->setContentsMargins(10, 4, 6, 2);
    advice->addWidget(hintLabel("takeAdvice"), 1);
    advice->addWidget(buttonFor(_commands["changePrompt"], true));
    advice->addWidget(buttonFor(_commands["build"], true));
    auto* main = new QWidget;
    stack(main, {_header, _advice, _panel}, _panel);
    _editors->addWidget(main);
    _editors->addWidget(_sheet);
    _closeUps->addWidget(_slice);
    _closeUps->addWidget(_pulse);
    QSplitter* const side = rememberedSplitter("side", Qt::Vertical, _tabs, _closeUps, {440, 170}, 0);
    QSplitter* const halves = rememberedSplitter("annotate", Qt::Horizontal, side, _editors, {370, 910}, 1);
    connect(_commands["descriptorColumns"], &QAction::triggered, halves, [this, halves](bool on) {
        const int left = on ? std::min(_takes->widthOfColumns(), 3 * halves->width() / 5) : 370;
        halves->setSizes({left, halves->width() - left});
    });
    _states->addWidget(halves);
    _states->addWidget(_empty);
    stack(this, {_states}, _states);
    setFocusProxy(_takes);

    _view.setContextMenuPolicy(Qt::CustomContextMenu);
    connect(&_view, &QWidget::customContextMenuRequested, this, [this](QPoint point) {
        QMenu menu;
        for (const std::vector<const char*>& group : {std::vector{"playPhoneme", "hold", "tryDiphone"},
                                                      {"phonemeSheet", "diphoneSheet"},
                                                      {"relabel", "insert", "breath", "split", "merge", "delete"},
                                                      {"fix", "release", "realignBetween"},
                                                      {"octaveUp", "octaveDown", "unvoice", "restorePitch"}}) {
            for (const char* name : group) {
                menu.addAction(_commands[name]);
            }
            menu.addSeparator();
        }
        menu.exec(_view.mapToGlobal(point));
    });
}

void AnnotatePage::addTools(QToolBar& bar) {
    bar.insertActions(_commands["loop"], {_commands["hold"], _commands["tryDiphone"]});
    bar.addSeparator();
    bar.addActions({_commands["undo"], _commands["redo"]});
    bar.addSeparator();
    bar.addActions({_commands["split"], _commands["realignBetween"], _commands["drawPitch"], _commands["notes"]});
    auto* snap = new QToolButton;
    auto* choices = new QMenu(snap);
    choices->addActions({_commands["snapOff"], _commands["snapClosures"], _commands["snapCrossings"]});
    snap->setMenu(choices);
    snap->setPopupMode(QToolButton::InstantPopup);
    snap->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    snap->setIcon(iconNamed("snap"));
    snap->setToolTip(tr("What marks snap to"));
    const auto showChoice = [snap, choices] {
        const QList<QAction*> all = choices->actions();
        snap->setText(QStringList{tr("Free"), tr("Closures"), tr("Crossings")}.value(
            std::ranges::find_if(all, &QAction::isChecked) - all.begin()));
    };
    for (const QAction* choice : choices->actions()) {
        connect(choice, &QAction::triggered, snap, showChoice);
    }
    showChoice();
    bar.addWidget(snap);
}

void AnnotatePage::showBank(bool isAnotherBank) {
    const Catalogue& catalogue = _workbench.catalogue();
    _tabs->setTabText(_tabs->indexOf(_takes), tr("Takes (%1)").arg(catalogue.takes().size()));
    _states->setCurrentIndex(catalogue.takes().empty() ? 1 : 0);
    QList<QAction*> waysOn{_commands["recordPage"], _commands["import"]};
    if (!catalogue.bin().empty()) {
        waysOn.append(_commands["bin"]);
    }
    _empty->present(catalogue.bin().empty() ? tr("This bank has no takes yet")
                                            : tr("All of this bank's takes are in the bin"),
                    tr("Record some, or import a folder of recordings. You can also drop one on this window."), waysOn);
    if (isAnotherBank) {
        _tabs->setCurrentWidget(_takes);
        _view.setSound({});
    }
    if (_workbench.wantedTake() == 0 && !catalogue.takes().empty()) {
        const TakeId last = QSettings().value(lastTakeSetting(catalogue.folder())).toLongLong();
        _workbench.openTake(catalogue.rowOf(last) ? last : catalogue.takes().front().take.id);
    }
    updateActions();
}

void AnnotatePage::showTake() {
    _sound.stop();
    _view.setSound(shownSound());
    _takes->highlight(_workbench.take());
    QSettings().setValue(lastTakeSetting(_workbench.catalogue().folder()), qlonglong{_workbench.take()});
    updateActions();
}

std::vector<TakeId> AnnotatePage::takesToActOn() const {
    const std::vector<TakeId> selected = _takes->selectedTakes();
    const bool holdsOpenTake = _tabs->currentWidget() == _takes && std::ranges::count(selected, _workbench.take()) > 0;
    return holdsOpenTake ? selected : std::vector{_workbench.take()};
}

std::vector<Mismatch::Stretch> AnnotatePage::openMismatches() const {
    const std::optional<Mismatch>& mismatch = _workbench.work().mismatch;
    if (!mismatch || !_workbench.catalogue().rowOf(_workbench.take())) {
        return {};
    }
    const Remarks& remarks = _workbench.catalogue()[_workbench.take()].remarks;
    return remarks.done || remarks.accepted.contains(FindingKind::PromptMismatch) ? std::vector<Mismatch::Stretch>{}
                                                                                  : mismatch->stretches;
}

Sound AnnotatePage::shownSound() const {
    Sound sound = _workbench.sound();
    sound.mismatches = openMismatches();
    sound.conflicts = _workbench.work().conflicts;
    if (_workbench.take() != 0 && _workbench.catalogue()[_workbench.take()].remarks.done) {
        for (Segment& segment : sound.annotation.segments) {
            segment.confidence = 1;  // a person has approved the marks of a take that is done
        }
    }
    return sound;
}

void AnnotatePage::revisit(double time, bool hadToOpen) {
    constexpr double reach = 1;  // seconds
    if (hadToOpen) {
        _view.showTimes(time - reach, time + reach);
        _view.setCursorTime(time);
    }
    _view.reveal(time);
}

void AnnotatePage::openListed(TakeId take) {
    _workbench.openTake(take, [this] {
        constexpr double margin = 0.5;  // seconds
        if (const std::optional<Label> hit =
                _takes->search().firstHit(_view.sound().annotation, _workbench.catalogue().phones())) {
            _view.showTimes(hit->start - margin, hit->end + margin);
            _view.select({hit->start, hit->end});
        }
    });
}

void AnnotatePage::find(const QString& query, const QString& layer) {
    _tabs->setCurrentWidget(_takes);
    _takes->find(query, layer);
}

void AnnotatePage::showReview() {
    _tabs->setCurrentWidget(_review);
    _review->setFocus();
}

void AnnotatePage::showSpot(TakeId take, TimeSpan span, int segment) {
    leaveSheet();
    _workbench.openTake(take, [this, span, segment] {
        constexpr double margin = 0.3;  // seconds
        _view.showTimes(span.start - margin, span.end + margin);
        const std::vector<Segment>& segments = _view.sound().annotation.segments;
        if (segment > 0 && segment < std::ssize(segments) && span.contains(segments[segment].start.time)) {
            _view.selectMark({static_cast<std::size_t>(segment), MarkKind::Start});
        } else {
            _view.select(span);
        }
        _view.setFocus();
    });
}

void AnnotatePage::placeAbove(QWidget* bar) {
    static_cast<QVBoxLayout*>(_header->parentWidget()->layout())->insertWidget(0, bar);
}

void AnnotatePage::showSheet(UnitName unit, const QString& layer) {
    _sheet->showUnit(unit, layer);
    _tabs->setCurrentWidget(_sheet->unitList());
    _sheet->setFocus();
}

void AnnotatePage::leaveSheet() {
    if (showsSheet()) {
        _tabs->setCurrentWidget(_takes);
    }
}

bool AnnotatePage::showsSheet() const {
    return _tabs->currentWidget() == _sheet->unitList();
}

bool AnnotatePage::isBusy() const {
    return _models.isBusy() || _slicer.isBusy() || _housekeeping.isBusy() || _sheet->isBusy();
}

void AnnotatePage::showEditor() {
    _editors->setCurrentIndex(showsSheet() ? 1 : 0);
    updateActions();
    showCloseUp();
    if (showsSheet()) {
        // The tab widget moves the focus too, after this.
        QMetaObject::invokeMethod(_sheet, qOverload<>(&QWidget::setFocus), Qt::QueuedConnection);
    }
}

void AnnotatePage::showSheetAtCursor(bool ofDiphone) {
    const Annotation& marks = _workbench.work().annotation;
    const auto phoneAt = [&](std::size_t index) {
        return _workbench.catalogue().phones().indexOf(marks.segments[index].phoneme);
    };
    const int phone = phoneAt(marks.indexAt(_view.focusTime()));
    const std::size_t second = diphoneAtCursor();
    // A silence has no sheet of its own.
    showSheet(
        ofDiphone || phone == PhoneSet::silence ? UnitName{phoneAt(second), phoneAt(second - 1)} : UnitName{phone}, {});
}

std::size_t AnnotatePage::diphoneAtCursor() const {
    const Annotation& marks = _workbench.work().annotation;
    const double time = _view.focusTime();
    const std::size_t index = marks.indexAt(time);
    return std::clamp<std::size_t>(index + (time > marks.segments[index].cut.time ? 1 : 0), 1,
                                   marks.segments.size() - 1);
}

void AnnotatePage::tryDiphone() {
    const std::vector<Segment>& segments = _workbench.work().annotation.segments;
    const std::size_t second = diphoneAtCursor();
    emit diphoneWanted(_workbench.take(), static_cast<int>(second),
                       {segments[second - 1].cut.time, segments[second].cut.time});
}

void AnnotatePage::showCloseUp() {
    const Sound& sound = _view.sound();
    const bool showsPulse = _commands["pulse"]->isChecked();
    _closeUps->setCurrentIndex(showsPulse ? 1 : 0);
    _closeUps->setVisible(!showsSheet() && (showsPulse || _commands["slice"]->isChecked()));
    if (showsPulse) {
        const auto decompose = [waveform = sound.waveform, tracks = sound.tracks,
                                time = _view.cursorTime()](const Progress&) {
            return waveform->audio().length() > 0 ? pulseAt(waveform->audio(), tracks->pitch, tracks->closures, time)
                                                  : std::nullopt;
        };
        _slicer.run(decompose, [this](const std::optional<PulsePicture>& picture) {
            _pulse->setPulse(picture, _view.sound().tracks->size() > 0);
        });
        return;
    }
    const auto measure = [waveform = sound.waveform, tracks = sound.tracks,
                          time = _view.cursorTime()](const Progress&) {
        const bool canMeasure = tracks->size() > 0 && waveform->audio().length() > 0 && time > 0;
        return canMeasure ? sliceAt(waveform->audio(), tracks->pitch, time) : SpectrumSlice{};
    };
    _slicer.run(measure, [this](const SpectrumSlice& slice) { _slice->setSlice(slice); });
}

void AnnotatePage::hold() {
    const Annotation& marks = _workbench.work().annotation;
    const Segment& segment =
        marks.segments[_view.selectedMark() ? _view.selectedMark()->segment : marks.indexAt(_view.focusTime())];
    const auto make = [folder = _workbench.catalogue().folder(), take = _workbench.take(), segment,
                       ready = _workbench.stored()] {
        ready.wait();
        Bank bank = Bank::open(folder);
        refreshAnalysis(bank, take);
        return holdStablePart(bank, bank.take(take), segment);
    };
    _sound.playInstead(make, {segment.stableStart.time, segment.stableEnd.time});
}

void AnnotatePage::updateActions() {
    const bool isActive = isVisible() && !showsSheet() && _workbench.take() != 0;
    _marks.setActive(isActive);
    _phonemes.setActive(isActive);
    _notes.setActive(isActive);
    _pitch.setActive(isActive);
    _header->setActive(isActive);
    _housekeeping.setActive(isActive);
    _review->setActive(isActive);
    for (const char* name : {"nextTake", "previousTake", "find"}) {
        _commands[name]->setEnabled(isActive);
    }
    const Sound& sound = _workbench.sound();
    const bool isReady = sound.hasUnits() && !sound.annotation.segments.empty();
    _commands["hold"]->setEnabled(isActive && isReady && Player::hasDevice());
    _commands["tryDiphone"]->setEnabled(_commands["hold"]->isEnabled() && sound.annotation.segments.size() > 1);
    for (const char* name : {"phonemeSheet", "diphoneSheet"}) {
        _commands[name]->setEnabled(isActive && isReady && sound.annotation.segments.size() > 1);
    }
    _advice->setVisible(_workbench.take() != 0 && !isReady);
    _advice->findChild<QLabel*>()->setText(
        _workbench.work().prompt.phonemes.empty()
            ? tr("This take has no prompt. Say what is sung in it, and it is aligned.")
            : tr("Build the bank to see this take's pitch and phonemes."));
}

void AnnotatePage::showEvent(QShowEvent* /*event*/) {
    updateActions();
}

void AnnotatePage::hideEvent(QHideEvent* /*event*/) {
    updateActions();
}

}  // namespace vocalise::gui
