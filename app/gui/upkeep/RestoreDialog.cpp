#include "app/gui/upkeep/RestoreDialog.h"

#include "app/gui/common/FormDialog.h"
#include "app/gui/common/Strings.h"
#include "app/gui/common/TaskRunner.h"

#include <QComboBox>
#include <QDateTime>
#include <QLabel>

namespace vocalise::gui {

QString RestoreDialog::timeOf(const Backup& backup) {
    const QDateTime time = QDateTime::fromMSecsSinceEpoch(backup.time.time_since_epoch().count());
    const qint64 daysAgo = time.daysTo(QDateTime::currentDateTime());
    const QString day = daysAgo == 0   ? tr("today")
                        : daysAgo == 1 ? tr("yesterday")
                                       : QLocale().toString(time.date(), "d MMMM yyyy");
    return tr("%1, %2").arg(time.toString("HH:mm:ss"), day);
}

QString RestoreDialog::describeChange(const std::vector<Take>& takes) {
    constexpr std::size_t mostNamed = 6;
    QStringList names;
    for (const Take& take : std::span(takes).first(std::min(takes.size(), mostNamed))) {
        names << asText(take.name);
    }
    if (takes.size() > mostNamed) {
        return tr("It changes %1 and %2 more.").arg(names.join(", "), QString::number(takes.size() - mostNamed));
    }
    return takes.empty() ? tr("Nothing has changed since then.")
                         : tr("It changes %1.").arg(QLocale().createSeparatedList(names));
}

std::optional<RestoreDialog::Request> RestoreDialog::ask(QWidget* parent, const Path& bank,
                                                         const std::vector<Offer>& offers,
                                                         const std::optional<Take>& open) {
    FormDialog dialog(tr("Restore a Backup"),
                      tr("Puts marks, phonemes, f0 corrections and remarks back as they were. Takes recorded since are "
                         "kept, and the bank is backed up first, so you can come back."),
                      tr("Restore"), parent);
    QStringList titles;
    for (const auto& [backup, summary] : offers) {
        titles << tr("%1 – %2 corrected, %3 done, of %4")
                      .arg(timeOf(backup))
                      .arg(summary.corrected)
                      .arg(summary.done)
                      .arg(summary.takes);
    }
    QStringList scopes{tr("All")};
    if (open) {
        scopes << tr("Only %1").arg(asText(open->name));
    }
    const QComboBox* const which = dialog.addChoice(tr("Backup"), titles);
    const QComboBox* const scope = dialog.addChoice(tr("Takes"), scopes);
    QLabel* const change = dialog.addHint();
    const auto request = [&] {
        return Request{offers[which->currentIndex()].first,
                       open && scope->currentIndex() > 0 ? std::optional(open->id) : std::nullopt};
    };
    TaskRunner comparer;
    QObject::connect(&comparer, &TaskRunner::failed, change, &QLabel::setText);
    dialog.follow([&] {
        change->setText(tr("Comparing…"));
        comparer.run(
            [bank, own = request()](const Progress& progress) {
                progress.report(Stage::Checking, 0);
                return takesChangedSince(Bank::open(bank), own.backup, own.only);
            },
            [change](const std::vector<Take>& takes) { change->setText(describeChange(takes)); });
    });
    return dialog.ask() ? std::optional(request()) : std::nullopt;
}

}  // namespace vocalise::gui
