#include "app/gui/sheet/Tile.h"

#include "app/gui/common/Strings.h"
#include "app/gui/sound/Tiers.h"

#include <QPainter>

namespace vocalise::gui {

Tile::Tile(const InstanceModel& model, int row, const Annotation& marks, const QRect& cell, const QFontMetrics& font)
    : _model(model), _row(row), _instance(model[row].instance), _marks(marks), _frame(cell.adjusted(3, 3, -3, -3)) {
    const QRect inside = _frame.adjusted(3, 2, -3, -2);
    const int line = font.height() + 3;
    const TimeSpan window = model[row].window;
    _caption = {inside.topLeft(), QSize(inside.width(), line)};
    _picture = {inside.adjusted(0, line, 0, -line), window.start, window.end};
    _labels = {inside.adjusted(0, inside.height() - line, 0, 0), window.start, window.end};
}

std::optional<MarkId> Tile::markAt(QPointF point) const {
    double nearest = 6;  // pixels
    std::optional<MarkId> found;
    const bool isOnLabels = _labels.area.contains(point.toPoint());
    for (const MarkId id : _instance.marksIn(_marks)) {
        const bool isBoundary = id.kind == MarkKind::Start;
        // Where a stable edge lies on a boundary, the picture gives the edge and the phonemes give the boundary.
        const double distance = std::abs(_picture.xOf(markOf(_marks, id).time) - point.x()) + (isBoundary ? 0.5 : 0);
        if (distance < nearest && id != MarkId{} &&
            (isOnLabels ? isBoundary : _picture.area.contains(point.toPoint()))) {
            nearest = distance;
            found = id;
        }
    }
    return found;
}

void Tile::drawCaption(QPainter& painter, const Theme& theme) const {
    const Label span = _instance.spanIn(_marks);
    const QString verdict = _model.verdictAt(_row);
    const QString right = verdict.isEmpty() ? tr("%1 ms").arg(asText(1000 * (span.end - span.start), 0))
                                            : (_model.isAccepted(_row) ? "✓ " + verdict : verdict);
    painter.setPen(verdict.isEmpty() ? theme.quietText : (_model.isAccepted(_row) ? theme.person : theme.doubt));
    painter.drawText(_caption, Qt::AlignRight | Qt::AlignVCenter, right);
    const int room = _caption.width() - painter.fontMetrics().horizontalAdvance(right) - 8;
    painter.setPen(theme.text);
    painter.drawText(_caption, Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(asText(_model.takeAt(_row).take.name), Qt::ElideMiddle, room));
}

void Tile::drawMarks(QPainter& painter, const Theme& theme) const {
    const std::size_t first = _instance.segment - (_instance.isDiphone ? 1 : 0);
    for (std::size_t index = _marks.indexAt(_picture.start); index <= _marks.indexAt(_picture.end); ++index) {
        const Segment& own = _marks.segments[index];
        const bool isOwn = index >= first && index <= _instance.segment;
        const QRect box = _labels.between(own.start.time, _marks.endOf(index)) & _labels.area;
        if (painter.fontMetrics().horizontalAdvance(asText(own.phoneme)) <= box.width()) {
            painter.setPen(isOwn ? theme.text : theme.quietText);
            painter.drawText(box, Qt::AlignCenter, asText(own.phoneme));
        }
        if (isOwn) {
            drawStablePartOver(painter, _picture, own, theme);
        }
        const int x = _picture.pixelOf(own.start.time);
        if (index < _instance.segment || index > first + 1) {
            painter.fillRect(x, _labels.area.top(), 1, _labels.area.height(), theme.grid);
        } else if (index > 0) {
            drawBoundary(painter, x, _picture.area.top(), _labels.area.top(), lookOfBoundary(_marks, index), theme,
                         false);
            drawBoundary(painter, x, _labels.area.top(), _labels.area.bottom(), lookOfBoundary(_marks, index), theme);
        }
    }
}

void Tile::draw(QPainter& painter, const QImage* spectrogram, const State& state, const Theme& theme) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(state.isSelected ? theme.stable : theme.background);
    painter.setPen(state.isCurrent ? QPen(theme.wave, 2) : QPen(theme.grid));
    painter.drawRoundedRect(QRectF(_frame).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    painter.setRenderHint(QPainter::Antialiasing, false);
    drawCaption(painter, theme);
    painter.setClipRect(_picture.area | _labels.area);
    painter.fillRect(_picture.area, theme.faintGrid);
    if (spectrogram != nullptr && spectrogram->isNull()) {
        painter.drawText(_picture.area, Qt::AlignCenter, tr("No audio"));
    } else if (spectrogram != nullptr) {
        painter.drawImage(_picture.area, *spectrogram);
    }
    if (_model.isAccepted(_row)) {
        QColor veil = theme.background;
        veil.setAlpha(130);
        painter.fillRect(_picture.area, veil);
    }
    if (state.mark) {
        QColor halo = theme.selection;
        halo.setAlpha(170);
        painter.fillRect(_picture.pixelOf(markOf(_marks, *state.mark).time) - 4, _frame.top(), 8, _frame.height(),
                         halo);
    }
    drawMarks(painter, theme);
    painter.restore();
}

}  // namespace vocalise::gui
