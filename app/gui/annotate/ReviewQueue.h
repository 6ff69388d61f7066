#pragma once

#include "app/gui/annotate/ReviewModel.h"

#include <QWidget>

class QLabel;
class QProgressBar;
class QTreeView;

namespace vocalise::gui {

class Commands;
class SoundCommands;
class SoundView;
class Workbench;

/// Leads through the findings of the bank, worst first. Each is shown close up and played on arrival.
class ReviewQueue final : public QWidget {
    Q_OBJECT

public:
    ReviewQueue(Workbench& workbench, SoundView& view, SoundCommands& sound, Commands& commands);

    /// Goes to the worst finding that is open.
    void begin();
    /// Whether its commands can be used.
    void setActive(bool active);

signals:
    /// A command needs the queue to be on the screen.
    void wanted();
    void leftChanged(int open);

private:
    void layOut();
    void go(std::optional<int> row);
    void arrive();
    void step(int direction);
    void accept();
    void updateSummary();

    Workbench& _workbench;
    SoundView& _view;
    SoundCommands& _sound;
    Commands& _commands;
    ReviewModel* _model;
    QTreeView* _list;
    QLabel* _summary;
    QProgressBar* _progress;
    QLabel* _message;
    QWidget* _offer;
    QLabel* _offerText;
    bool _isActive = false;
    bool _hasArrived = false;
};

}  // namespace vocalise::gui
