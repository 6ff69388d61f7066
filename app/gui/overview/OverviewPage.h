#pragma once

#include "app/gui/common/TaskRunner.h"
#include "app/workflow/review/Instances.h"
#include "app/workflow/review/Overview.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QStackedWidget;

namespace vocalise::gui {

class BankCharts;
class Commands;
class CoverageMatrix;
class EmptyState;
class Workbench;

/// The Overview page shows the bank's coverage and charts. It measures them in the background when it is shown after a
/// change.
class OverviewPage final : public QWidget {
    Q_OBJECT

public:
    OverviewPage(Workbench& workbench, Commands& commands);

    [[nodiscard]] bool isBusy() const { return _measurer.isBusy(); }

signals:
    /// Asks the take list to search for `query` in a layer, or in all layers if `layer` is empty.
    void searchRequested(const QString& query, const QString& layer);
    void takeRequested(vocalise::TakeId take);
    void sheetRequested(vocalise::UnitName unit, const QString& layer);

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] QString layer() const;
    void outdate();
    void present(BankOverview overview);

    Workbench& _workbench;
    Commands& _commands;
    QComboBox* _layer;
    QLabel* _summary;
    CoverageMatrix* _matrix;
    BankCharts* _charts;
    QStackedWidget* _states;
    EmptyState* _empty;
    bool _isStale = true;
    TaskRunner _measurer;
};

}  // namespace vocalise::gui
