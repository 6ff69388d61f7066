#include "app/gui/SoundView.h"

#include "analysis/Words.h"
#include "analysis/voice/LfModel.h"
#include "app/gui/PlotStyle.h"
#include "app/gui/Strings.h"
#include "app/gui/Tiers.h"

#include <QScrollBar>
#include <qcustomplot.h>

namespace vocalise::gui {

namespace {

constexpr double shortestSpan = 0.005;  // seconds
constexpr double scrollSteps = 1000;    // a second
constexpr std::array<double, SoundView::LaneCount> laneHeights{2, 4, 2.2, 1.3, 1.3, 1.3, 0.1};

/// Draws whatever it is given on one of the plot's layers. The plot owns it.
class Overlay final : public QCPLayerable {
public:
    Overlay(QCustomPlot* plot, const QString& layer, std::function<void(QPainter&)> paint)
        : QCPLayerable(plot, layer), _paint(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override { _paint(*painter); }

private:
    std::function<void(QPainter&)> _paint;
};

QSharedPointer<QCPAxisTickerText> noteTicks(const QCPRange& range) {
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    const int step = range.size() <= 8 ? 2 : (range.size() <= 16 ? 4 : (range.size() <= 28 ? 6 : 12));
    for (int note = 0; note < 128; note += step) {
        if (note > range.lower + 0.06 * range.size() && note < range.upper - 0.06 * range.size()) {
            ticker->addTick(note, asText(noteName(note)));
        }
    }
    return ticker;
}

/// Ticks at round values, away from the ends, where those of two lanes would collide.
void setValues(QCPAxis& axis, double low, double high) {
    const double rough = (high - low) / 3.2;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough / decade > 5 ? 10 : (rough / decade > 3 ? 5 : (rough / decade > 1.2 ? 2 : 1)));
    const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (auto index = std::lround(std::ceil((low + 0.1 * (high - low)) / step));
         static_cast<double>(index) * step < high - 0.1 * (high - low); ++index) {
        ticker->addTick(static_cast<double>(index) * step, QLocale().toString(static_cast<double>(index) * step));
    }
    axis.setRange(low, high);
    axis.setTicker(ticker);
}

}  // namespace

SoundView::SoundView(QWidget* parent)
    : QWidget(parent), _plot(new QCustomPlot), _scrollBar(new QScrollBar(Qt::Horizontal)), _theme(palette()) {
    setAccessibleName(tr("Sound view"));
    setFocusPolicy(Qt::StrongFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(_plot, 1);
    layout->addWidget(_scrollBar);

    _plot->plotLayout()->clear();
    _plot->plotLayout()->setRowSpacing(0);
    _plot->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    for (int lane = 0; lane < LaneCount; ++lane) {
        addLane(static_cast<Lane>(lane));
    }
    new Overlay(_plot, "overlay", [this](QPainter& painter) { drawCursor(painter); });
    restyle();
    arrangeLanes();

    connect(_plot, &QCustomPlot::mousePress, this, [this](const QMouseEvent* event) {
        _pressedAt = event->pos();
        setFocus();
    });
    connect(_plot, &QCustomPlot::mouseRelease, this, [this](const QMouseEvent* event) {
        if ((event->pos() - _pressedAt).manhattanLength() < QApplication::startDragDistance()) {
            setCursorTime(viewport(Tiers).timeAt(event->position().x()));
        }
    });
    connect(_scrollBar, &QScrollBar::valueChanged, this, [this](int value) {
        showTimes(value / scrollSteps, value / scrollSteps + viewport(Tiers).end - viewport(Tiers).start);
    });
}

QString SoundView::titleOf(Lane lane) {
    return QStringList{tr("Waveform"), tr("Spectrogram (kHz)"), tr("Pitch"), tr("VUF (kHz)"),
                       tr("Rd"),       tr("Loudness (sones)"),  tr("Tiers")}[lane];
}

void SoundView::addLane(Lane lane) {
    auto* const rect = _lanes[lane] = new QCPAxisRect(_plot);
    rect->setAutoMargins(QCP::msNone);
    rect->setRangeDrag(Qt::Horizontal);
    rect->setRangeZoom(Qt::Horizontal);
    rect->setRangeZoomFactor(0.8);
    QCPAxis* const time = rect->axis(QCPAxis::atBottom);
    time->setTickLabels(lane == Tiers);
    time->setTicks(lane == Tiers);
    time->ticker()->setTickCount(10);
    time->setNumberPrecision(8);
    time->grid()->setVisible(false);
    rect->axis(QCPAxis::atLeft)->grid()->setVisible(lane > Spectrum && lane != Tiers);
    for (QCPAxis* axis : rect->axes()) {
        axis->setLayer("axes");
        axis->grid()->setLayer("grid");
    }
    connect(time, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this,
            [this](const QCPRange& range) { showTimes(range.lower, range.upper); });
    new Overlay(_plot, "main", [this, lane](QPainter& painter) { drawLane(painter, lane); });
}

void SoundView::setLaneVisible(Lane lane, bool visible) {
    _lanes[lane]->setVisible(visible);
    arrangeLanes();
}

void SoundView::arrangeLanes() {
    QCPLayoutGrid& grid = *_plot->plotLayout();
    for (int index = 0; index < grid.elementCount(); ++index) {
        grid.takeAt(index);
    }
    grid.simplify();
    for (int lane = 0, row = 0; lane < LaneCount; ++lane) {
        if (_lanes[lane]->visible()) {
            grid.addElement(row, 0, _lanes[lane]);
            grid.setRowStretchFactor(row++, laneHeights[lane]);
        }
    }
    _plot->replot(QCustomPlot::rpQueuedReplot);
}

void SoundView::restyle() {
    _theme = Theme(palette());
    _spectrogram = {};
    const int line = fontMetrics().height();
    const QStringList tiers{tr("Diphone"), tr("Stable"), tr("Phoneme")};
    const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    int margin = 0;
    for (int tier = 0; tier < tierCount; ++tier) {
        ticker->addTick(tier + 0.5, tiers[tier]);
        margin = std::max(margin, fontMetrics().horizontalAdvance(tiers[tier]) + 8);
    }
    for (QCPAxisRect* rect : _lanes) {
        applyTheme(*rect, _theme, font());
        rect->setMargins({margin, 1, 10, rect == _lanes[Tiers] ? line + 8 : 1});
        rect->setMinimumSize(100, rect == _lanes[Tiers] ? tierCount * (line + 8) : 2 * line);
    }
    _lanes[Tiers]->axis(QCPAxis::atLeft)->setTicker(ticker);
    _lanes[Tiers]->axis(QCPAxis::atLeft)->setRange(0, tierCount);
    _plot->replot(QCustomPlot::rpQueuedReplot);
}

void SoundView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        restyle();
    }
    QWidget::changeEvent(event);
}

