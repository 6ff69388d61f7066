#pragma once

#include "app/gui/common/TaskRunner.h"
#include "app/workflow/merge/Merge.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QListWidget;
class QTreeWidget;

namespace vocalise::gui {

/// Shows what a merge would do, take by take, and how closely the annotators of the two banks agree. The dry run is
/// made in the background.
class MergePreview final : public QWidget {
    Q_OBJECT

public:
    explicit MergePreview(Path bank);

    /// Starts a new dry run once the other bank's folder has stayed the same for a moment.
    void preview(const Path& other);

private:
    void present(const MergeReport& report);
    /// Shows a summary, and empties the lists.
    void say(const QString& summary, bool isError = false);

    Path _bank;
    Path _other;
    QLabel* _summary;
    QTreeWidget* _takes;
    QTreeWidget* _agreement;
    QListWidget* _warnings;
    QTimer _delay;
    TaskRunner _runner;
};

}  // namespace vocalise::gui
