#include "app/gui/FindingList.h"

#include "app/gui/Strings.h"

#include <QHeaderView>
#include <QLabel>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace vocalise::gui {

namespace {

QString titleOf(FindingKind kind) {
    return QStringList{FindingList::tr("Not the prompt"), FindingList::tr("Silent"),  FindingList::tr("Clipping"),
                       FindingList::tr("Cut off"),        FindingList::tr("Noise"),   FindingList::tr("Pitch"),
                       FindingList::tr("Level"),          FindingList::tr("Vibrato"), FindingList::tr("Timbre"),
                       FindingList::tr("Boundary")}[static_cast<int>(kind)];
}

QLabel* wrappingLabel(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setContentsMargins(4, 2, 4, 2);
    return label;
}

void showCoverage(const Coverage& coverage, QLabel& label) {
    constexpr int missingShown = 24;
    int covered = 0;
    int possible = 0;
    QStringList details;
    for (const CoverageGroup& group : coverage.groups) {
        covered += group.covered();
        possible += group.possible;
        details << FindingList::tr("%1: %2 of %3").arg(asText(group.name)).arg(group.covered()).arg(group.possible);
        if (!group.missing.empty()) {
            details << FindingList::tr("missing: %1").arg(asText(group.missing).mid(0, missingShown).join(' ')) +
                           (group.missing.size() > missingShown ? " …" : "");
        }
    }
    QString text = FindingList::tr("%1 of %2 diphones are recorded.").arg(covered).arg(possible);
    if (!coverage.missingPhonemes.empty()) {
        text += ' ' + FindingList::tr("Missing phonemes: %1").arg(asText(joinSymbols(coverage.missingPhonemes)));
    }
    label.setText(text);
    label.setToolTip(asToolTip(details.join('\n')));
}

}  // namespace

FindingList::FindingList(QWidget* parent)
    : QWidget(parent), _summary(wrappingLabel("coverage")), _list(new QTreeWidget),
      _message(wrappingLabel("findingMessage")) {
    _list->setObjectName("findings");
    _list->setAccessibleName(tr("Findings"));
    _list->setHeaderLabels({tr("Take"), tr("Finding"), tr("At")});
    _list->setRootIsDecorated(false);
    _list->setUniformRowHeights(true);
    _list->setAlternatingRowColors(true);
    _list->setFrameShape(QFrame::NoFrame);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(_summary);
    layout->addWidget(_list, 1);
    layout->addWidget(_message);
    setFocusProxy(_list);

    connect(_list, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* item) {
        _message->setVisible(item != nullptr);
        if (item != nullptr) {
            const TakeFinding& own = _findings[_list->indexOfTopLevelItem(item)];
            _message->setText(asText(own.finding.message));
            emit findingSelected(own);
        }
    });
    setReport(std::nullopt);
}

void FindingList::setReport(std::optional<CheckReport> report) {
    _list->clear();
    _message->hide();
    if (!report) {
        _summary->setText(tr("Check the bank to list faulty takes and doubtful boundaries."));
        _summary->setToolTip({});
        return;
    }
    showCoverage(report->coverage, *_summary);
    _findings = std::move(report->findings);
    for (const TakeFinding& own : _findings) {
        const QString time = tr("%1 s").arg(QLocale().toString(own.finding.time, 'f', 2));
        _list->addTopLevelItem(new QTreeWidgetItem({asText(own.takeName), titleOf(own.finding.kind), time}));
    }
}

}  // namespace vocalise::gui
