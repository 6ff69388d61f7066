#include "app/gui/Tiers.h"

#include "app/gui/Strings.h"

#include <QPainter>

namespace vocalise::gui {

namespace {

constexpr float doubtfulConfidence = 0.7F;
constexpr int narrowestSegment = 3;  // pixels; any closer, and lines would hide the sound

/// The indices of the segments in view, and one more on each side.
std::pair<std::size_t, std::size_t> segmentsIn(const Viewport& view, const Annotation& annotation) {
    const auto startOf = [](const Segment& segment) { return segment.start.time; };
    const std::size_t first =
        std::ranges::lower_bound(annotation.segments, view.start, {}, startOf) - annotation.segments.begin();
    const std::size_t end =
        std::ranges::upper_bound(annotation.segments, view.end, {}, startOf) - annotation.segments.begin();
    return {first - std::min<std::size_t>(first, 2), end};
}

QPen penOf(const Segment& segment, const Theme& theme) {
    if (segment.start.byPerson()) {
        return {theme.person, 2};
    }
    return segment.confidence < doubtfulConfidence ? QPen(theme.doubt, 2, Qt::DashLine) : QPen(theme.quietText, 1);
}

/// A row's part between two times, kept near the view so that its coordinates stay small.
QRectF spanOf(const Viewport& view, int row, double start, double end) {
    const double height = static_cast<double>(view.area.height()) / tierCount;
    const auto xOf = [&](double time) {
        return std::clamp<double>(view.xOf(time), view.area.left() - 4, view.area.right() + 4);
    };
    return {xOf(start), view.area.top() + row * height, xOf(end) - xOf(start), height};
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour) {
    if (painter.fontMetrics().horizontalAdvance(text) <= box.width() + 2) {
        painter.setPen(colour);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
    }
}

void drawUnits(QPainter& painter, const Viewport& view, const Annotation& annotation, std::size_t index,
               const Theme& theme) {
    const Segment& segment = annotation.segments[index];
    painter.fillRect(spanOf(view, 1, segment.stableStart.time, segment.stableEnd.time).adjusted(0, 4, 0, -4),
                     theme.stable);
    const bool isLast = index + 1 == annotation.segments.size();
    const QRectF diphone =
        spanOf(view, 2, segment.cut.time, isLast ? annotation.duration : annotation.segments[index + 1].cut.time);
    painter.setPen(
        QPen(segment.cut.byPerson() ? theme.person : theme.text, segment.cut.byPerson() ? 2 : 1, Qt::DotLine));
    painter.drawLine(QLineF(diphone.left(), diphone.top() - diphone.height(), diphone.left(), diphone.bottom()));
    if (!isLast) {
        drawLabel(painter, diphone.adjusted(3, 0, -3, 0),
                  asText(segment.phoneme + '-' + annotation.segments[index + 1].phoneme), theme.quietText);
    }
}

}  // namespace

void drawTiers(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    const Annotation& annotation = sound.annotation;
    painter.setPen(theme.grid);
    for (int row = 1; row < tierCount; ++row) {
        const QRectF line = spanOf(view, row, view.start, view.end);
        painter.drawLine(line.topLeft(), line.topRight());
    }
    const auto [first, end] = segmentsIn(view, annotation);
    for (std::size_t index = first; index < end; ++index) {
        const Segment& segment = annotation.segments[index];
        const QRectF box = spanOf(view, 0, segment.start.time, annotation.endOf(index));
        if (sound.hasUnits) {
            drawUnits(painter, view, annotation, index, theme);
        }
        drawLabel(painter, box, asText(segment.phoneme), theme.text);
        if (index > 0) {
            painter.setPen(penOf(segment, theme));
            painter.drawLine(QLineF(box.left(), box.top(), box.left(), box.bottom() + box.height()));
        }
    }
}

void drawBoundaries(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme) {
    const auto [first, end] = segmentsIn(view, sound.annotation);
    if (static_cast<int>(end - first) * narrowestSegment > view.area.width()) {
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setOpacity(0.45);
    for (std::size_t index = std::max<std::size_t>(first, 1); index < end; ++index) {
        const Segment& segment = sound.annotation.segments[index];
        QPen pen = penOf(segment, theme);
        pen.setWidth(1);
        painter.setPen(pen);
        const double x = spanOf(view, 0, segment.start.time, segment.start.time).left();
        painter.drawLine(QLineF(x, view.area.top(), x, view.area.bottom()));
    }
}

}  // namespace vocalise::gui
