#pragma once

#include "app/workflow/review/Instances.h"
#include "app/workflow/review/Overview.h"

#include <QWidget>

namespace vocalise::gui {

/// Shows a cell for every diphone, in the row of its first phoneme and the column of its second. The mouse or the arrow
/// keys pick a cell.
class CoverageMatrix final : public QWidget {
    Q_OBJECT

public:
    CoverageMatrix();

    void setCoverage(const PhoneSet& phones, std::set<Diphone> possible, std::map<Diphone, int> recorded);
    /// Returns the rectangle of a diphone's cell, or an empty one if the matrix has no such cell.
    [[nodiscard]] QRect cellOf(Diphone diphone) const;

signals:
    /// Gives a description of the cell that the mouse or the keyboard has picked.
    void described(const QString& text);
    /// Signals a click or Enter on a recorded diphone. `query` is a search that finds its takes.
    void opened(const QString& query);
    /// Signals a right click or Space on a recorded diphone, or a click on the name of a phoneme.
    void sheetOpened(vocalise::UnitName unit);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QSize margin() const;
    [[nodiscard]] QRect rectAt(QPoint cell) const;
    [[nodiscard]] Diphone diphoneAt(QPoint cell) const { return {_shown[cell.y()], _shown[cell.x()]}; }
    [[nodiscard]] int countOf(Diphone diphone) const;
    void pick(std::optional<QPoint> cell);
    void open(bool asSheet);
    /// Returns the phone other than silence whose name stands at a point, beside its row or above its column.
    [[nodiscard]] std::optional<int> headingAt(QPoint point) const;

    PhoneSet _phones;
    std::set<Diphone> _possible;
    std::map<Diphone, int> _recorded;
    std::vector<int> _shown;  ///< The phones of the rows and of the columns.
    std::optional<QPoint> _current;
};

}  // namespace vocalise::gui
