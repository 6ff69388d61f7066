#pragma once

#include <QWidget>

namespace vocalise::gui {

/// Shows a legend of the three looks of a mark, which are automatic, doubtful and fixed, and of a breath.
class MarkLegend final : public QWidget {
    Q_OBJECT

public:
    MarkLegend();

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QStringList _names;  ///< The names are in the order of MarkLook, and the breath's is last.
};

}  // namespace vocalise::gui
