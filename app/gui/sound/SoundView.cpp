#include "app/gui/sound/SoundView.h"

#include "app/gui/sound/ConflictMarks.h"
#include "app/gui/sound/Lanes.h"
#include "app/gui/sound/MismatchShade.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

namespace vocalise::gui {

namespace {

constexpr double shortestSpan = 0.005;  // seconds

}  // namespace

SoundView::SoundView(QWidget* parent) : QWidget(parent), _theme(palette()) {
    setAccessibleName(tr("Sound view"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(300, 240);
    connect(&_lanes.spectrum(), &SpectrumLane::ready, this, &SoundView::redrawLanes);
}

void SoundView::setSound(Sound sound) {
    _lanes.spectrum().clear();
    _lanes.setModels(std::make_shared<VoiceModels>());
    _playhead.reset();
    _mark.reset();
    updateSound(std::move(sound));
    showTimes(0, _sound.seconds());
    setCursorTime(0);
}

void SoundView::updateSound(Sound sound) {
    const bool signalsChanged = sound.waveform != _sound.waveform || sound.tracks != _sound.tracks;
    const bool keepsMark = _mark && sound.annotation.segments.size() == _sound.annotation.segments.size();
    _sound = std::move(sound);
    if (signalsChanged) {
        _lanes.fit(_sound);
        _sound.audio().length() > 0 ? _lanes.spectrum().outdate() : _lanes.spectrum().clear();
        arrange();
    }
    _mark = keepsMark ? _mark : std::nullopt;
    emit soundChanged();
    point(_mark ? markOf(_sound.annotation, *_mark).time : _cursor, _selection, _mark);
}

void SoundView::previewMarks(Annotation annotation) {
    _sound.annotation = std::move(annotation);
    point(_mark ? markOf(_sound.annotation, *_mark).time : _cursor, _selection, _mark);
}

void SoundView::previewPitch(QPolygonF line) {
    _pitchLine = std::move(line);
    update();
}

void SoundView::setMelody(Melody melody) {
    _melody = std::move(melody);
    _lanes.setPitchTall(!_melody.notes.empty());
    arrange();
}

void SoundView::setModels(std::shared_ptr<const VoiceModels> models) {
    _lanes.setModels(std::move(models));
    redrawLanes();
}

void SoundView::setLaneVisible(Lane lane, bool visible) {
    _lanes.setVisible(lane, visible);
    arrange();
}

void SoundView::setShowsEnvelope(bool envelope) {
    _lanes.spectrum().setShowsEnvelope(envelope);
    redrawLanes();
}

void SoundView::setFooter(QWidget* footer) {
    _footer = footer;
    footer->setParent(this);
    arrange();
}

void SoundView::setPitchHeadroom(double semitones) {
    _lanes.setPitchHeadroom(semitones);
    redrawLanes();
}

void SoundView::showTimes(double start, double end) {
    const double whole = std::max(shortestSpan, _sound.seconds());
    const double span = std::clamp(end - start, shortestSpan, whole);
    start = std::clamp((start + end - span) / 2, 0.0, whole - span);
    _times = {start, start + span};
    redrawLanes();
    emit timesChanged();
}

void SoundView::zoomAround(double time, double factor) {
    factor = std::min(factor, _times.seconds() / shortestSpan);
    showTimes(time + (_times.start - time) / factor, time + (_times.end - time) / factor);
}

void SoundView::zoom(double factor) {
    zoomAround(focusTime() > 0 && _times.contains(focusTime()) ? focusTime() : _times.middle(), factor);
}

void SoundView::reveal(double time) {
    if (!_times.contains(time)) {
        showTimes(time - _times.seconds() / 2, time + _times.seconds() / 2);
    }
}

void SoundView::point(double cursor, std::optional<TimeSpan> selection, std::optional<MarkId> mark) {
    _cursor = std::clamp(cursor, 0.0, _sound.seconds());
    _selection = selection;
    _mark = mark;
    update();
    emit cursorMoved();
}

void SoundView::setCursorTime(double seconds) {
    point(seconds, {}, {});
}

void SoundView::select(TimeSpan span) {
    const TimeSpan inside{std::clamp(std::min(span.start, span.end), 0.0, _sound.seconds()),
                          std::clamp(std::max(span.start, span.end), 0.0, _sound.seconds())};
    point(span.end, inside.seconds() > 0 ? std::optional(inside) : std::nullopt, {});
}

void SoundView::selectMark(MarkId mark) {
    point(markOf(_sound.annotation, mark).time, {}, mark);
}

void SoundView::setPlayhead(std::optional<double> seconds) {
    for (const std::optional<double> time : {std::exchange(_playhead, seconds), seconds}) {
        if (time) {
            update(viewport(Lane::Tiers).pixelOf(*time) - 2, 0, 4, height());
        }
    }
    emit playheadMoved();
}

void SoundView::arrange() {
    _lanes.arrange(size(), fontMetrics(), tiers().rowCount(), _footer != nullptr ? _footer->height() : 0);
    if (_footer != nullptr) {
        _footer->setGeometry(0, viewport(Lane::Tiers).area.bottom() + 1, width(), _footer->height());
    }
    redrawLanes();
}

void SoundView::redrawLanes() {
    _isBackdropStale = true;
    update();
}

void SoundView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        _theme = Theme(palette());
        _lanes.spectrum().clear();
        arrange();
    }
    QWidget::changeEvent(event);
}

void SoundView::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void SoundView::paintEvent(QPaintEvent* /*event*/) {
    if (_backdrop.size() != size() * devicePixelRatio()) {
        _backdrop = QImage(size() * devicePixelRatio(), QImage::Format_RGB32);
        _backdrop.setDevicePixelRatio(devicePixelRatio());
        _isBackdropStale = true;
    }
    if (std::exchange(_isBackdropStale, false)) {
        _backdrop.fill(_theme.background);
        QPainter lanes(&_backdrop);
        lanes.setFont(smaller(font()));
        _lanes.draw(lanes, _times, _sound, _theme);
        if (!_melody.notes.empty() && !viewport(Lane::Pitch).area.isEmpty()) {
            lanes.setFont(font());
            drawMelody(lanes, viewport(Lane::Pitch), _melody, _theme);
        }
    }
    QPainter painter(this);
    painter.drawImage(0, 0, _backdrop);
    const QRect rows = viewport(Lane::Tiers).area;
    painter.setClipRect(rows.left(), 0, rows.width(), rows.bottom());
    const Tiers marks = tiers();
    marks.drawAcross(painter, viewport(Lane::Waveform).area, viewport(Lane::Spectrum).area, _theme);
    Viewport all = viewport(Lane::Tiers);
    all.area.setTop(0);
    shadeMismatches(painter, all, _sound.mismatches, _theme);
    drawPointers(painter);
    drawConflicts(painter, all, viewport(Lane::Pitch), _sound, _theme);
    marks.drawRows(painter, _sound.phones, _theme);
}

void SoundView::drawPointers(QPainter& painter) const {
    Viewport all = viewport(Lane::Tiers);
    all.area.setTop(0);
    if (_selection) {
        const QRect box = all.between(_selection->start, _selection->end);
        painter.fillRect(box, _theme.selection);
        for (const int x : {box.left(), box.right() + 1}) {
            painter.fillRect(x, 0, 1, box.height(), _theme.vuf);
        }
    }
    if (_mark) {
        QColor halo = _theme.selection;
        halo.setAlpha(130);
        painter.fillRect(all.pixelOf(_cursor) - 4, 0, 8, height(), halo);
    } else if (_cursor > 0) {
        painter.fillRect(all.pixelOf(_cursor), 0, 1, height(), _theme.cursor);
    }
    if (_playhead) {
        painter.fillRect(all.pixelOf(*_playhead) - 1, 0, 2, height(), _theme.text);
    }
    const Viewport pitch = viewport(Lane::Pitch);
    QList<QLineF> lines;
    for (qsizetype index = 1; index < _pitchLine.size(); ++index) {
        const auto onScreen = [&](QPointF own) { return QPointF(pitch.xOf(own.x()), pitch.yOf(own.y())); };
        lines.append({onScreen(_pitchLine[index - 1]), onScreen(_pitchLine[index])});
    }
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(_theme.person, 2));
    painter.drawLines(lines);
    painter.restore();
}

