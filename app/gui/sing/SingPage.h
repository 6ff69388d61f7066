#pragma once

#include "app/workflow/Sound.h"

#include <QWidget>

class QStackedWidget;

namespace vocalise::gui {

class Commands;
class EmptyState;
class SingPanel;
class SoundCommands;
class SoundPanel;
class Workbench;
class Jobs;

/// Where the bank sings a typed phrase or a score.
class SingPage final : public QWidget {
    Q_OBJECT

public:
    SingPage(Workbench& workbench, Jobs& jobs, Commands& commands, SoundCommands& sound);

    void singScore(const Path& score);

private:
    void sing(const std::function<Song(const Bank&)>& command);
    void save();
    void showBank(bool isAnotherBank);

    Workbench& _workbench;
    Jobs& _jobs;
    Commands& _commands;
    SoundCommands& _sound;
    SingPanel* _phrase;
    SoundPanel* _panel;
    EmptyState* _empty;
    QStackedWidget* _states;
};

}  // namespace vocalise::gui
