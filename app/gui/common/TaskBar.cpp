#include "app/gui/common/TaskBar.h"

#include "app/gui/common/TaskRunner.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace vocalise::gui {

namespace {

QString describe(Stage stage, int secondsLeft) {
    const QStringList names{TaskBar::tr("Speaking"),  TaskBar::tr("Checking"),           TaskBar::tr("Importing"),
                            TaskBar::tr("Analysing"), TaskBar::tr("Learning the voice"), TaskBar::tr("Aligning"),
                            TaskBar::tr("Exporting"), TaskBar::tr("Reading words"),      TaskBar::tr("Splitting"),
                            TaskBar::tr("Singing")};
    const QString& name = names[static_cast<int>(stage)];
    if (secondsLeft < 0) {
        return name;
    }
    return secondsLeft < 90 ? TaskBar::tr("%1, %2 s left").arg(name).arg(secondsLeft)
                            : TaskBar::tr("%1, %2 min left").arg(name).arg((secondsLeft + 30) / 60);
}

}  // namespace

TaskBar::TaskBar(TaskRunner& runner, QWidget* parent) : QWidget(parent) {
    constexpr int steps = 1000;
    auto* label = new QLabel;
    auto* bar = new QProgressBar;
    bar->setFixedSize(200, 14);
    bar->setTextVisible(false);
    auto* cancel = new QToolButton;
    cancel->setObjectName("cancelTask");
    cancel->setText(tr("Cancel"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 8, 0);
    layout->addWidget(label, 1, Qt::AlignRight);
    layout->addWidget(bar);
    layout->addWidget(cancel);
    hide();

    connect(cancel, &QToolButton::clicked, &runner, &TaskRunner::cancel);
    connect(&runner, &TaskRunner::busyChanged, this, [this, &runner, label, bar] {
        label->setText(tr("Working"));
        bar->setRange(0, 0);
        setVisible(runner.isBusy());
    });
    connect(&runner, &TaskRunner::progressed, this, [label, bar](Stage stage, double done, int secondsLeft) {
        label->setText(describe(stage, secondsLeft));
        bar->setRange(0, steps);
        bar->setValue(static_cast<int>(done * steps));
    });
}

}  // namespace vocalise::gui
