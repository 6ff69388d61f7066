#include "app/gui/overview/OverviewPage.h"

#include "app/gui/common/Commands.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"
#include "app/gui/overview/BankCharts.h"
#include "app/gui/overview/CoverageMatrix.h"
#include "app/gui/session/Workbench.h"

#include <QComboBox>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>

namespace vocalise::gui {

OverviewPage::OverviewPage(Workbench& workbench, Commands& commands)
    : _workbench(workbench), _commands(commands), _layer(new QComboBox), _summary(new ElidedLabel("coverage")),
      _matrix(new CoverageMatrix), _charts(new BankCharts), _states(new QStackedWidget),
      _empty(new EmptyState("overviewHint")) {
    _layer->setObjectName("overviewLayer");
    _layer->setAccessibleName(tr("Which layer to show"));
    _layer->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* top = new QWidget;
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins(10, 6, 8, 6);
    row->addWidget(_layer);
    row->addWidget(_summary, 1);
    auto* scroller = new QScrollArea;
    scroller->setWidget(_matrix);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    auto* caption = new ElidedLabel("diphoneCaption");
    caption->setForegroundRole(QPalette::PlaceholderText);
    caption->setContentsMargins(0, 4, 0, 0);
    auto* left = new QWidget;
    left->setAutoFillBackground(true);
    left->setBackgroundRole(QPalette::Base);
    stack(left, {headingLabel("matrixTitle", tr("Diphones")), scroller, caption}, scroller)
        ->setContentsMargins(10, 10, 6, 6);
    _states->addWidget(_empty);
    _states->addWidget(rememberedSplitter("overview", Qt::Horizontal, left, _charts, {660, 620}, 1));
    stack(this, {top, rule(), _states}, _states);
    setFocusProxy(_matrix);

    const auto search = [this](const QString& query) { emit searchRequested(query, layer()); };
    connect(_matrix, &CoverageMatrix::described, caption, &QLabel::setText);
    connect(_matrix, &CoverageMatrix::opened, this, search);
    connect(_matrix, &CoverageMatrix::sheetOpened, this, [this](UnitName unit) { emit sheetRequested(unit, layer()); });
    connect(_charts, &BankCharts::phonemeOpened, this, search);
    connect(_charts, &BankCharts::takeOpened, this, &OverviewPage::takeRequested);
    connect(_layer, &QComboBox::activated, this, &OverviewPage::outdate);
    connect(&workbench, &Workbench::bankChanged, this, &OverviewPage::outdate);
    connect(&workbench.catalogue(), &Catalogue::reset, this, [this](bool isAnotherBank) {
        const QStringList layers = _workbench.catalogue().layerNames();
        const QString kept = isAnotherBank ? QString() : layer();
        _layer->clear();
        _layer->addItems(QStringList{tr("All layers")} + layers);
        _layer->setCurrentIndex(static_cast<int>(layers.indexOf(kept)) + 1);
        _layer->setVisible(layers.size() > 1);
        if (isAnotherBank) {
            _summary->clear();
            _empty->present(tr("Measuring the bank…"), {});
            _states->setCurrentWidget(_empty);
        }
    });
    connect(&_measurer, &TaskRunner::failed, &workbench, &Workbench::failed);
}

QString OverviewPage::layer() const {
    return _layer->currentIndex() > 0 ? _layer->currentText() : QString();
}

void OverviewPage::outdate() {
    _isStale = !isVisible();
    if (_isStale) {
        return;
    }
    const auto measure = [folder = _workbench.catalogue().folder(), name = layer().toStdString(),
                          ready = _workbench.stored()](const Progress& progress) {
        ready.wait();
        return overviewOf(Bank::open(folder), name, progress);
    };
    _measurer.run(measure, [this](BankOverview overview) { present(std::move(overview)); });
}

void OverviewPage::showEvent(QShowEvent* /*event*/) {
    if (_isStale) {
        outdate();
    }
}

void OverviewPage::present(BankOverview overview) {
    const Catalogue& catalogue = _workbench.catalogue();
    const auto covered =
        std::ranges::count_if(overview.possible, [&](Diphone own) { return overview.recorded.contains(own); });
    int takes = 0;
    int done = 0;
    for (const TakeSummary& summary : catalogue.takes()) {
        if (summary.take.chosen && (layer().isEmpty() || asText(summary.take.layer.name) == layer())) {
            ++takes;
            done += summary.remarks.done ? 1 : 0;
        }
    }
    _summary->setText(tr("Chosen takes: %1 · done: %2 · %3 minutes · %4 of %5 diphones recorded")
                          .arg(takes)
                          .arg(done)
                          .arg(asText(overview.seconds / 60, 1))
                          .arg(covered)
                          .arg(overview.possible.size()));
    _states->setCurrentIndex(overview.seconds > 0 ? 1 : 0);
    if (takes == 0) {
        _empty->present(tr("Nothing to show yet"), tr("Record or import some takes, and build the bank."),
                        {_commands["recordPage"], _commands["import"]});
    } else {
        _empty->present(tr("Nothing to show yet"), tr("Build the bank to see its diphones and how the voice held up."),
                        {_commands["build"]});
    }
    _matrix->setCoverage(catalogue.phones(), overview.possible, overview.recorded);
    _charts->setOverview(std::move(overview));
}

}  // namespace vocalise::gui
