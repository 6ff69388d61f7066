#include "app/gui/exchange/MergePreview.h"

#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/Widgets.h"

#include <QHeaderView>
#include <QListWidget>
#include <QTreeWidget>

namespace vocalise::gui {

namespace {

QTreeWidget* mergeTable(const char* name, const QString& accessibleName, const QStringList& titles) {
    auto* table = new QTreeWidget;
    table->setObjectName(name);
    table->setAccessibleName(accessibleName);
    table->setHeaderLabels(titles);
    table->setRootIsDecorated(false);
    table->setAlternatingRowColors(true);
    table->setIconSize({14, 14});
    table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    return table;
}

}  // namespace

MergePreview::MergePreview(Path bank)
    : _bank(std::move(bank)), _summary(plainLabel("mergeSummary")),
      _takes(mergeTable("mergeTakes", tr("Takes that would change"), {tr("Take"), tr("Gets")})),
      _agreement(mergeTable("mergeAgreement", tr("Agreement of the annotators"),
                            {tr("Agreement of"), tr("On"), tr("Marks"), tr("Within 20 ms"), tr("Mean"), tr("Median")})),
      _warnings(new QListWidget) {
    _summary->setWordWrap(true);
    _warnings->setObjectName("mergeWarnings");
    _warnings->setAccessibleName(tr("Differences that remain"));
    _warnings->setWordWrap(true);
    _warnings->setIconSize({14, 14});
    _warnings->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    stack(this, {_summary, _takes, _agreement, _warnings}, nullptr)->setSpacing(8);

    _delay.setSingleShot(true);
    _delay.setInterval(300);
    connect(&_delay, &QTimer::timeout, this, [this] {
        _runner.run([bank = _bank,
                     other = _other](const Progress& progress) { return mergeBanks(bank, other, true, progress); },
                    [this](const MergeReport& report) { present(report); });
    });
    connect(&_runner, &TaskRunner::failed, this, [this](const QString& message) { say(message, true); });
}

void MergePreview::preview(const Path& other) {
    _other = other;
    _runner.run([](const Progress&) { return 0; }, [](int) {});  // This drops the preview of the earlier folder.
    say(other.empty() ? tr("Choose a bank to see what it would bring.") : tr("Comparing the banks…"));
    other.empty() ? _delay.stop() : _delay.start();
}

void MergePreview::say(const QString& summary, bool isError) {
    _summary->setText(summary);
    _summary->setForegroundRole(isError ? QPalette::BrightText : QPalette::WindowText);
    _takes->clear();
    _agreement->clear();
    _agreement->hide();
    _warnings->clear();
    _warnings->hide();
}

void MergePreview::present(const MergeReport& report) {
    say(asText(report.summary()));
    for (const MergedTake& take : report.takes) {
        auto* row = new QTreeWidgetItem(_takes, {asText(take.name), asText(take.summary())});
        row->setIcon(1, take.conflicts > 0 ? iconNamed("warning") : QIcon());
    }
    const QStringList kinds{tr("Boundaries"), tr("Stable starts"), tr("Cuts"), tr("Stable ends")};
    const auto nameOf = [](const std::string& author) { return author.empty() ? tr("someone") : asText(author); };
    for (const Agreement& own : report.agreement) {
        new QTreeWidgetItem(_agreement,
                            {own.kind ? QString() : tr("%1 and %2").arg(nameOf(own.first), nameOf(own.second)),
                             own.kind ? kinds[static_cast<int>(*own.kind)] : tr("All marks"),
                             QString::number(own.marks), tr("%1%").arg(asText(100 * own.within20Ms, 0)),
                             tr("%1 ms").arg(asText(1000 * own.meanSeconds, 1)),
                             tr("%1 ms").arg(asText(1000 * own.medianSeconds, 1))});
    }
    for (const std::string& warning : report.warnings) {
        _warnings->addItem(new QListWidgetItem(iconNamed("warning"), asSentence(asText(warning))));
    }
    _agreement->setVisible(!report.agreement.empty());
    _warnings->setVisible(!report.warnings.empty());
}

}  // namespace vocalise::gui