void SoundView::setSound(std::shared_ptr<const Sound> sound) {
    _sound = std::move(sound);
    _spectrogram = {};
    if (_sound) {
        fitValues();
    }
    showTimes(0, _sound ? _sound->audio.seconds() : 1);
    setCursorTime(0);
}

void SoundView::fitValues() {
    const auto axisOf = [this](Lane lane) -> QCPAxis& { return *_lanes[lane]->axis(QCPAxis::atLeft); };
    float peak = 1e-3F;
    for (const float sample : _sound->audio.samples) {
        peak = std::max(peak, std::abs(sample));
    }
    _peakDb = powerToDb(square(peak)) - 6;
    const double nyquist = _sound->audio.rate / 2000.0;
    setValues(axisOf(Waveform), -1.1 * peak, 1.1 * peak);
    setValues(axisOf(Spectrum), 0, std::min(8.0, nyquist));
    setValues(axisOf(Vuf), 0, std::min(22.0, nyquist));
    setValues(axisOf(Rd), lowestRd - 0.2, highestRd + 0.2);
    setValues(axisOf(Loudness), 0, 1.15 * std::max(1.0F, quantile(_sound->tracks.loudness, 1)));

    std::vector<float> f0 = _sound->tracks.pitch.f0;
    std::erase(f0, 0.0F);
    QCPRange notes =
        f0.empty() ? QCPRange(48, 72) : QCPRange(hzToMidi(quantile(f0, 0.005)), hzToMidi(quantile(f0, 0.995)));
    notes.expand(_sound->targetPitch.value_or(notes.center()));
    const double reach = std::max(3.0, 0.62 * notes.size() + 1);
    axisOf(Pitch).setRange(notes.center() - reach, notes.center() + reach);
    axisOf(Pitch).setTicker(noteTicks(axisOf(Pitch).range()));
}

