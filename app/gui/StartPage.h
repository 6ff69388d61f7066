#pragma once

#include <QWidget>

class QLabel;
class QListWidget;
class QMenu;

namespace vocalise::gui {

/// What the window shows while no bank is open: a large button for each action, and the banks opened last.
class StartPage final : public QWidget {
    Q_OBJECT

public:
    /// It keeps `recentMenu` filled with the same banks.
    StartPage(const QList<QAction*>& choices, QMenu& recentMenu);

    /// Puts a bank first among the recent ones.
    void remember(const QString& folder);

signals:
    void bankChosen(const QString& folder);

private:
    void showRecent();

    QMenu& _menu;
    QListWidget* _list;
    QLabel* _none;
};

}  // namespace vocalise::gui
