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

/// Leads the user through the bank's findings, worst first. Each is zoomed to and played when it is selected.
class ReviewQueue final : public QWidget {
    Q_OBJECT

public:
    ReviewQueue(Workbench& workbench, SoundView& view, SoundCommands& sound, Commands& commands);

    /// Goes to the worst finding that is open.
    void begin();
    /// Enables or disables this widget's commands.
    void setActive(bool active);

signals:
    /// Asks for the queue to be brought on screen, because a command needs it.
    void wanted();
    void leftChanged(int open);

private:
    enum class Decision { Accept, AcceptMismatch, KeepOurs, TakeTheirs };

    void addChoices();
    void layOut();
    void go(std::optional<int> row);
    void arrive();
    void step(int direction);
    void showFinding(const Finding& finding);
    /// Returns whether the selected finding is on the screen, and otherwise goes to it.
    bool isInView();
    void decide(Decision decision);
    [[nodiscard]] const ReviewItem* selectedItem() const;
    /// Returns the index of the open take's conflict that a finding is about.
    [[nodiscard]] std::optional<std::size_t> conflictOf(const Finding& finding) const;
    [[nodiscard]] QString keyOfCommand(const char* name) const;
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
    QWidget* _choices;
    QWidget* _offer;
    QLabel* _offerText;
    bool _isActive = false;
    bool _hasArrived = false;
};

}  // namespace vocalise::gui
