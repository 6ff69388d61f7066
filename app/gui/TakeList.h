#pragma once

#include "app/workflow/Sound.h"

#include <QWidget>

class QSortFilterProxyModel;
class QStandardItemModel;
class QTreeView;

namespace vocalise::gui {

/// A bank's takes, with a search field.
class TakeList final : public QWidget {
    Q_OBJECT

public:
    explicit TakeList(QWidget* parent = nullptr);

    /// Keeps the current take if it is still there, and otherwise goes to the first. Either way it is announced.
    void setTakes(std::vector<TakeSummary> takes);
    /// Without announcing it.
    void highlight(TakeId take);

signals:
    void takeSelected(vocalise::TakeId take);
    void choiceRequested(vocalise::TakeId take);

private:
    [[nodiscard]] const Take* takeAt(const QModelIndex& index) const;
    void announce();

    std::vector<TakeSummary> _takes;
    QStandardItemModel* _model;
    QSortFilterProxyModel* _filter;
    QTreeView* _view;
};

}  // namespace vocalise::gui