void SoundView::mousePressEvent(QMouseEvent* event) {
    const double time = viewport(Lane::Tiers).timeAt(event->position().x());
    _isDragging = false;
    _pressedTime = time;
    if (event->button() == Qt::LeftButton && event->modifiers().testFlag(Qt::ShiftModifier)) {
        _isDragging = true;
        _pressedTime = _selection ? (time < _selection->middle() ? _selection->end : _selection->start) : _cursor;
        select({*_pressedTime, time});
    } else if (event->button() == Qt::RightButton && !(_selection && _selection->contains(time))) {
        setCursorTime(time);
    }
}

void SoundView::mouseMoveEvent(QMouseEvent* event) {
    if (!_pressedTime) {
        return;
    }
    const Viewport view = viewport(Lane::Tiers);
    const double time = view.timeAt(event->position().x());
    if (event->buttons().testFlag(Qt::MiddleButton)) {
        showTimes(_times.start + *_pressedTime - time, _times.end + *_pressedTime - time);
    } else if (event->buttons().testFlag(Qt::LeftButton)) {
        constexpr int slack = 4;  // pixels: a click that wavers is still a click
        _isDragging = _isDragging || std::abs(event->position().x() - view.xOf(*_pressedTime)) >= slack;
        if (_isDragging) {
            select({*_pressedTime, time});
        }
    }
}

void SoundView::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<double> time = std::exchange(_pressedTime, std::nullopt);
    if (!time || event->button() != Qt::LeftButton || _isDragging) {
        return;
    }
    if (viewport(Lane::Tiers).area.contains(event->pos()) && !_sound.annotation.segments.empty()) {
        point(*time, tiers().spanAt(tiers().tierAt(event->pos().y()), *time), {});
    } else {
        setCursorTime(*time);
    }
}

void SoundView::wheelEvent(QWheelEvent* event) {
    constexpr double notch = 120;
    const QPoint turn = event->angleDelta();
    if (std::abs(turn.x()) > std::abs(turn.y()) || event->modifiers().testFlag(Qt::ShiftModifier)) {
        const double shift = -0.15 * _times.seconds() * (turn.x() + turn.y()) / notch;
        showTimes(_times.start + shift, _times.end + shift);
    } else {
        zoomAround(viewport(Lane::Tiers).timeAt(event->position().x()), std::pow(1.3, turn.y() / notch));
    }
}

}  // namespace vocalise::gui
