#include "app/gui/sound/Tiers.h"

#include "analysis/quality/Checks.h"
#include "app/gui/common/Strings.h"

#include <QCoreApplication>
#include <QPainter>

namespace vocalise::gui {

namespace {

// These spacings are in pixels for each phoneme in view. Any closer, and the lines would hide what they mark.
constexpr int narrowestSpacing = 5;
constexpr int spacingForEdges = 20;
constexpr int roomySpacing = 36;

struct Stroke {
    QColor colour;
    int width = 1;
    int dash = 0;  ///< The length of a dash in pixels, followed by `gap`; 0 gives a solid line.
    int gap = 0;
};

/// Draws a vertical line as filled rectangles, which stay crisp at any pixel ratio and are far quicker than a dashed
/// pen.
void drawUpright(QPainter& painter, int x, int top, int bottom, const Stroke& stroke) {
    const int dash = stroke.dash > 0 ? stroke.dash : bottom - top + 1;
    for (int y = top; y <= bottom; y += dash + stroke.gap) {
        painter.fillRect(x - stroke.width / 2, y, stroke.width, std::min(dash, bottom + 1 - y), stroke.colour);
    }
}

Stroke strokeOf(MarkLook look, const Theme& theme) {
    if (look == MarkLook::Automatic) {
        return {theme.quietText};
    }
    return look == MarkLook::Doubtful ? Stroke{theme.doubt, 2, 6, 4} : Stroke{theme.person, 2};
}

Stroke cutStroke(const Mark& cut, const Theme& theme) {
    return cut.byPerson() ? Stroke{theme.person, 2, 2, 3} : Stroke{theme.text, 1, 2, 3};
}

void drawLabel(QPainter& painter, const QRect& box, const std::string& text, const QColor& colour) {
    constexpr int narrowestLetter = 4;  // pixels; measuring text is slow
    if (narrowestLetter * std::ssize(text) <= box.width() &&
        painter.fontMetrics().horizontalAdvance(asText(text)) <= box.width() + 1) {
        painter.setPen(colour);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, asText(text));
    }
}

void drawBadge(QPainter& painter, QPointF centre, MarkLook look, const Theme& theme) {
    if (look == MarkLook::Automatic) {
        return;
    }
    painter.save();
    painter.translate(centre);
    painter.setRenderHint(QPainter::Antialiasing);
    if (look == MarkLook::Corrected) {
        painter.setPen(theme.background);
        painter.setBrush(theme.person);
        painter.drawConvexPolygon(QPolygonF({{0, -5.5}, {5.5, 0}, {0, 5.5}, {-5.5, 0}}));
    } else {
        painter.setPen(QPen(theme.doubt, 1.6));
        painter.setBrush(theme.background);
        painter.drawEllipse(QPointF(), 3.6, 3.6);
    }
    painter.restore();
}

}  // namespace

void drawBoundary(QPainter& painter, int x, int top, int bottom, MarkLook look, const Theme& theme, bool hasBadge) {
    drawUpright(painter, x, top, bottom, strokeOf(look, theme));
    drawBadge(painter, QPointF(x, top), hasBadge ? look : MarkLook::Automatic, theme);
}

void drawBreath(QPainter& painter, const QRect& box, const Theme& theme) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.rd);
    painter.setBrush(theme.breath);
    painter.drawRoundedRect(QRectF(box).adjusted(1.5, 3.5, -0.5, -2.5), 6, 6);
    painter.restore();
}

void drawStablePartOver(QPainter& painter, const Viewport& spectrum, const Segment& segment, const Theme& theme) {
    const QRect box = spectrum.between(segment.stableStart.time, segment.stableEnd.time);
    painter.fillRect(box.left(), box.top(), box.width(), 3, theme.rd);
    for (const Mark& edge : {segment.stableStart, segment.stableEnd}) {
        drawUpright(painter, spectrum.pixelOf(edge.time), box.top(), box.bottom(),
                    edge.byPerson() ? Stroke{theme.person, 2, 9, 3} : Stroke{theme.rd, 1, 9, 3});
    }
    drawUpright(painter, spectrum.pixelOf(segment.cut.time), box.top(), box.bottom(), cutStroke(segment.cut, theme));
}

MarkLook lookOfBoundary(const Annotation& annotation, std::size_t index) {
    if (annotation.segments[index].start.byPerson()) {
        return MarkLook::Corrected;
    }
    return certaintyOf(annotation, index) <= doubtfulConfidence ? MarkLook::Doubtful : MarkLook::Automatic;
}

Tiers::Tiers(const Viewport& view, const Annotation& annotation, bool hasUnits)
    : _view(view), _annotation(annotation), _hasUnits(hasUnits) {
    if (!annotation.segments.empty()) {
        _first = std::max<std::size_t>(1, annotation.indexAt(view.start)) - 1;  // its diphone may reach into view
        _end = annotation.indexAt(view.end) + 1;
    }
}

int Tiers::spacing() const {
    return _view.area.width() / std::max(1, static_cast<int>(_end - _first));
}

bool Tiers::isCrowded() const {
    return spacing() < narrowestSpacing;
}

Viewport Tiers::row(Tier tier) const {
    const int height = _view.area.height() / rowCount();
    return {{_view.area.left(), _view.area.top() + static_cast<int>(tier) * height, _view.area.width(), height},
            _view.start,
            _view.end};
}

Tier Tiers::tierAt(int y) const {
    return static_cast<Tier>(std::clamp((y - _view.area.top()) * rowCount() / _view.area.height(), 0, rowCount() - 1));
}

