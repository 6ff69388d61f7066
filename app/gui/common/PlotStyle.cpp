#include "app/gui/common/PlotStyle.h"

#include <qcustomplot.h>

namespace vocalise::gui {

void applyTheme(QCPAxisRect& rect, const Theme& theme, QFont font) {
    font = smaller(font);
    rect.parentPlot()->setBackground(theme.background);
    for (QCPAxis* axis : rect.axes()) {
        axis->setBasePen(QPen(theme.grid));
        axis->setTickPen(QPen(theme.grid));
        axis->setTickLength(0, 3);
        axis->setSubTicks(false);
        axis->setTickLabelColor(theme.quietText);
        axis->setTickLabelFont(font);
        axis->setLabelColor(theme.quietText);
        axis->setLabelFont(font);
        axis->grid()->setPen(QPen(theme.grid, 0, Qt::DotLine));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

}  // namespace vocalise::gui
