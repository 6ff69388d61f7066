#include "app/gui/effects/CurveLane.h"

#include "app/gui/common/Strings.h"
#include "app/gui/effects/EffectWords.h"
#include "app/gui/sound/Axes.h"

#include <QMouseEvent>
#include <QPainter>

namespace vocalise::gui {

CurveLane::CurveLane(SoundView& view) : _view(view) {
    setObjectName("curveLane");
    setAccessibleName(tr("Curve of an effect"));
    setFocusPolicy(Qt::StrongFocus);
    setFixedHeight(5 * fontMetrics().height());
    setCursor(Qt::CrossCursor);
    for (const auto signal : {&SoundView::timesChanged, &SoundView::cursorMoved}) {
        connect(&view, signal, this, qOverload<>(&QWidget::update));
    }
    hide();
}

void CurveLane::setEffect(std::optional<Effect> effect) {
    _effect = effect.value_or(_effect);
    setEffects(_effects);
    setVisible(effect.has_value());
}

void CurveLane::setEffects(const Effects& effects) {
    _effects = effects;
    _curve = _effects.amountOf(_effect);
    _dragged.reset();
    update();
}

Viewport CurveLane::viewport() const {
    const EffectInfo& info = infoOf(_effect);
    const double margin = 0.12 * (info.highest - info.lowest);
    Viewport view = _view.viewport(Lane::Tiers);
    view.area.setTop(1);
    view.area.setBottom(height() - 1);
    view.low = info.lowest - margin;
    view.high = info.highest + margin;
    return view;
}

void CurveLane::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    const Viewport view = viewport();
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    painter.fillRect(0, 0, width(), 1, theme.grid);
    painter.fillRect(view.area.left() - 1, 0, 1, height(), theme.grid);
    painter.setFont(smaller(font()));
    drawValueAxis(painter, view, Scale::NumbersWithGrid, theme);
    painter.setClipRect(view.area);
    painter.setRenderHint(QPainter::Antialiasing);
    QPolygonF points;
    for (const Polyline::Point& own : _curve.points) {
        if (own.time >= view.start && own.time <= view.end) {
            points.append({view.xOf(own.time), view.yOf(own.value)});
        }
    }
    const QPointF first(view.area.left(), view.yOf(_curve.at(view.start)));
    const QPointF last(width(), view.yOf(_curve.at(view.end)));
    const double neutral = view.yOf(infoOf(_effect).neutral);
    const QPolygonF line = QPolygonF({first}) + points + QPolygonF({last});
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.selection);
    painter.drawPolygon(QPolygonF(line) << QPointF(last.x(), neutral) << QPointF(first.x(), neutral));
    painter.setPen(QPen(theme.person, 1.6));
    painter.drawPolyline(line);
    painter.setBrush(theme.background);
    for (const QPointF point : std::as_const(points)) {
        painter.drawEllipse(point, 3.5, 3.5);
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (_view.cursorTime() > 0) {
        painter.fillRect(view.pixelOf(_view.cursorTime()), 0, 1, height(), theme.cursor);
    }
    const QString title = EffectWords::titleOf(_effect);
    const QString amount = asText(_curve.at(_dragged ? _curve.points[*_dragged].time : _view.cursorTime()),
                                  EffectWords::decimalsOf(_effect));
    drawLaneTitle(painter, view,
                  _curve.points.size() > 1 ? tr("%1: %2%3").arg(title, amount, EffectWords::unitOf(_effect))
                                           : tr("%1: click to add a point, right-click to remove one").arg(title),
                  theme);
}

std::optional<std::size_t> CurveLane::pointNear(double x, std::optional<double> y) const {
    const Viewport view = viewport();
    double nearest = 8;  // pixels
    std::optional<std::size_t> found;
    for (std::size_t index = 0; index < _curve.points.size(); ++index) {
        const Polyline::Point& own = _curve.points[index];
        if (const double distance = std::hypot(view.xOf(own.time) - x, y ? view.yOf(own.value) - *y : 0);
            distance < nearest) {
            nearest = distance;
            found = index;
        }
    }
    return found;
}

std::size_t CurveLane::addPoint(double time) {
    const auto place = std::ranges::upper_bound(_curve.points, time, {}, &Polyline::Point::time);
    const std::size_t index = place - _curve.points.begin();
    _curve.points.insert(place, {time, _curve.at(time)});
    return index;
}

void CurveLane::movePoint(std::size_t point, double time, double value) {
    const EffectInfo& info = infoOf(_effect);
    const double steps = std::pow(10, EffectWords::decimalsOf(_effect));
    std::vector<Polyline::Point>& points = _curve.points;
    const double earliest = point > 0 ? points[point - 1].time : 0;
    const double latest =
        point + 1 < points.size() ? points[point + 1].time : std::max(earliest, _view.sound().seconds());
    points[point] = {std::clamp(std::round(100 * time) / 100, earliest, latest),
                     std::clamp(std::round(steps * value) / steps, info.lowest, info.highest)};
    update();
}

void CurveLane::removePoint(std::size_t point) {
    const double time = _curve.points[point].time;
    _curve.points.erase(_curve.points.begin() + static_cast<std::ptrdiff_t>(point));
    const Polyline left = _curve.points.size() == 1 ? Polyline::constant(_curve.at(0)) : _curve;
    setEffects(_effects);  // it stays as it was if that changes nothing
    emit edited(_effect, left, time);
}

void CurveLane::mousePressEvent(QMouseEvent* event) {
    const QPointF place = event->position();
    const std::optional<std::size_t> near = pointNear(place.x(), place.y());
    if (event->button() == Qt::RightButton && near && !_dragged) {
        removePoint(*near);
    } else if (event->button() == Qt::LeftButton && place.x() >= viewport().area.left() - 4) {
        _dragged = near ? *near : addPoint(std::clamp(viewport().timeAt(place.x()), 0.0, _view.sound().seconds()));
        if (!near) {
            mouseMoveEvent(event);
        }
    }
}

void CurveLane::mouseMoveEvent(QMouseEvent* event) {
    if (_dragged) {
        movePoint(*_dragged, viewport().timeAt(event->position().x()), viewport().valueAt(event->position().y()));
    }
}

void CurveLane::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (const std::optional<std::size_t> point = std::exchange(_dragged, std::nullopt)) {
        emit edited(_effect, Polyline(_curve), _curve.points[*point].time);
    }
}

void CurveLane::keyPressEvent(QKeyEvent* event) {
    constexpr double presses = 20;  // across the view, or the range
    const double time = _view.cursorTime();
    const std::optional<std::size_t> near = pointNear(viewport().xOf(time), std::nullopt);
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        _view.setCursorTime(time + (key == Qt::Key_Left ? -1 : 1) * _view.times().seconds() / presses);
        _view.reveal(_view.cursorTime());
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const std::size_t point = near ? *near : addPoint(time);
        const double step = std::max((infoOf(_effect).highest - infoOf(_effect).lowest) / presses,
                                     std::pow(0.1, EffectWords::decimalsOf(_effect)));
        movePoint(point, _curve.points[point].time, _curve.points[point].value + (key == Qt::Key_Up ? step : -step));
        emit edited(_effect, Polyline(_curve), time);
    } else if ((key == Qt::Key_Delete || key == Qt::Key_Backspace) && near) {
        removePoint(*near);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void CurveLane::wheelEvent(QWheelEvent* event) {
    QCoreApplication::sendEvent(&_view, event);
}

}  // namespace vocalise::gui
