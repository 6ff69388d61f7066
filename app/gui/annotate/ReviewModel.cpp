#include "app/gui/annotate/ReviewModel.h"

#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"

#include <QGuiApplication>

#include <numeric>

namespace vocalise::gui {

namespace {

using FindingKey = std::tuple<TakeId, FindingKind, double, std::string>;

/// Returns what identifies a finding. Only the kinds of which a take may have several need their time.
FindingKey keyOf(TakeId take, const Finding& finding) {
    const bool isConflict = finding.kind == FindingKind::Conflict;
    const bool needsTime = finding.kind == FindingKind::Boundary || finding.kind == FindingKind::ShortLabel ||
                           finding.kind == FindingKind::PromptMismatch || isConflict;
    return {take, finding.kind, needsTime ? finding.time : 0, isConflict ? finding.headline : ""};
}

float severityOf(const ReviewItem& item) {
    return item.finding.severity;
}

}  // namespace

ReviewModel::ReviewModel(const Catalogue& catalogue, QObject* parent)
    : QAbstractTableModel(parent), _catalogue(catalogue), _done(iconNamed("done", QPalette::Link)),
      _doubt(iconNamed("doubt", QPalette::BrightText)), _warning(iconNamed("warning", QPalette::BrightText)) {
    connect(&catalogue, &Catalogue::aboutToReset, this, &ReviewModel::beginResetModel);
    connect(&catalogue, &Catalogue::reset, this, &ReviewModel::rebuild);
    connect(&catalogue, &Catalogue::takeChanged, this, &ReviewModel::catchUp);
    connect(&catalogue, &Catalogue::faultsChanged, this, [this] { catchUp(0); });
}

void ReviewModel::rebuild() {
    _items.clear();
    for (const TakeSummary& summary : _catalogue.takes()) {
        for (Finding& finding : _catalogue.findingsOf(summary)) {
            _items.push_back({summary.take.id, std::move(finding)});
        }
    }
    std::ranges::stable_sort(_items, std::greater<>(), severityOf);
    endResetModel();
    emit changed();
}

void ReviewModel::catchUp(TakeId take) {
    std::map<FindingKey, Finding> standing;
    for (const TakeSummary& summary : take == 0 ? std::span(_catalogue.takes()) : std::span(&_catalogue[take], 1)) {
        for (const Finding& finding : _catalogue.findingsOf(summary)) {
            standing.emplace(keyOf(summary.take.id, finding), finding);
        }
    }
    std::optional<int> reopenedRow;
    for (ReviewItem& item : _items) {
        if (take == 0 || item.take == take) {
            auto same = standing.extract(keyOf(item.take, item.finding));
            reopenedRow = take != 0 && !item.isOpen && !same.empty() && !reopenedRow
                              ? std::optional(static_cast<int>(&item - _items.data()))
                              : reopenedRow;
            item.isOpen = !same.empty();
            if (item.isOpen) {
                same.mapped().severity = item.finding.severity;  // so that it keeps its place
                item.finding = std::move(same.mapped());
            }
        }
    }
    if (!standing.empty()) {
        emit layoutAboutToBeChanged();
        const auto oldCount = std::ssize(_items);
        for (auto& [key, finding] : standing) {
            _items.push_back({std::get<0>(key), std::move(finding)});
        }
        const auto firstNew = _items.begin() + oldCount;
        for (const QModelIndex& held : persistentIndexList()) {
            const auto ahead = std::count_if(firstNew, _items.end(), [&](const ReviewItem& item) {
                return severityOf(item) > severityOf(_items[held.row()]);
            });
            changePersistentIndex(held, createIndex(held.row() + static_cast<int>(ahead), held.column()));
        }
        std::ranges::stable_sort(_items, std::greater<>(), severityOf);
        emit layoutChanged();
    } else if (!_items.empty()) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
    }
    emit changed();
    if (reopenedRow && standing.empty()) {
        emit reopened(*reopenedRow);
    }
}

int ReviewModel::openCount() const {
    return static_cast<int>(std::ranges::count_if(_items, &ReviewItem::isOpen));
}

int ReviewModel::settledBoundaries() const {
    return static_cast<int>(std::ranges::count_if(
        _items, [](const ReviewItem& own) { return !own.isOpen && own.finding.kind == FindingKind::Boundary; }));
}

std::optional<int> ReviewModel::nextOpen(int row, int direction) const {
    const int count = rowCount();
    for (int step = 1; step <= count; ++step) {
        if (const int other = (row + direction * step + 2 * count) % count; _items[other].isOpen) {
            return other;
        }
    }
    return std::nullopt;
}

int ReviewModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(_items.size());
}

int ReviewModel::columnCount(const QModelIndex& /*parent*/) const {
    return ColumnCount;
}

QVariant ReviewModel::data(const QModelIndex& index, int role) const {
    const ReviewItem& item = _items[index.row()];
    switch (role) {
    case Qt::DisplayRole:
        return QStringList{
            item.finding.kind == FindingKind::Boundary ? asText(item.finding.headline) : titleOf(item.finding.kind),
            asText(_catalogue[item.take].take.name), tr("%1 s").arg(asText(item.finding.time, 2))}[index.column()];
    case Qt::DecorationRole:
        if (index.column() != Kind) {
            return {};
        }
        return item.isOpen ? (item.finding.kind == FindingKind::Boundary ? _doubt : _warning) : _done;
    case Qt::ToolTipRole:
        return asToolTip(asText(item.finding.message));
    case Qt::AccessibleDescriptionRole:
        return item.isOpen ? asText(item.finding.message) : tr("Settled");
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter | (index.column() == Time ? Qt::AlignRight : Qt::AlignLeft));
    case Qt::ForegroundRole:
        return QGuiApplication::palette().color(item.isOpen ? QPalette::Text : QPalette::PlaceholderText);
    default:
        return {};
    }
}

QVariant ReviewModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const {
    if (role == Qt::TextAlignmentRole && section == Time) {
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    }
    return role == Qt::DisplayRole ? QStringList{tr("Finding"), tr("Take"), tr("At")}[section] : QVariant();
}

}  // namespace vocalise::gui
