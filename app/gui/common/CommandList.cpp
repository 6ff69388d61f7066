#include "app/gui/common/CommandList.h"

#include "app/gui/common/Commands.h"
#include "app/gui/common/Widgets.h"

#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace vocalise::gui {

CommandList::CommandList(Commands& commands, QWidget* parent)
    : QDialog(parent), _commands(commands), _search(new QLineEdit), _list(new QTreeWidget), _key(new QLineEdit),
      _note(hintLabel("commandNote")), _run(new QPushButton(tr("Run"))) {
    setWindowTitle(tr("Commands and Keys"));
    resize(44 * fontMetrics().height(), 36 * fontMetrics().height());
    _search->setObjectName("commandSearch");
    _search->setPlaceholderText(tr("Search commands and keys"));
    _search->setAccessibleName(_search->placeholderText());
    _list->setAccessibleName(tr("Commands"));
    _list->setHeaderLabels({tr("Command"), tr("Key")});
    _list->setRootIsDecorated(false);
    _list->header()->setStretchLastSection(false);
    _list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    _list->setColumnWidth(1, 9 * fontMetrics().height());
    for (QAction* action : commands.all()) {
        auto* item = new QTreeWidgetItem(_list, {Commands::titleOf(*action)});
        item->setData(0, Qt::UserRole, QVariant::fromValue(action));
        item->setToolTip(0, action->statusTip());
    }
    _list->sortItems(0, Qt::AscendingOrder);
    _key->setObjectName("key");
    _key->setReadOnly(true);
    _key->setPlaceholderText(tr("Click here, and press the new key"));
    _key->setAccessibleName(tr("Key"));
    auto* keyLabel = new QLabel(tr("New &key"));
    keyLabel->setBuddy(_key);
    auto* clear = new QPushButton(tr("No Key"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close | QDialogButtonBox::RestoreDefaults);
    buttons->addButton(_run, QDialogButtonBox::AcceptRole);
    auto* row = new QHBoxLayout;
    row->addWidget(keyLabel);
    row->addWidget(_key, 1);
    row->addWidget(clear);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(_search);
    layout->addWidget(_list);
    layout->addWidget(_note);
    layout->addLayout(row);
    layout->addWidget(buttons);
    _run->setDefault(true);

    _search->installEventFilter(this);
    _key->installEventFilter(this);
    connect(_search, &QLineEdit::textChanged, this, &CommandList::filter);
    connect(_list, &QTreeWidget::currentItemChanged, this, &CommandList::showKeys);
    connect(_list, &QTreeWidget::itemDoubleClicked, _run, &QPushButton::click);
    connect(clear, &QPushButton::clicked, this, [this] { assign({}); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this, [this] {
        _commands.resetKeys();
        showKeys();
    });
    filter();
}

void CommandList::ask() {
    if (exec() == QDialog::Accepted && current() != nullptr) {
        current()->trigger();
    }
}

bool CommandList::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && watched == _key) {
        event->accept();
        return true;
    }
    if (event->type() != QEvent::KeyPress) {
        return QDialog::eventFilter(watched, event);
    }
    const QKeyCombination pressed = static_cast<QKeyEvent*>(event)->keyCombination();
    if (watched == _search) {
        return (pressed.key() == Qt::Key_Up || pressed.key() == Qt::Key_Down) &&
               QCoreApplication::sendEvent(_list, event);
    }
    constexpr std::array notCommands{Qt::Key_Shift, Qt::Key_Control, Qt::Key_Alt,    Qt::Key_AltGr,  Qt::Key_Meta,
                                     Qt::Key_Tab,   Qt::Key_Backtab, Qt::Key_Escape, Qt::Key_unknown};
    if (std::ranges::count(notCommands, pressed.key()) > 0) {
        return false;
    }
    assign(QKeyCombination(pressed.keyboardModifiers() & ~Qt::KeypadModifier, pressed.key()));
    return true;
}

QAction* CommandList::current() const {
    const QTreeWidgetItem* const item = _list->currentItem();
    return item != nullptr ? item->data(0, Qt::UserRole).value<QAction*>() : nullptr;
}

void CommandList::filter() {
    const QStringList words = _search->text().split(' ', Qt::SkipEmptyParts);
    QTreeWidgetItem* best = nullptr;
    const auto holdsAll = [&](const QString& text) {
        return std::ranges::all_of(words,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    for (int row = _list->topLevelItemCount() - 1; row >= 0; --row) {
        QTreeWidgetItem* const item = _list->topLevelItem(row);
        item->setHidden(!holdsAll(item->text(0) + ' ' + item->text(1) + ' ' + item->toolTip(0)));
        if (!item->isHidden() && (best == nullptr || holdsAll(item->text(0)) || !holdsAll(best->text(0)))) {
            best = item;
        }
    }
    _list->setCurrentItem(best);
}

void CommandList::showKeys() {
    for (int row = 0; row < _list->topLevelItemCount(); ++row) {
        QTreeWidgetItem* const item = _list->topLevelItem(row);
        item->setText(1, item->data(0, Qt::UserRole).value<QAction*>()->shortcut().toString(QKeySequence::NativeText));
    }
    const QAction* const action = current();
    _key->setEnabled(action != nullptr);
    _run->setEnabled(action != nullptr && action->isEnabled());
    _note->setText(action != nullptr ? action->statusTip() : tr("No command matches."));
}

void CommandList::assign(const QKeySequence& key) {
    if (current() == nullptr) {
        return;
    }
    const QAction* const loser = _commands.setKey(*current(), key);
    _list->setFocus();
    showKeys();
    if (loser != nullptr) {
        _note->setText(tr("“%1” had this key, and now has none.").arg(Commands::titleOf(*loser)));
    }
}

}  // namespace vocalise::gui
