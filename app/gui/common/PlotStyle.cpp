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

QCustomPlot* smallPlot(const QStringList& names, const QString& across, const QString& up) {
    auto* plot = new QCustomPlot;
    for (const QString& name : names) {
        plot->addGraph()->setName(name);
    }
    plot->legend->setBorderPen(Qt::NoPen);
    plot->legend->setIconSize(16, 8);
    plot->legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
    plot->legend->setMargins({});
    plot->legend->setIconTextPadding(3);
    plot->axisRect()->insetLayout()->setMargins({});
    plot->xAxis->setLabel(across);
    plot->xAxis->setLabelPadding(0);
    plot->yAxis->setLabel(up);
    plot->yAxis->setLabelPadding(0);
    plot->setMinimumHeight(110);
    return plot;
}

void restyleSmallPlot(QCustomPlot& plot, const Theme& theme, const QFont& font, const QList<QPen>& pens) {
    applyTheme(*plot.axisRect(), theme, font);
    for (int graph = 0; graph < pens.size(); ++graph) {
        plot.graph(graph)->setPen(pens[graph]);
    }
    plot.legend->setBrush(Qt::NoBrush);
    plot.legend->setTextColor(theme.quietText);
    plot.legend->setFont(plot.xAxis->labelFont());
    plot.replot(QCustomPlot::rpQueuedReplot);
}

}  // namespace vocalise::gui
