#include "app/gui/annotate/TakeModel.h"

#include "app/gui/common/Icons.h"
#include "app/gui/common/Strings.h"

#include <QCollator>
#include <QGuiApplication>

#include "app/gui/common/DescriptorWords.h"
#include <numeric>

namespace vocalise::gui {

namespace {

Descriptor descriptorAt(int column) {
    return allDescriptors[column - TakeModel::FirstDescriptor].id;
}

bool isShown(const TakeSummary& summary, TakeFilter::Show show) {
    using enum TakeFilter::Show;
    switch (show) {
    case ToDo:
        return summary.take.chosen && !summary.remarks.done;
    case Done:
        return summary.remarks.done;
    case Starred:
        return summary.remarks.starred;
    case WithNote:
        return !summary.remarks.note.empty();
    case Corrected:
        return summary.state == TakeState::Marked;
    case NotBuilt:
        return summary.state <= TakeState::NotBuilt;
    case NotChosen:
        return !summary.take.chosen;
    default:
        return true;
    }
}

}  // namespace

TakeModel::TakeModel(const Catalogue& catalogue, QObject* parent)
    : QAbstractTableModel(parent), _catalogue(catalogue), _star(iconNamed("starred", QPalette::Link)),
      _note(iconNamed("note", QPalette::PlaceholderText)), _done(iconNamed("done", QPalette::Link)),
      _warning(iconNamed("warning", QPalette::BrightText)) {
    connect(&catalogue, &Catalogue::aboutToReset, this, &TakeModel::beginResetModel);
    connect(&catalogue, &Catalogue::reset, this, &TakeModel::rebuild);
    connect(&catalogue, &Catalogue::takeChanged, this, [this](TakeId take) {
        if (const QModelIndex first = indexOf(take); first.isValid()) {
            emit dataChanged(first.siblingAtColumn(0), first.siblingAtColumn(ColumnCount - 1));
        }
    });
    connect(&catalogue, &Catalogue::faultsChanged, this, [this] {
        if (_sortColumn >= FirstDescriptor) {
            sort(_sortColumn, _sortOrder);
        } else if (!_rows.empty()) {
            emit dataChanged(index(0, State), index(rowCount() - 1, ColumnCount - 1));
        }
    });
}

void TakeModel::setFilter(TakeFilter filter) {
    beginResetModel();
    _filter = std::move(filter);
    fill();
}

void TakeModel::sort(int column, Qt::SortOrder order) {
    beginResetModel();
    _sortColumn = column;
    _sortOrder = order;
    rebuild();
}

double TakeModel::rankOf(const TakeSummary& summary) const {
    if (_sortColumn == Star) {
        return summary.remarks.starred ? 0 : (summary.remarks.note.empty() ? 2 : 1);
    }
    if (_sortColumn == Confidence) {
        return summary.remarks.done ? 2 : summary.confidence.value_or(2);
    }
    if (_sortColumn >= FirstDescriptor) {
        return _catalogue.descriptorOf(summary.take.id, descriptorAt(_sortColumn)).value_or(-1);
    }
    if (_sortColumn != State) {
        return 0;
    }
    const std::vector<Finding> findings = _catalogue.findingsOf(summary);
    const double settled = !summary.take.chosen ? 20 : (summary.remarks.done ? 10 : static_cast<int>(summary.state));
    return findings.empty() ? settled : -findings.front().severity;
}

void TakeModel::rebuild() {
    const std::vector<TakeSummary>& takes = _catalogue.takes();
    const bool byText = _sortColumn == Name || _sortColumn == PromptText || _sortColumn == LayerName;
    // The C locale has no collation, and would put take10 before take2.
    QCollator collator(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale());
    collator.setNumericMode(true);
    std::vector<double> ranks;
    std::vector<QCollatorSortKey> keys;
    for (const TakeSummary& summary : takes) {
        byText ? keys.push_back(collator.sortKey(textOf(summary, _sortColumn))) : ranks.push_back(rankOf(summary));
    }
    std::vector<std::size_t> order(takes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
        if (_sortOrder == Qt::DescendingOrder) {
            std::swap(a, b);
        }
        return byText ? keys[a] < keys[b] : ranks[a] < ranks[b];
    });
    _ordered.clear();
    for (const std::size_t row : order) {
        _ordered.push_back(takes[row].take.id);
    }
    fill();
}

void TakeModel::fill() {
    _rows.clear();
    std::ranges::copy_if(_ordered, std::back_inserter(_rows), [this](TakeId take) { return passes(_catalogue[take]); });
    endResetModel();
}

bool TakeModel::passes(const TakeSummary& summary) const {
    if (_filter.show == TakeFilter::Show::WithFinding &&
        std::ranges::none_of(_catalogue.findingsOf(summary),
                             [this](const Finding& own) { return own.kind == _filter.finding.value_or(own.kind); })) {
        return false;
    }
    return isShown(summary, _filter.show) && (_filter.layer.empty() || summary.take.layer.name == _filter.layer) &&
           summary.confidence.value_or(1) <= _filter.highestConfidence.value_or(1) && _filter.search.matches(summary);
}

