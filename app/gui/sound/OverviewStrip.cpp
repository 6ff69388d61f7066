#include "app/gui/sound/OverviewStrip.h"

#include "analysis/quality/Checks.h"
#include "app/gui/sound/Lanes.h"
#include "app/gui/sound/SoundView.h"

#include <QMouseEvent>
#include <QPainter>

namespace vocalise::gui {

OverviewStrip::OverviewStrip(SoundView& view) : _view(view) {
    setAccessibleName(tr("The whole sound"));
    setToolTip(tr("The whole sound. Drag to move along it."));
    setFixedHeight(2 * fontMetrics().height());
    setCursor(Qt::OpenHandCursor);
    connect(&view, &SoundView::timesChanged, this, qOverload<>(&QWidget::update));
    connect(&view, &SoundView::soundChanged, this, [this] {
        _whole = {};
        update();
    });
}

Viewport OverviewStrip::viewport() const {
    const double peak = 1.1 * std::max(1e-3F, _view.sound().waveform->peak());
    return {rect().adjusted(_view.viewport(Lane::Tiers).area.left(), 0, 0, 0), 0,
            std::max(1e-3, _view.sound().seconds()), -peak, peak};
}

void OverviewStrip::changeEvent(QEvent* event) {
    _whole = {};
    QWidget::changeEvent(event);
}

void OverviewStrip::drawWhole() {
    const Theme theme(palette());
    const Viewport view = viewport();
    _whole = QImage(size() * devicePixelRatio(), QImage::Format_RGB32);
    _whole.setDevicePixelRatio(devicePixelRatio());
    _whole.fill(theme.background);
    QPainter painter(&_whole);
    drawWaveform(painter, view, *_view.sound().waveform, mix(theme.background, theme.wave, 0.5F));
    const Annotation& annotation = _view.sound().annotation;
    for (std::size_t index = 1; index < annotation.segments.size(); ++index) {
        const Mark& start = annotation.segments[index].start;
        if (start.byPerson() || certaintyOf(annotation, index) <= doubtfulConfidence) {
            painter.fillRect(view.pixelOf(start.time) - 1, start.byPerson() ? height() - 5 : 0, 2, 5,
                             start.byPerson() ? theme.person : theme.doubt);
        }
    }
    painter.setFont(smaller(font()));
    painter.setPen(theme.quietText);
    painter.drawText(QRect(0, 0, view.area.left() - 6, height()), Qt::AlignRight | Qt::AlignVCenter, tr("Whole"));
    painter.fillRect(view.area.left() - 1, 0, 1, height(), theme.grid);
}

void OverviewStrip::paintEvent(QPaintEvent* /*event*/) {
    if (_whole.size() != size() * devicePixelRatio()) {
        drawWhole();
    }
    QPainter painter(this);
    painter.drawImage(0, 0, _whole);
    if (const TimeSpan shown = _view.times(); shown.seconds() < _view.sound().seconds()) {
        QColor accent = palette().color(QPalette::Link);
        painter.setPen(accent);
        accent.setAlpha(45);
        painter.setBrush(accent);
        const QRect box = viewport().between(shown.start, shown.end);
        painter.drawRect(QRectF(box.left() + 0.5, 0.5, std::max(2, box.width() - 1), height() - 1));
    }
}

void OverviewStrip::mousePressEvent(QMouseEvent* event) {
    const double time = viewport().timeAt(event->position().x());
    _grip = _view.times().contains(time) ? time - _view.times().middle() : 0;
    mouseMoveEvent(event);
}

void OverviewStrip::mouseMoveEvent(QMouseEvent* event) {
    const double middle = viewport().timeAt(event->position().x()) - _grip;
    _view.showTimes(middle - _view.times().seconds() / 2, middle + _view.times().seconds() / 2);
}

}  // namespace vocalise::gui
