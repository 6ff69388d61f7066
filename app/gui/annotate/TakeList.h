#pragma once

#include "app/gui/annotate/TakeModel.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QTreeView;

namespace vocalise::gui {

/// A bank's takes, with a search field and filters.
class TakeList final : public QWidget {
    Q_OBJECT

public:
    explicit TakeList(const Catalogue& catalogue);

    /// Without announcing it. It stays the current take when the filter changes.
    void highlight(TakeId take);
    /// Announces the take so many rows on; the first, if the current one is not listed.
    void step(int rows);
    /// Shows exactly the takes of a layer, or of all if it is empty, that match; and announces the first.
    void find(const QString& query, const QString& layer);
    void focusSearch();
    /// In place of the prompts, the states and the confidence.
    void setShowsDescriptors(bool shows);
    [[nodiscard]] int widthOfColumns() const;
    [[nodiscard]] const TakeSearch& search() const { return _model->filter().search; }
    /// What the context menu offers for the current take.
    void setTakeActions(const QList<QAction*>& actions);

signals:
    void takeSelected(vocalise::TakeId take);

private:
    void addFilters();
    void applyFilter();
    void showBank(bool isAnotherBank);
    void showFirst();

    const Catalogue& _catalogue;
    TakeModel* _model;
    QTreeView* _view;
    QLineEdit* _search;
    QComboBox* _layer;
    QComboBox* _show;
    QComboBox* _confidence;
    QLabel* _count;
    TakeId _current = 0;
};

}  // namespace vocalise::gui
