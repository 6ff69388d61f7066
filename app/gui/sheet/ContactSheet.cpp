#include "app/gui/sheet/ContactSheet.h"

#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/sheet/TileGrid.h"
#include "app/gui/sheet/UnitList.h"
#include "app/gui/sound/SoundCommands.h"

#include <QCheckBox>
#include <QHideEvent>
#include <QStackedWidget>
#include <QToolButton>

namespace vocalise::gui {

ContactSheet::ContactSheet(Workbench& workbench, SoundCommands& sound)
    : _workbench(workbench), _sound(sound), _grid(new TileGrid(_model)), _units(new UnitList(_model)),
      _title(headingLabel("sheetTitle", {}, 1.5)), _counts(new ElidedLabel("sheetCounts")),
      _keys(new ElidedLabel("sheetKeys")), _hides(new QCheckBox(tr("Hide accepted"))), _states(new QStackedWidget),
      _empty(new EmptyState("sheetHint")) {
    addActions();
    layOut();
    _summarySoon.setSingleShot(true);
    connect(&_summarySoon, &QTimer::timeout, this, &ContactSheet::updateSummary);
    connect(&workbench.catalogue(), &Catalogue::reset, this, [this](bool isAnotherBank) {
        _units->setLayers(_workbench.catalogue().layerNames(), isAnotherBank ? QString() : _units->layer());
        if (isAnotherBank) {
            _model.setUnit({});
            present({}, PhoneSet());
        }
        outdate();
    });
    // The tiles stay where they are while the sheet is on the screen. It is ranked again when it is next shown.
    connect(&workbench, &Workbench::marksChanged, this, [this](TakeId take, const Annotation& marks) {
        if (!isVisible() || _surveyor.isBusy() || !_model.setMarks(take, marks)) {
            outdate();
        }
        _summarySoon.start();
    });
    connect(&_surveyor, &TaskRunner::failed, &workbench, &Workbench::failed);
    connect(_units, &UnitList::failed, &workbench, &Workbench::notice);
    connect(_units, &UnitList::layerChosen, this, &ContactSheet::outdate);
    connect(_units, &UnitList::unitChosen, this, [this](UnitName unit, bool isFinal) {
        choose(unit);
        if (isFinal) {
            setFocus();
        }
    });
    connect(_hides, &QCheckBox::toggled, this, [this](bool hides) {
        _model.setHidesAccepted(hides);
        choose(_model.unit());
    });
    connect(_grid, &TileGrid::markPicked, &_summarySoon, qOverload<>(&QTimer::start));
    connect(_grid, &TileGrid::playWanted, this, [this](int row) { play(row, true); });
    connect(_grid, &TileGrid::doubleClicked, _actions.at("openTile"), &QAction::trigger);
    connect(_grid, &TileGrid::markDropped, this, [this](int row, MarkId mark, double time) {
        editRow(row, tr("Move Mark"), [mark, time](const Annotation& marks) { return moveMark(marks, mark, time); });
    });
    connect(_grid, &TileGrid::markNudged, this, [this](int row, MarkId mark, double seconds) {
        const auto nudge = [mark, seconds](const Annotation& marks) {
            return moveMark(marks, mark, markOf(marks, mark).time + seconds);
        };
        editRow(row, tr("Nudge Mark"), nudge,
                QString("tile %1 %2 %3")
                    .arg(_model.takeAt(row).take.id)
                    .arg(mark.segment)
                    .arg(static_cast<int>(mark.kind)));
    });
}

ContactSheet::~ContactSheet() {
    delete _grid;  // It refers to the model, which is a member.
}

QAction* ContactSheet::addKey(const char* name, const QString& text, const QList<QKeySequence>& keys,
                              const std::function<void(int row)>& run) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    action->setAutoRepeat(false);
    action->setToolTip(tr("%1 (%2)").arg(text, keys.front().toString(QKeySequence::NativeText)));
    addAction(action);
    connect(action, &QAction::triggered, this, [this, run] { run(_grid->currentIndex().row()); });
    return _actions[name] = action;
}