Viewport SoundView::viewport(Lane lane) const {
    const QCPRange times = _lanes[lane]->axis(QCPAxis::atBottom)->range();
    const QCPRange values = _lanes[lane]->axis(QCPAxis::atLeft)->range();
    return {_lanes[lane]->rect(), times.lower, times.upper, values.lower, values.upper};
}

void SoundView::showTimes(double start, double end) {
    const double whole = std::max(shortestSpan, _sound ? _sound->audio.seconds() : 1);
    const double span = std::clamp(end - start, shortestSpan, whole);
    start = std::clamp((start + end - span) / 2, 0.0, whole - span);
    for (QCPAxisRect* rect : _lanes) {
        const QSignalBlocker blocker(rect->axis(QCPAxis::atBottom));
        rect->axis(QCPAxis::atBottom)->setRange(start, start + span);
    }
    const QSignalBlocker blocker(_scrollBar);
    const auto steps = [](double seconds) { return static_cast<int>(std::lround(seconds * scrollSteps)); };
    _scrollBar->setRange(0, steps(whole - span));
    _scrollBar->setPageStep(steps(span));
    _scrollBar->setSingleStep(std::max(1, steps(span / 10)));
    _scrollBar->setValue(steps(start));
    _plot->replot(QCustomPlot::rpQueuedReplot);
}

void SoundView::zoom(double factor) {
    const Viewport view = viewport(Tiers);
    const double centre = _cursor > view.start && _cursor < view.end ? _cursor : (view.start + view.end) / 2;
    showTimes(centre + (view.start - centre) / factor, centre + (view.end - centre) / factor);
}

void SoundView::setCursorTime(double seconds) {
    _cursor = std::clamp(seconds, 0.0, _sound ? _sound->audio.seconds() : 0.0);
    _plot->replot(QCustomPlot::rpQueuedReplot);
    emit cursorMoved(_cursor);
}

void SoundView::setPlayhead(std::optional<double> seconds) {
    _playhead = seconds;
    if (const Viewport view = viewport(Tiers); seconds && (*seconds > view.end || *seconds < view.start)) {
        showTimes(*seconds, *seconds + view.end - view.start);
    }
    seconds ? _plot->layer("overlay")->replot() : _plot->replot(QCustomPlot::rpQueuedReplot);
}

void SoundView::drawLane(QPainter& painter, Lane lane) {
    const Viewport view = viewport(lane);
    if (!_sound || !_lanes[lane]->visible() || view.area.isEmpty()) {
        return;
    }
    painter.setClipRect(view.area);
    painter.setFont(font());
    if (lane == Spectrum) {
        if (_spectrogram.isNull() || view != _spectrogramView) {
            _spectrogram = renderSpectrogram(view, _sound->audio, _peakDb, _theme);
            _spectrogramView = view;
        }
        painter.drawImage(view.area, _spectrogram);
    } else {
        constexpr std::array drawings{drawWaveform, drawWaveform, drawPitch, drawVuf, drawRd, drawLoudness, drawTiers};
        drawings[lane](painter, view, *_sound, _theme);
    }
    if (lane != Tiers) {
        drawBoundaries(painter, view, *_sound, _theme);
        painter.setFont(_lanes[lane]->axis(QCPAxis::atLeft)->labelFont());
        const QRect title =
            painter.fontMetrics().boundingRect(view.area.adjusted(5, 2, 0, 0), Qt::AlignLeft, titleOf(lane));
        painter.setOpacity(0.8);
        painter.fillRect(title.adjusted(-3, 0, 3, 0), _theme.background);
        painter.setOpacity(1);
        painter.setPen(_theme.quietText);
        painter.drawText(title, titleOf(lane));
    }
}

void SoundView::drawCursor(QPainter& painter) {
    const Viewport view = viewport(Tiers);
    for (const std::optional<double> time : {_cursor > 0 ? std::optional(_cursor) : std::nullopt, _playhead}) {
        if (_sound && time && *time >= view.start && *time <= view.end) {
            painter.setPen(QPen(_theme.cursor, time == _playhead ? 2 : 1));
            painter.drawLine(QLineF(view.xOf(*time), 0, view.xOf(*time), view.area.bottom()));
        }
    }
}

}  // namespace vocalise::gui
