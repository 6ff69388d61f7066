#pragma once

#include <QWidget>

namespace vocalise::gui {

/// What the window shows while no bank is open: a large button for each action, explained by its status tip.
class StartPage final : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(const QList<QAction*>& choices, QWidget* parent = nullptr);
};

}  // namespace vocalise::gui
