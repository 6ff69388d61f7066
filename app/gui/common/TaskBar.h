#pragma once

#include <QWidget>

namespace vocalise::gui {

class TaskRunner;

/// Shows a runner's progress and time left, with a button to cancel. It hides while the runner is idle.
class TaskBar final : public QWidget {
    Q_OBJECT

public:
    explicit TaskBar(TaskRunner& runner, QWidget* parent = nullptr);
};

}  // namespace vocalise::gui