void ContactSheet::addActions() {
    const auto onTile = [this](const char* name, const QString& text, const QList<QKeySequence>& keys,
                               const std::function<void(int row)>& run) {
        _grid->addAction(addKey(name, text, keys, [run](int row) { row >= 0 ? run(row) : void(); }));
    };
    onTile("playTile", tr("Play"), {Qt::Key_Space}, [this](int row) { play(row, true); });
    onTile("playTileAlone", tr("Play It Alone"), {Qt::Key_P}, [this](int row) { play(row, false); });
    onTile("holdTile", tr("Hold the Stable Part"), {Qt::Key_H}, [this](int row) { hold(row); });
    onTile("singTile", tr("Sing the Diphone"), {Qt::Key_K}, [this](int row) {
        emit diphoneWanted(_model.takeAt(row).take.id, std::max(1, static_cast<int>(_model[row].instance.segment)));
    });
    onTile("acceptTiles", tr("Accept"), {Qt::Key_Return, Qt::Key_Enter},
           [this](int) { accept(_grid->selectedRows(), false); });
    onTile("acceptPage", tr("Accept All in View"), {Qt::SHIFT | Qt::Key_Return, Qt::SHIFT | Qt::Key_Enter},
           [this](int) { accept(_grid->rowsInView(), true); });
    onTile("releaseTiles", tr("Leave to the Aligner"), {Qt::SHIFT | Qt::Key_F},
           [this](int) { handOverRows(_grid->selectedRows(), Origin::Machine); });
    onTile("openTile", tr("Open in the Annotator"), {Qt::Key_O}, [this](int row) {
        const Label span = _model[row].instance.spanIn(_model.takeAt(row).annotation);
        _opened = {_model.takeAt(row).take.id, _model[row].instance.segment};
        emit spotWanted(_model.takeAt(row).take.id, {span.start, span.end});
    });
    _grid->setContextMenuPolicy(Qt::ActionsContextMenu);
    _actions.at("acceptTiles")->setIcon(iconNamed("done"));
    addKey("previousUnit", tr("Previous"), {Qt::SHIFT | Qt::Key_N}, [this](int) {
        step(-1);
    })->setIcon(iconNamed("previous"));
    addKey("nextUnit", tr("Next"), {Qt::Key_N}, [this](int) { step(1); })->setIcon(iconNamed("next"));
    _hides->setObjectName("hideAccepted");
    _hides->setFocusPolicy(Qt::NoFocus);
    _hides->setToolTip(addKey("hideTiles", _hides->text(), {Qt::Key_V}, [this](int) { _hides->toggle(); })->toolTip());
}

void ContactSheet::layOut() {
    auto* top = new QWidget;
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins(10, 6, 8, 6);
    row->addWidget(_title);
    row->addSpacing(6);
    row->addWidget(_counts, 1);
    row->addWidget(_hides);
    for (const char* name : {"acceptTiles", "acceptPage", "previousUnit", "nextUnit"}) {
        QToolButton* const button = buttonFor(_actions.at(name), true);
        button->setFocusPolicy(Qt::NoFocus);
        row->addWidget(button);
    }
    _counts->setForegroundRole(QPalette::PlaceholderText);
    _keys->setContentsMargins(10, 4, 10, 4);
    _states->addWidget(_grid);
    _states->addWidget(_empty);
    _empty->setFocusPolicy(Qt::StrongFocus);  // The keys that lead to another unit work on an empty sheet too.
    stack(this, {top, rule(), _states, rule(), _keys}, _states);
    setFocusProxy(_grid);
}

QWidget* ContactSheet::unitList() const {
    return _units;
}

bool ContactSheet::isBusy() const {
    return _surveyor.isBusy() || _grid->pictures().isBusy() || _summarySoon.isActive();
}

void ContactSheet::showUnit(UnitName unit, const QString& layer) {
    if (layer != _units->layer()) {
        _units->setLayers(_workbench.catalogue().layerNames(), layer);
        outdate();
    }
    choose(unit);
}

void ContactSheet::showEvent(QShowEvent* /*event*/) {
    if (_isStale) {
        outdate();
    }
}

void ContactSheet::hideEvent(QHideEvent* event) {
    _isStale = _isStale || !event->spontaneous();
}

void ContactSheet::outdate() {
    _isStale = !isVisible();
    if (_isStale) {
        return;
    }
    // The tiles of the last survey may show marks that have been changed since.
    _model.setSurvey({}, _workbench.catalogue().phones());
    const auto survey = [folder = _workbench.catalogue().folder(), layer = _units->layer().toStdString(),
                         ready = _workbench.stored()](const Progress& progress) {
        ready.wait();
        const Bank bank = Bank::open(folder);
        return std::pair(surveyInstances(bank, layer, progress), bank.phones());
    };
    _surveyor.run(survey, [this](std::pair<InstanceSurvey, PhoneSet> found) {
        present(std::move(found.first), std::move(found.second));
    });
    _summarySoon.start();
}

void ContactSheet::present(InstanceSurvey survey, PhoneSet phones) {
    _grid->pictures().clear(_workbench.catalogue().folder());
    _model.setSurvey(std::move(survey), std::move(phones));
    _units->fill();
    choose(_model.unit() ? _model.unit() : _units->neighbourOf({}, 1));
    // The sheet opens again at the tile that was last opened in the annotator.
    for (int row = 0; _opened && row < _model.rowCount(); ++row) {
        if (_opened == std::pair(_model.takeAt(row).take.id, _model[row].instance.segment)) {
            _grid->goTo(row, QListView::PositionAtCenter);
        }
    }
    _opened.reset();
}

