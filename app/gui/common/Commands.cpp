#include "app/gui/common/Commands.h"

#include "app/gui/common/Icons.h"

#include <QAbstractSpinBox>
#include <QActionGroup>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenuBar>
#include <QSettings>

namespace vocalise::gui {

namespace {

constexpr const char* defaultKey = "defaultKey";
constexpr const char* menuOf = "menuOf";
constexpr const char* fullTitle = "fullTitle";

QString keySettingOf(const QAction& action) {
    return "keys/" + action.objectName();
}

void showKey(QAction& action, const QKeySequence& key) {
    // The keypad's Enter and the plus key do what Return and the equals key do.
    const std::map<QKeySequence, QKeySequence> twins{{Qt::Key_Return, Qt::Key_Enter},
                                                     {Qt::SHIFT | Qt::Key_Return, Qt::SHIFT | Qt::Key_Enter},
                                                     {Qt::CTRL | Qt::Key_Equal, Qt::CTRL | Qt::Key_Plus}};
    action.setShortcuts(twins.contains(key) ? QList{key, twins.at(key)} : QList{key});
    action.setToolTip(key.isEmpty()
                          ? action.statusTip()
                          : Commands::tr("%1 (%2)").arg(action.statusTip(), key.toString(QKeySequence::NativeText)));
}

}  // namespace

Commands::Commands(QMainWindow& window) : QObject(&window) {
    for (const QString& title : {tr("&File"), tr("&Edit"), tr("&Record"), tr("Ph&oneme"), tr("P&itch"), tr("&Take"),
                                 tr("&Play"), tr("&Sing"), tr("&View"), tr("&Analysis"), tr("&Bank"), tr("&Help")}) {
        _menus.append(window.menuBar()->addMenu(title));
    }
    QApplication::instance()->installEventFilter(this);
}

QAction* Commands::make(Menu menu, const Command& command) {
    QMenu& place = this->menu(menu);
    QAction* const action = place.addAction(command.text);
    action->setObjectName(command.name);
    action->setStatusTip(command.tip);
    action->setProperty(menuOf, static_cast<int>(menu));
    action->setProperty(defaultKey, command.key);
    action->setProperty(fullTitle, tr("%1: %2").arg(place.menuAction()->iconText(), action->iconText().remove(u'…')));
    if (command.icon != nullptr) {
        action->setIcon(iconNamed(command.icon));
        action->setIconVisibleInMenu(false);
    }
    showKey(*action, QKeySequence(QSettings().value(keySettingOf(*action), command.key.toString()).toString()));
    _actions.append(action);
    return action;
}

QAction* Commands::add(Menu menu, const Command& command, const std::function<void()>& run) {
    QAction* const action = make(menu, command);
    connect(action, &QAction::triggered, this, run);
    return action;
}

QAction* Commands::addToggle(Menu menu, const Command& command, const std::function<void(bool)>& toggled) {
    QAction* const action = make(menu, command);
    action->setCheckable(true);
    action->setAutoRepeat(false);
    connect(action, &QAction::triggered, this, toggled);
    return action;
}

QAction* Commands::addSetting(Menu menu, const Command& command, bool initially,
                              const std::function<void(bool)>& apply) {
    const QString key = QString("settings/") + command.name;
    QAction* const action = addToggle(menu, command, [key, apply](bool on) {
        QSettings().setValue(key, on);
        apply(on);
    });
    action->setChecked(QSettings().value(key, initially).toBool());
    apply(action->isChecked());
    return action;
}

QList<QAction*> Commands::addChoice(Menu menu, const char* name, const QList<Command>& choices,
                                    const std::function<void(int)>& apply) {
    const QString key = QString("settings/") + name;
    auto* group = new QActionGroup(this);
    for (int index = 0; index < choices.size(); ++index) {
        group->addAction(addToggle(menu, choices[index], [key, index, apply](bool) {
            QSettings().setValue(key, index);
            apply(index);
        }));
    }
    const int chosen = std::clamp(QSettings().value(key).toInt(), 0, static_cast<int>(choices.size()) - 1);
    group->actions().at(chosen)->setChecked(true);
    apply(chosen);
    return group->actions();
}

void Commands::separate(Menu menu) {
    _menus[static_cast<int>(menu)]->addSeparator();
}

QAction* Commands::operator[](const char* name) const {
    const auto found = std::ranges::find(_actions, QString(name), &QObject::objectName);
    if (found == _actions.end()) {
        throw std::logic_error(std::string("there is no command named ") + name);
    }
    return *found;
}

QString Commands::titleOf(const QAction& action) {
    return action.property(fullTitle).toString();
}

bool Commands::mayShareKey(const QAction& a, const QAction& b) {
    // The commands of the Record menu that have a default key are the ones that work only on the Record page.
    const auto records = [](const QAction& own) {
        return own.property(menuOf) == static_cast<int>(Menu::Record) &&
               !own.property(defaultKey).value<QKeySequence>().isEmpty();
    };
    const auto annotates = [](const QAction& own) {
        const auto menu = static_cast<Menu>(own.property(menuOf).toInt());
        return (menu == Menu::Edit && own.objectName() != "undo" && own.objectName() != "redo") ||
               (menu >= Menu::Phoneme && menu <= Menu::Play);
    };
    return (records(a) && annotates(b)) || (records(b) && annotates(a));
}

QAction* Commands::setKey(QAction& action, const QKeySequence& key) {
    const auto holder = std::ranges::find_if(_actions, [&](const QAction* other) {
        return other->shortcuts().contains(key) && !mayShareKey(action, *other);
    });
    QAction* const loser = key.isEmpty() || holder == _actions.end() || *holder == &action ? nullptr : *holder;
    if (loser != nullptr) {
        setKey(*loser, {});
    }
    showKey(action, key);
    QSettings().setValue(keySettingOf(action), key.toString());
    return loser;
}

void Commands::resetKeys() {
    QSettings().remove("keys");
    for (QAction* action : std::as_const(_actions)) {
        showKey(*action, action->property(defaultKey).value<QKeySequence>());
    }
}

bool Commands::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && QApplication::activePopupWidget() != nullptr) {
        event->accept();  // the keys belong to the open list
        return false;
    }
    // Text fields claim letters for themselves, but would leave Enter and Escape to the window's commands.
    if (event->type() == QEvent::ShortcutOverride &&
        (qobject_cast<QLineEdit*>(watched) != nullptr || qobject_cast<QAbstractSpinBox*>(watched) != nullptr)) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Escape) {
            event->accept();
            return true;
        }
    }
    return false;
}

}  // namespace vocalise::gui
