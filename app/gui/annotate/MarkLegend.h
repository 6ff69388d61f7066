#pragma once

#include <QWidget>

namespace vocalise::gui {

/// Says what the three looks of a mark mean.
class MarkLegend final : public QWidget {
    Q_OBJECT

public:
    MarkLegend();

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QStringList _names;  ///< In the order of MarkLook.
};

}  // namespace vocalise::gui
