#pragma once

#include <QAction>

#include <functional>

class QMainWindow;
class QMenu;

namespace vocalise::gui {

enum class Menu { File, Edit, Record, Phoneme, Pitch, Take, Play, Sing, View, Analysis, Bank, Help };

struct Command {
    const char* name = "";  ///< Never changes: the user's keys are stored under it.
    QString text;
    QKeySequence key;
    QString tip;
    const char* icon = nullptr;
};

/// Every command of the window: its place in the menus, and its key, which the user may change.
class Commands final : public QObject {
    Q_OBJECT

public:
    explicit Commands(QMainWindow& window);

    QAction* add(Menu menu, const Command& command, const std::function<void()>& run);
    /// One that is on or off. `toggled` is not called when the program sets it.
    QAction* addToggle(Menu menu, const Command& command, const std::function<void(bool)>& toggled);
    /// The same, kept from one run to the next. `apply` is also called now.
    QAction* addSetting(Menu menu, const Command& command, bool initially, const std::function<void(bool)>& apply);
    /// Of which one is on, likewise kept. `apply` gets its index.
    QList<QAction*> addChoice(Menu menu, const char* name, const QList<Command>& choices,
                              const std::function<void(int)>& apply);
    void separate(Menu menu);

    [[nodiscard]] QMenu& menu(Menu which) const { return *_menus[static_cast<int>(which)]; }
    [[nodiscard]] QAction* operator[](const char* name) const;
    [[nodiscard]] const QList<QAction*>& all() const { return _actions; }
    /// "Menu: command", without its marks for the keyboard.
    [[nodiscard]] static QString titleOf(const QAction& action);

    /// The commands for recording and those for annotating are never enabled together, so they may share keys.
    [[nodiscard]] static bool mayShareKey(const QAction& a, const QAction& b);
    /// Takes the key from any other command that has it, and returns that one.
    QAction* setKey(QAction& action, const QKeySequence& key);
    void resetKeys();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QAction* make(Menu menu, const Command& command);

    QList<QMenu*> _menus;
    QList<QAction*> _actions;
};

}  // namespace vocalise::gui
