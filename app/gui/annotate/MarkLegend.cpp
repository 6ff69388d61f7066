#include "app/gui/annotate/MarkLegend.h"

#include "app/gui/sound/Tiers.h"

#include <QPainter>

namespace vocalise::gui {

namespace {

constexpr int sampleWidth = 28;  // pixels

}  // namespace

MarkLegend::MarkLegend() : _names{tr("Automatic"), tr("Doubtful"), tr("Fixed"), tr("Breath")} {
    setFont(smaller(font()));
    setAccessibleName(tr("Legend of the marks"));
    setToolTip(tr("The aligner placed the thin and the dashed marks, and is unsure of the dashed ones. A person placed "
                  "or accepted the thick ones, and no build moves them. A rounded box is a breath."));
}

QSize MarkLegend::sizeHint() const {
    return {fontMetrics().horizontalAdvance(_names.join("")) + static_cast<int>(_names.size()) * sampleWidth + 8, 20};
}

void MarkLegend::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    QPainter painter(this);
    painter.setPen(theme.quietText);
    int x = 0;
    for (int look = 0; look < _names.size(); ++look) {
        x += sampleWidth;
        if (look + 1 < _names.size()) {
            drawBoundary(painter, x - 9, height() / 2 - 4, height() / 2 + 9, static_cast<MarkLook>(look), theme);
        } else {
            drawBreath(painter, {x - 21, height() / 2 - 9, 18, 18}, theme);
        }
        painter.drawText(rect().adjusted(x, 0, 0, 0), Qt::AlignVCenter, _names[look]);
        x += fontMetrics().horizontalAdvance(_names[look]);
    }
}

}  // namespace vocalise::gui
