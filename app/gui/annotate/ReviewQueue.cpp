#include "app/gui/annotate/ReviewQueue.h"

#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/session/Workbench.h"
#include "app/gui/sound/SoundCommands.h"

#include <QHeaderView>
#include <QProgressBar>
#include <QShortcut>
#include <QToolButton>
#include <QTreeView>

namespace vocalise::gui {

ReviewQueue::ReviewQueue(Workbench& workbench, SoundView& view, SoundCommands& sound, Commands& commands)
    : _workbench(workbench), _view(view), _sound(sound), _commands(commands),
      _model(new ReviewModel(workbench.catalogue(), this)), _list(listView("findings", tr("Findings"))),
      _summary(headingLabel("reviewLeft")), _progress(new QProgressBar), _message(plainLabel("findingMessage")),
      _choices(new QWidget), _offer(new QWidget), _offerText(hintLabel("realignOffer")) {
    commands
        .add(Menu::Take,
             {"accept", tr("&Accept and Go On"), Qt::Key_Return,
              tr("Accept this finding as it now stands, and go to the next"), "done"},
             [this] { decide(Decision::Accept); })
        ->setAutoRepeat(false);
    addChoices();
    commands.add(
        Menu::Take,
        {"nextFinding", tr("Next &Finding"), Qt::Key_N, tr("Leave this finding open, and go to the next"), "next"},
        [this] { step(1); });
    commands.add(Menu::Take,
                 {"previousFinding", tr("Previous Finding"), Qt::SHIFT | Qt::Key_N,
                  tr("Go back to the open finding before"), "previous"},
                 [this] { step(-1); });
    commands["nextFinding"]->setIconText(tr("Skip"));
    layOut();
    connect(_model, &ReviewModel::changed, this, &ReviewQueue::updateSummary);
    // Queued, so that the undo that reopened it has finished first.
    connect(
        _model, &ReviewModel::reopened, this,
        [this](int row) {
            if (isVisible() && row < _model->rowCount()) {
                go(row);
            }
        },
        Qt::QueuedConnection);
    connect(_list->selectionModel(), &QItemSelectionModel::selectionChanged, this, &ReviewQueue::arrive);
    updateSummary();
}

void ReviewQueue::addChoices() {
    const auto add = [this](const Command& command, const std::function<void()>& run) {
        _commands.add(Menu::Take, command, run)->setAutoRepeat(false);
    };
    add({"acceptMismatch", tr("Accept the Mismatch"), Qt::SHIFT | Qt::Key_Return,
         tr("Say that the take is sung as its prompt has it, so that all of it is sung from")},
        [this] { decide(Decision::AcceptMismatch); });
    add({"keepOurs", tr("Keep This Bank's Version"), Qt::Key_1,
         tr("Settle the conflict for the take as it now stands")},
        [this] { decide(Decision::KeepOurs); });
    add({"takeTheirs", tr("Take the Other Bank's Version"), Qt::Key_2,
         tr("Settle the conflict for the version that the merge brought")},
        [this] { decide(Decision::TakeTheirs); });
}

void ReviewQueue::layOut() {
    _list->setModel(_model);
    _list->header()->setStretchLastSection(false);
    _list->header()->setSectionResizeMode(ReviewModel::TakeName, QHeaderView::Stretch);
    _list->setColumnWidth(ReviewModel::Kind, 17 * fontMetrics().horizontalAdvance('0'));
    _list->setColumnWidth(ReviewModel::Time, 9 * fontMetrics().horizontalAdvance('0'));
    _progress->setTextVisible(false);
    _progress->setFixedHeight(6);
    _progress->setAccessibleName(tr("Findings settled"));
    _message->setWordWrap(true);
    _message->setAlignment(Qt::AlignTop);
    _message->setFixedHeight(3 * fontMetrics().lineSpacing() + 2);
    _summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* top = new QWidget;
    auto* row = new QHBoxLayout;
    row->addWidget(_summary, 1);
    row->addWidget(buttonFor(_commands["accept"], true));
    row->addWidget(buttonFor(_commands["nextFinding"], true));
    auto* column = new QVBoxLayout(top);
    column->setContentsMargins(8, 6, 8, 4);
    column->addLayout(row);
    column->addWidget(_progress);
    column->addWidget(_message);
    column->addWidget(_choices);
    auto* choices = new QHBoxLayout(_choices);
    choices->setContentsMargins({});
    for (const char* name : {"acceptMismatch", "keepOurs", "takeTheirs"}) {
        QToolButton* const button = buttonFor(_commands[name], true);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        choices->addWidget(button, 1);
    }
    auto* offer = new QHBoxLayout(_offer);
    offer->setContentsMargins(8, 4, 8, 4);
    offer->addWidget(_offerText, 1);
    offer->addWidget(buttonFor(_commands["retrain"], true));
    stack(this, {top, _list, _offer}, _list);
    setFocusProxy(_list);
}

void ReviewQueue::setActive(bool active) {
    _isActive = active;
    for (const char* name : {"accept", "nextFinding", "previousFinding"}) {
        _commands[name]->setEnabled(active && _model->rowCount() > 0);
    }
    const ReviewItem* const item = selectedItem();
    const auto isOn = [item](FindingKind kind) {
        return item != nullptr && item->isOpen && item->finding.kind == kind;
    };
    _commands["acceptMismatch"]->setEnabled(active && isOn(FindingKind::PromptMismatch));
    _commands["keepOurs"]->setEnabled(active && isOn(FindingKind::Conflict));
    _commands["takeTheirs"]->setEnabled(active && isOn(FindingKind::Conflict));
    for (QToolButton* button : _choices->findChildren<QToolButton*>()) {
        button->setVisible(button->isEnabled());
    }
    _choices->setVisible(isOn(FindingKind::PromptMismatch) || isOn(FindingKind::Conflict));
}

const ReviewItem* ReviewQueue::selectedItem() const {
    const QModelIndexList selected = _list->selectionModel()->selectedRows();
    return selected.isEmpty() ? nullptr : &(*_model)[selected.front().row()];
}

std::optional<std::size_t> ReviewQueue::conflictOf(const Finding& finding) const {
    const TakeWork& work = _workbench.work();
    for (std::size_t index = 0; finding.kind == FindingKind::Conflict && index < work.conflicts.size(); ++index) {
        const Finding own = findingOf(work.conflicts[index], work);
        if (!work.conflicts[index].isSettled && own.time == finding.time && own.headline == finding.headline) {
            return index;
        }
    }
    return std::nullopt;
}

void ReviewQueue::begin() {
    go(_model->nextOpen(-1, 1));
}

void ReviewQueue::go(std::optional<int> row) {
    emit wanted();
    _list->clearSelection();
    if (row) {
        _list->setCurrentIndex(_model->index(*row, 0));
    }
}

void ReviewQueue::step(int direction) {
    const QModelIndex current = _list->currentIndex();
    go(_model->nextOpen(current.isValid() ? current.row() : std::min(0, -direction), direction));
}

void ReviewQueue::arrive() {
    _hasArrived = false;
    updateSummary();
    if (selectedItem() == nullptr) {
        return;
    }
    const ReviewItem item = *selectedItem();
    _workbench.openTake(item.take, [this, finding = item.finding] {
        showFinding(finding);
        _hasArrived = true;
    });
}

void ReviewQueue::showFinding(const Finding& finding) {
    const Annotation& marks = _view.sound().annotation;
    std::optional<MarkId> mark =
        finding.kind == FindingKind::Boundary ? nearestBoundary(marks, finding.time) : std::nullopt;
    TimeSpan span{finding.time, finding.time};
    double reach = mark ? 0.6 : 2;  // seconds
    if (const std::optional<std::size_t> index = conflictOf(finding)) {
        const Conflict& conflict = _workbench.work().conflicts[*index];
        mark = contestedMark(conflict, marks);
        std::tie(span.start, span.end) =
            mark ? std::pair<double, double>(std::minmax(conflict.time, markOf(marks, *mark).time))
                 : std::pair(conflict.start, conflict.end);
        reach = mark ? 0.3 : 0.6;  // Two marks may be only a few milliseconds apart.
    }
    _view.showTimes(span.start - reach, span.end + reach);
    mark ? _view.selectMark(*mark) : _view.setCursorTime(finding.time);
    _sound.play(mark ? TimeSpan{span.start - 0.4, span.end + 0.4} : _view.times());
}

bool ReviewQueue::isInView() {
    // A finding must be seen before it is decided, so if it is not on the screen, the key only goes to it.
    if (selectedItem() == nullptr) {
        begin();
        return false;
    }
    if (_workbench.wantedTake() != selectedItem()->take || !isVisible()) {
        go(_list->selectionModel()->selectedRows().constFirst().row());
        return false;
    }
    return _hasArrived;
}

void ReviewQueue::decide(Decision decision) {
    if (!isInView()) {
        return;
    }
    const ReviewItem item = *selectedItem();
    const FindingKind kind = item.finding.kind;
    if (!item.isOpen) {
        step(1);
        return;
    }
    // Return is pressed in a rhythm, so it decides nothing that would put wrong labels to use or drop someone's work.
    if (decision == Decision::Accept && (kind == FindingKind::PromptMismatch || kind == FindingKind::Conflict)) {
        emit _workbench.notice(
            kind == FindingKind::Conflict
                ? tr("Press %1 to keep this bank's version, %2 to take the other, or %3 to skip.")
                      .arg(keyOfCommand("keepOurs"), keyOfCommand("takeTheirs"), keyOfCommand("nextFinding"))
                : tr("Correct the take, press %1 if it does match its prompt, or press %2 to skip.")
                      .arg(keyOfCommand("acceptMismatch"), keyOfCommand("nextFinding")));
        return;
    }
    if (kind == FindingKind::Boundary) {
        const Annotation& marks = _workbench.work().annotation;
        _workbench.editMarks(tr("Accept Boundary"), handOver(marks, {marks.indexAt(item.finding.time)}, Origin::Person),
                             item.finding.time);
    } else if (kind != FindingKind::Conflict) {
        Remarks remarks = _workbench.catalogue()[item.take].remarks;
        remarks.accepted.insert(kind);
        _workbench.remark(tr("Accept Finding"), item.take, remarks);
    } else if (const std::optional<std::size_t> conflict = conflictOf(item.finding)) {
        _workbench.settle(*conflict, decision == Decision::TakeTheirs ? Version::Theirs : Version::Ours);
    }
    step(1);
}

QString ReviewQueue::keyOfCommand(const char* name) const {
    return _commands[name]->shortcut().toString(QKeySequence::NativeText);
}

void ReviewQueue::updateSummary() {
    const int open = _model->openCount();
    const int all = _model->rowCount();
    const Catalogue& catalogue = _workbench.catalogue();
    _summary->setText(open > 0 ? tr("%1 of %2 left").arg(open).arg(all)
                               : (catalogue.isChecked() ? tr("Nothing left") : tr("Checking…")));
    _progress->setRange(0, std::max(1, all));
    _progress->setValue(all - open);
    const ReviewItem* const item = selectedItem();
    const QString key = keyOfCommand("accept");
    if (item != nullptr) {
        _message->setText(item->isOpen ? asText(item->finding.message)
                                       : tr("Settled. %1 goes on to the next.").arg(key));
    } else if (open > 0) {
        _message->setText(tr("Press %1 to start with the worst finding, and again to accept each and go on.").arg(key));
    } else {
        const bool isBuilt = std::ranges::any_of(
            catalogue.takes(), [](const TakeSummary& own) { return own.state > TakeState::NotBuilt; });
        _message->setText(isBuilt
                              ? tr("No take is faulty and no boundary is in doubt. Hear the voice on the Sing page.")
                              : tr("Build the bank, and its faulty takes and doubtful boundaries are listed here."));
    }
    _message->setToolTip(asToolTip(_message->text()));
    const int settled = _model->settledBoundaries();
    _offerText->setText(tr("Boundaries settled: %1. The aligner can learn from them.").arg(settled));
    _offer->setVisible(settled > 0);
    _commands["accept"]->setIconText(item == nullptr ? tr("Start") : tr("Accept"));
    _commands["acceptMismatch"]->setIconText(tr("It Matches Its Prompt (%1)").arg(keyOfCommand("acceptMismatch")));
    _commands["keepOurs"]->setIconText(tr("Keep This (%1)").arg(keyOfCommand("keepOurs")));
    _commands["takeTheirs"]->setIconText(tr("Take the Other (%1)").arg(keyOfCommand("takeTheirs")));
    setActive(_isActive);
    emit leftChanged(open);
}

}  // namespace vocalise::gui
