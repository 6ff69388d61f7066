#pragma once

#include "app/workflow/Check.h"

#include <QWidget>

class QLabel;
class QTreeWidget;

namespace vocalise::gui {

/// What the last check found, worst first, and the bank's coverage.
class FindingList final : public QWidget {
    Q_OBJECT

public:
    explicit FindingList(QWidget* parent = nullptr);

    /// Nothing if the bank has not been checked since it changed.
    void setReport(std::optional<CheckReport> report);

signals:
    void findingSelected(const vocalise::TakeFinding& finding);

private:
    std::vector<TakeFinding> _findings;
    QLabel* _summary;
    QTreeWidget* _list;
    QLabel* _message;
};

}  // namespace vocalise::gui