std::optional<MarkId> Tiers::markAt(QPointF point) const {
    double nearest = 6;  // pixels
    std::optional<MarkId> found;
    const Tier tier = tierAt(static_cast<int>(point.y()));
    const auto consider = [&](MarkId id, bool isHere) {
        // Where two edges coincide, the side that the pointer is on decides between them.
        const double lean = id.kind == MarkKind::StableStart ? 0.1 : (id.kind == MarkKind::StableEnd ? -0.1 : 0);
        if (const double distance = std::abs(_view.xOf(markOf(_annotation, id).time) + lean - point.x());
            isHere && distance < nearest) {
            nearest = distance;
            found = id;
        }
    };
    for (std::size_t index = _first; index < _end && !isCrowded(); ++index) {
        consider({index, MarkKind::Start}, tier == Tier::Phoneme && index > 0);
        consider({index, MarkKind::StableStart}, tier == Tier::Stable && _hasUnits);
        consider({index, MarkKind::StableEnd}, tier == Tier::Stable && _hasUnits);
        consider({index, MarkKind::Cut}, tier == Tier::Diphone && _hasUnits);
    }
    return found;
}

TimeSpan Tiers::spanAt(Tier tier, double time) const {
    const std::vector<Segment>& segments = _annotation.segments;
    if (segments.empty()) {
        return {0, _annotation.duration};
    }
    const std::size_t index = _annotation.indexAt(time);
    const Segment& own = segments[index];
    if (tier == Tier::Phoneme || !_hasUnits) {
        return {own.start.time, _annotation.endOf(index)};
    }
    if (tier == Tier::Stable) {
        return {own.stableStart.time, own.stableEnd.time};
    }
    if (time < own.cut.time) {
        return {index > 0 ? segments[index - 1].cut.time : 0, own.cut.time};
    }
    return {own.cut.time, index + 1 < segments.size() ? segments[index + 1].cut.time : _annotation.duration};
}

void Tiers::drawUnits(QPainter& painter, std::size_t index, const Theme& theme) const {
    const Segment& segment = _annotation.segments[index];
    const QRect stable =
        row(Tier::Stable).between(segment.stableStart.time, segment.stableEnd.time).adjusted(0, 4, 0, -3);
    painter.fillRect(stable, theme.stable);
    for (const Mark& edge : {segment.stableStart, segment.stableEnd}) {
        if (!edge.byPerson() && spacing() < spacingForEdges) {
            continue;
        }
        const int x = _view.pixelOf(edge.time);
        drawUpright(painter, x, stable.top(), stable.bottom(),
                    edge.byPerson() ? Stroke{theme.person, 2} : Stroke{theme.wave});
        drawBadge(painter, QPointF(x, stable.center().y() + 1),
                  edge.byPerson() ? MarkLook::Corrected : MarkLook::Automatic, theme);
    }
    const bool isLast = index + 1 == _annotation.segments.size();
    const QRect diphone =
        row(Tier::Diphone)
            .between(segment.cut.time, isLast ? _annotation.duration : _annotation.segments[index + 1].cut.time);
    drawUpright(painter, diphone.left(), spacing() < spacingForEdges ? diphone.top() : stable.top(), diphone.bottom(),
                cutStroke(segment.cut, theme));
    drawBadge(painter, QPointF(diphone.left(), diphone.center().y() + 1),
              segment.cut.byPerson() ? MarkLook::Corrected : MarkLook::Automatic, theme);
    if (!isLast) {
        drawLabel(painter, diphone.adjusted(3, 0, -3, 0),
                  segment.phoneme + '-' + _annotation.segments[index + 1].phoneme, theme.quietText);
    }
}

void Tiers::drawRows(QPainter& painter, const PhoneSet& phones, const Theme& theme) const {
    const Viewport phonemes = row(Tier::Phoneme);
    if (isCrowded()) {
        painter.setPen(theme.quietText);
        painter.drawText(phonemes.area, Qt::AlignCenter,
                         QCoreApplication::translate("Tiers", "Zoom in to see the phonemes"));
        return;
    }
    for (std::size_t index = _first; index < _end; ++index) {
        const Segment& segment = _annotation.segments[index];
        const QRect box = phonemes.between(segment.start.time, _annotation.endOf(index));
        if (_hasUnits) {
            drawUnits(painter, index, theme);
        }
        if (phones.isBreath(segment.phoneme)) {
            drawBreath(painter, box, theme);
        }
        drawLabel(painter, box, segment.phoneme, theme.text);
        if (index > 0) {
            drawBoundary(painter, box.left(), box.top(), box.bottom(), lookOf(index), theme);
        }
    }
}

void Tiers::drawAcross(QPainter& painter, const QRect& waveform, const QRect& spectrum, const Theme& theme) const {
    const bool isRoomy = spacing() >= roomySpacing;
    const Viewport over{waveform, _view.start, _view.end};
    for (std::size_t index = _first; index < _end && !isCrowded(); ++index) {
        const Segment& segment = _annotation.segments[index];
        if (isRoomy && _hasUnits) {
            painter.fillRect(over.between(segment.stableStart.time, segment.stableEnd.time), theme.shade);
        }
        if (isRoomy && _hasUnits && !spectrum.isEmpty()) {
            drawStablePartOver(painter, {spectrum, _view.start, _view.end}, segment, theme);
        }
        if (index > 0 && (spacing() >= spacingForEdges || lookOf(index) != MarkLook::Automatic)) {
            Stroke line = strokeOf(lookOf(index), theme);
            line.width = isRoomy ? line.width : 1;
            if (!isRoomy && lookOf(index) == MarkLook::Automatic) {
                // An opaque colour is much quicker to draw than a translucent one.
                line.colour = mix(theme.background, line.colour, 0.55F);
            }
            drawUpright(painter, _view.pixelOf(segment.start.time), 0, _view.area.top() - 1, line);
        }
    }
}

}  // namespace vocalise::gui