void ContactSheet::choose(std::optional<UnitName> unit) {
    _model.setUnit(unit);
    _grid->goTo(0);
    _summarySoon.start();
}

void ContactSheet::step(int direction) {
    if (const std::optional<UnitName> unit = _units->neighbourOf(_model.unit(), direction)) {
        choose(unit);
    } else {
        emit _workbench.notice(direction > 0 ? tr("This is the last sheet.") : tr("This is the first sheet."));
    }
}

void ContactSheet::updateSummary() {
    const std::optional<UnitName>& unit = _model.unit();
    const auto [accepted, all] = unit ? _model.countsOf(*unit) : std::pair{0, 0};
    const bool isKnown = unit && std::max(unit->phone, unit->before.value_or(0)) < _model.phones().size();
    _title->setText(isKnown ? asText(unit->text(_model.phones())) : QString());
    _counts->setText(all > 0 ? tr("%1 of %2 accepted · the least typical first").arg(accepted).arg(all) : QString());
    if (_surveyor.isBusy()) {
        _empty->present(tr("Comparing the instances…"), {});
    } else if (all > 0) {
        _empty->present(tr("All are accepted"), tr("N goes on to the next sheet."), {_actions.at("nextUnit")});
    } else {
        _empty->present(tr("Nothing to compare"), _model.survey().units.empty()
                                                      ? tr("Build the bank, and its phonemes are shown here.")
                                                      : tr("No take that is sung from has this."));
    }
    const bool hadFocus = isAncestorOf(window()->focusWidget());
    _states->setCurrentIndex(_model.rowCount() > 0 ? 0 : 1);
    setFocusProxy(_states->currentWidget());
    if (hadFocus) {
        setFocus();
    }
    if (!_grid->currentIndex().isValid()) {
        _grid->goTo(0);
    }
    for (QAction* action : _grid->actions()) {
        action->setEnabled(_model.rowCount() > 0);
    }
    _keys->setText(
        _grid->pickedMark()
            ? tr("Left and Right move the mark by 5 ms, or with Shift by 1 ms · Space plays · Escape lets go")
            : tr("Space plays · Drag a mark, or pick it with 1 to 5 · Return accepts the selection, and "
                 "Shift+Return all in view · O opens the take"));
    if (!_surveyor.isBusy()) {
        _units->refresh();
    }
}

void ContactSheet::play(int row, bool withSurroundings) {
    const Label span = _model[row].instance.spanIn(_model.takeAt(row).annotation);
    const TimeSpan heard = withSurroundings ? _model[row].window : TimeSpan{span.start, span.end};
    const auto read = [folder = _workbench.catalogue().folder(), take = _model.takeAt(row).take, heard] {
        return clipOfTake(Bank::open(folder), take, heard.start, heard.end);
    };
    _sound.playInstead(read, {});
}

void ContactSheet::hold(int row) {
    const auto make = [folder = _workbench.catalogue().folder(), take = _model.takeAt(row).take,
                       segment = _model.takeAt(row).annotation.segments[_model[row].instance.segment]] {
        return holdStablePart(Bank::open(folder), take, segment);
    };
    _sound.playInstead(make, {});
}

void ContactSheet::handOverRows(const std::vector<int>& rows, Origin origin) {
    std::map<TakeId, std::vector<MarkId>> marks;
    std::map<TakeId, Workbench::MarkEdit> edits;
    for (const int row : rows) {
        const SurveyedTake& take = _model.takeAt(row);
        std::ranges::copy(_model[row].instance.marksIn(take.annotation), std::back_inserter(marks[take.take.id]));
        edits[take.take.id].phonemes = take.annotation.phonemes();
    }
    for (auto& [take, edit] : edits) {
        edit.apply = [ids = std::move(marks[take]), origin](Annotation annotation) {
            for (const MarkId id : ids) {
                annotation = handOver(std::move(annotation), id, origin);
            }
            return annotation;
        };
    }
    _workbench.editTakes(origin == Origin::Person ? tr("Accept Instances") : tr("Release Instances"), edits);
}

void ContactSheet::accept(const std::vector<int>& rows, bool turnsPage) {
    if (rows.empty()) {
        return;
    }
    handOverRows(rows, Origin::Person);
    // Hidden tiles make room for the next ones, so the view need not move.
    _grid->goTo(rows.back() + 1,
                turnsPage && !_hides->isChecked() ? QListView::PositionAtTop : QListView::EnsureVisible);
    if (turnsPage && _hides->isChecked()) {
        _grid->scrollTo(_model.index(rows.front()), QListView::PositionAtTop);
    }
}

void ContactSheet::editRow(int row, const QString& title, const std::function<Annotation(const Annotation&)>& edit,
                           const QString& series) {
    const SurveyedTake& take = _model.takeAt(row);
    _workbench.editTakes(title, {{take.take.id, {take.annotation.phonemes(), edit}}}, series);
}

}  // namespace vocalise::gui
