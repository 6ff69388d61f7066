#pragma once

#include "storage/bank/Bank.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;

namespace vocalise::gui {

class Commands;
class Workbench;

/// Shows the open take's name and prompt, the other takes of that prompt, and a person's remarks on it.
class TakeHeader final : public QWidget {
    Q_OBJECT

public:
    /// `selection` gives the takes that Done and Star act on.
    TakeHeader(Workbench& workbench, Commands& commands, std::function<std::vector<TakeId>()> selection);

    /// Enables or disables this widget's commands.
    void setActive(bool active);

signals:
    void noteFinished();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addCommands();
    void showTake();
    void showOther(int step);

    Workbench& _workbench;
    Commands& _commands;
    std::function<std::vector<TakeId>()> _selection;
    QLabel* _title;
    QLabel* _prompt;
    QLabel* _microphone;
    QComboBox* _alternatives;
    QWidget* _choose = nullptr;
    QLineEdit* _note;
    bool _isActive = false;
};

}  // namespace vocalise::gui
