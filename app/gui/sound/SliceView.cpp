#include "app/gui/sound/SliceView.h"

#include "app/gui/common/PlotStyle.h"

#include <qcustomplot.h>

namespace vocalise::gui {

SliceView::SliceView(QWidget* parent)
    : QWidget(parent),
      _plot(smallPlot({tr("Spectrum"), tr("True envelope"), tr("All-pole"), tr("Multi-frame")}, tr("kHz"), tr("dB"))),
      _caption(new QLabel) {
    setAccessibleName(tr("Spectrum at the cursor"));
    _plot->graph(0)->removeFromLegend();
    _caption->setObjectName("formants");
    _caption->setContentsMargins(8, 3, 8, 3);
    _caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(_caption);
    layout->addWidget(_plot, 1);
    restyle();
    setSlice({});
}

void SliceView::restyle() {
    const Theme theme(palette());
    restyleSmallPlot(*_plot, theme, font(),
                     {QPen(mix(theme.background, theme.text, 0.4F), 1), QPen(theme.pitch, 2),
                      QPen(theme.vuf, 1.5, Qt::DashLine), QPen(theme.person, 1.5, Qt::DotLine)});
}

void SliceView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        restyle();
    }
    QWidget::changeEvent(event);
}

void SliceView::setSlice(const SpectrumSlice& slice) {
    constexpr double highestKilohertz = 6;
    int graph = 0;
    for (const std::vector<float>* levels : {&slice.spectrum, &slice.trueEnvelope, &slice.allPole, &slice.multiFrame}) {
        QList<double> kilohertz;
        for (std::size_t bin = 0; bin < levels->size(); ++bin) {
            kilohertz.append(static_cast<double>(bin) * slice.hzPerBin / 1000);
        }
        _plot->graph(graph++)->setData(kilohertz, {levels->begin(), levels->end()}, true);
    }
    const double top = slice.spectrum.empty() ? 0 : std::max(-40.0F, std::ranges::max(slice.spectrum) + 22);
    _plot->xAxis->setRange(0, highestKilohertz);
    _plot->yAxis->setRange(top - 100, top);
    _plot->legend->setVisible(!slice.spectrum.empty());
    _plot->replot(QCustomPlot::rpQueuedReplot);

    QStringList formants;
    for (const Formant& formant : std::span(slice.formants).first(std::min<std::size_t>(4, slice.formants.size()))) {
        formants.append(QString::number(formant.frequency, 'f', 0));
    }
    if (slice.spectrum.empty()) {
        _caption->setText(tr("Click in the sound to see its spectrum"));
    } else {
        _caption->setText(formants.isEmpty() ? tr("No formants here") : tr("Formants: %1 Hz").arg(formants.join(", ")));
    }
}

}  // namespace vocalise::gui
