#include "app/gui/annotate/TakeHeader.h"

#include "app/gui/common/Commands.h"
#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/session/Workbench.h"
#include "app/workflow/common/MicrophoneNames.h"

#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QToolButton>

namespace vocalise::gui {

TakeHeader::TakeHeader(Workbench& workbench, Commands& commands, std::function<std::vector<TakeId>()> selection)
    : _workbench(workbench), _commands(commands), _selection(std::move(selection)),
      _title(headingLabel("takeTitle", {}, 1.1)), _prompt(new ElidedLabel("takePrompt")),
      _microphone(plainLabel("takeMicrophone")), _alternatives(new QComboBox), _note(new QLineEdit) {
    addCommands();
    _title->setMaximumWidth(20 * fontMetrics().height());
    _microphone->setForegroundRole(QPalette::PlaceholderText);
    _microphone->setMaximumWidth(12 * fontMetrics().height());
    _alternatives->setObjectName("alternatives");
    _alternatives->setAccessibleName(tr("The takes of this prompt"));
    _alternatives->setToolTip(_alternatives->accessibleName());
    _alternatives->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    _choose = buttonFor(commands["choose"], true);
    _note->setObjectName("note");
    _note->setPlaceholderText(tr("Note"));
    _note->setAccessibleName(tr("A note on this take"));
    QToolButton* const star = buttonFor(commands["star"]);
    star->setToolButtonStyle(Qt::ToolButtonIconOnly);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 4, 6, 0);
    layout->addWidget(_title);
    layout->addSpacing(4);
    layout->addWidget(_prompt, 3);
    layout->addWidget(_microphone);
    layout->addWidget(_alternatives);
    layout->addWidget(_choose);
    layout->addWidget(_note, 1);
    layout->addWidget(star);
    layout->addWidget(buttonFor(commands["done"], true));

    connect(&workbench, &Workbench::takeOpened, this, &TakeHeader::showTake);
    connect(&workbench.catalogue(), &Catalogue::reset, this, &TakeHeader::showTake);
    connect(&workbench.catalogue(), &Catalogue::takeChanged, this, &TakeHeader::showTake);
    connect(_alternatives, &QComboBox::activated, this, [this] { showOther(0); });
    connect(_note, &QLineEdit::returnPressed, this, &TakeHeader::noteFinished);
    _note->installEventFilter(this);
    connect(_note, &QLineEdit::textEdited, this, [this](const QString& text) {
        Remarks remarks = _workbench.catalogue()[_workbench.take()].remarks;
        remarks.note = text.toStdString();
        _workbench.remark(tr("Edit Note"), _workbench.take(), remarks, "note");
    });
}

bool TakeHeader::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        emit noteFinished();
    }
    return false;
}

void TakeHeader::addCommands() {
    const auto setter = [this](bool Remarks::*flag, const QString& title) {
        return [this, flag, title](bool on) {
            _workbench.history().beginMacro(title);
            for (const TakeId take : _selection()) {
                Remarks remarks = _workbench.catalogue()[take].remarks;
                remarks.*flag = on;
                _workbench.remark(title, take, remarks);
            }
            _workbench.history().endMacro();
        };
    };
    _commands.addToggle(Menu::Take,
                        {"done", tr("&Done"), Qt::CTRL | Qt::Key_D,
                         tr("This take is right: builds keep its marks and learn from them"), "done"},
                        setter(&Remarks::done, tr("Mark Done")));
    _commands.addToggle(Menu::Take,
                        {"star", tr("&Star"), Qt::CTRL | Qt::Key_T, tr("Star this take, to find it again"), "star"},
                        setter(&Remarks::starred, tr("Star")));
    _commands.add(Menu::Take, {"writeNote", tr("Write a N&ote"), Qt::CTRL | Qt::Key_M, tr("Write a note on this take")},
                  [this] { _note->setFocus(); });
    _commands.add(
        Menu::Take,
        {"otherTake", tr("Other Take of This Prompt"), Qt::Key_T, tr("Show the next take of the same prompt")},
        [this] { showOther(1); });
    _commands
        .add(Menu::Take,
             {"choose", tr("&Choose This Take"), Qt::Key_C, tr("Sing from and export this take of the prompt")},
             [this] { _workbench.choose(_workbench.take()); })
        ->setIconText(tr("Choose"));
}

void TakeHeader::showOther(int step) {
    _workbench.openTake(
        _alternatives->itemData((_alternatives->currentIndex() + step) % _alternatives->count()).toLongLong());
}

void TakeHeader::setActive(bool active) {
    _isActive = active && _workbench.take() != 0;
    for (const char* name : {"done", "star", "writeNote"}) {
        _commands[name]->setEnabled(_isActive);
    }
    _commands["otherTake"]->setEnabled(_isActive && _alternatives->count() > 1);
    _commands["choose"]->setEnabled(_isActive && !_workbench.catalogue()[_workbench.take()].take.chosen);
}

void TakeHeader::showTake() {
    const Catalogue& catalogue = _workbench.catalogue();
    if (_workbench.take() == 0) {
        return;
    }
    const TakeSummary& summary = catalogue[_workbench.take()];
    const Take& take = summary.take;
    _title->setText(asText(take.name));
    _prompt->setText(asText(summary.words(catalogue.phones())));
    _microphone->setText(tr("Microphone: %1").arg(asText(microphoneInUse(take))));
    _microphone->setHidden(microphoneInUse(take).empty());
    if (const QString note = asText(summary.remarks.note); note != _note->text()) {
        _note->setText(note);
    }
    _commands["done"]->setChecked(summary.remarks.done);
    _commands["done"]->setIcon(iconNamed(summary.remarks.done ? "done" : "unticked"));
    _commands["star"]->setChecked(summary.remarks.starred);
    _commands["star"]->setIcon(iconNamed(summary.remarks.starred ? "starred" : "star"));
    const std::vector<TakeId> alternatives = catalogue.alternativesOf(take.id);
    _alternatives->clear();
    for (const TakeId other : alternatives) {
        const QString text = catalogue[other].take.chosen ? tr("Take %1 of %2, chosen") : tr("Take %1 of %2");
        _alternatives->addItem(text.arg(_alternatives->count() + 1).arg(alternatives.size()), qlonglong{other});
    }
    _alternatives->setCurrentIndex(_alternatives->findData(qlonglong{take.id}));
    _alternatives->setVisible(alternatives.size() > 1);
    _choose->setVisible(!take.chosen);
    setActive(_isActive);
}

}  // namespace vocalise::gui