QModelIndex TakeModel::indexOf(TakeId take) const {
    return index(static_cast<int>(std::ranges::find(_rows, take) - _rows.begin()), Name);
}

int TakeModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(_rows.size());
}

int TakeModel::columnCount(const QModelIndex& /*parent*/) const {
    return ColumnCount;
}

QString TakeModel::textOf(const TakeSummary& summary, int column) const {
    const Take& take = summary.take;
    if (column >= FirstDescriptor) {
        const std::optional<float> value = _catalogue.descriptorOf(take.id, descriptorAt(column));
        return value > 0 ? valueAsText(descriptorAt(column), *value) : QString();
    }
    switch (column) {
    case Name:
        return asText(take.name);
    case PromptText:
        return asText(summary.words(_catalogue.phones()));
    case LayerName:
        return asText(take.layer.name);
    case Confidence:
        return summary.confidence && !summary.remarks.done ? tr("%1%").arg(asText(100 * *summary.confidence, 0))
                                                           : QString();
    case State:
        break;
    default:
        return {};
    }
    if ((!take.chosen || summary.remarks.done) && summary.conflicts.empty()) {
        return take.chosen ? tr("Done") : tr("Not chosen");
    }
    if (const std::vector<Finding> findings = _catalogue.findingsOf(summary); !findings.empty()) {
        return findings.front().kind == FindingKind::Boundary ? tr("%1 in doubt").arg(findings.size())
                                                              : titleOf(findings.front().kind);
    }
    return QStringList{tr("No prompt"), tr("Not built"), tr("Aligned"), tr("Corrected"),
                       tr("Aligned")}[static_cast<int>(summary.state)];
}

QIcon TakeModel::iconOf(const TakeSummary& summary, int column) const {
    if (column == Star) {
        return summary.remarks.starred ? _star : (summary.remarks.note.empty() ? QIcon() : _note);
    }
    if (column != State || !summary.take.chosen) {
        return {};
    }
    const std::vector<Finding> findings = _catalogue.findingsOf(summary);
    return summary.remarks.done && findings.empty()
               ? _done
               : (!findings.empty() && findings.front().kind != FindingKind::Boundary ? _warning : QIcon());
}

QString TakeModel::detailsOf(const TakeSummary& summary) const {
    const Take& take = summary.take;
    QStringList lines{
        asText(take.name), asText(take.prompt.text), asText(joinSymbols(take.prompt.phonemes)),
        tr("Layer %1, %2 s, %3 Hz").arg(asText(take.layer.name), asText(take.seconds(), 1), QString::number(take.rate)),
        asText(summary.remarks.note)};
    for (const Finding& finding : _catalogue.findingsOf(summary)) {
        lines << (finding.kind != FindingKind::Boundary ? asText(finding.message) : QString());
    }
    lines.removeAll(QString());
    return asToolTip(lines.join('\n'));
}

QVariant TakeModel::data(const QModelIndex& index, int role) const {
    const TakeSummary& summary = _catalogue[takeAt(index.row())];
    switch (role) {
    case Qt::DisplayRole:
        return textOf(summary, index.column());
    case Qt::DecorationRole: {
        const QIcon icon = iconOf(summary, index.column());
        return icon.isNull() ? QVariant() : icon;
    }
    case Qt::ToolTipRole:
        return detailsOf(summary);
    case Qt::AccessibleTextRole:
        return index.column() == Star && summary.remarks.starred ? tr("Starred") : textOf(summary, index.column());
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter | (index.column() >= Confidence ? Qt::AlignRight : Qt::AlignLeft));
    case Qt::ForegroundRole:
        return QGuiApplication::palette().color(summary.take.chosen ? QPalette::Text : QPalette::PlaceholderText);
    default:
        return {};
    }
}

QVariant TakeModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const {
    if (section >= FirstDescriptor) {
        if (role == Qt::TextAlignmentRole) {
            return static_cast<int>(Qt::AlignVCenter | Qt::AlignRight);
        }
        const Descriptor own = descriptorAt(section);
        const bool explains = role == Qt::ToolTipRole || role == Qt::AccessibleTextRole;
        return role == Qt::DisplayRole
                   ? columnTitleOf(own)
                   : (explains ? tr("%1. %2").arg(titleWithUnitOf(own), meaningOf(own)) : QVariant());
    }
    if (role == Qt::DisplayRole) {
        return QStringList{{}, tr("Take"), tr("Prompt"), tr("Layer"), tr("State"), tr("Sure")}[section];
    }
    if (role == Qt::ToolTipRole || role == Qt::AccessibleTextRole) {
        return QStringList{tr("Stars and notes"),
                           tr("The take's name"),
                           tr("What is sung"),
                           tr("The layer"),
                           tr("The worst finding, if there is one"),
                           tr("The confidence of the least certain boundary")}[section];
    }
    return {};
}

}  // namespace vocalise::gui
