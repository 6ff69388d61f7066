#include "app/gui/sheet/InstanceModel.h"

#include "app/gui/common/Strings.h"

namespace vocalise::gui {

namespace {

TimeSpan windowAround(const Label& span) {
    // These leave room to see the neighbours, and to drag a boundary into them. They were chosen by eye.
    const double margin = std::max(0.07, 0.3 * (span.end - span.start));
    return {span.start - margin, span.end + margin};
}

}  // namespace

void InstanceModel::setSurvey(InstanceSurvey survey, PhoneSet phones) {
    beginResetModel();
    _survey = std::move(survey);
    _phones = std::move(phones);
    fill();
}

void InstanceModel::setUnit(std::optional<UnitName> unit) {
    beginResetModel();
    _unit = unit;
    fill();
}

void InstanceModel::setHidesAccepted(bool hides) {
    _hidesAccepted = hides;
    setUnit(_unit);
}

void InstanceModel::fill() {
    _rows.clear();
    const auto instances = _unit ? _survey.units.find(*_unit) : _survey.units.end();
    for (const Instance& own : instances != _survey.units.end() ? instances->second : std::vector<Instance>{}) {
        _rows.push_back({own, windowAround(own.spanIn(_survey.takes[own.take].annotation))});
    }
    const auto accepted = std::stable_partition(_rows.begin(), _rows.end(),
                                                [this](const Row& own) { return !_survey.isAccepted(own.instance); });
    _rows.erase(_hidesAccepted ? accepted : _rows.end(), _rows.end());
    endResetModel();
}

bool InstanceModel::setMarks(TakeId take, const Annotation& marks) {
    const auto surveyed = std::ranges::find(_survey.takes, take, [](const SurveyedTake& own) { return own.take.id; });
    if (surveyed == _survey.takes.end() || surveyed->annotation.phonemes() != marks.phonemes()) {
        return surveyed == _survey.takes.end();
    }
    surveyed->annotation = marks;
    if (_hidesAccepted) {
        const auto [accepted, all] = _unit ? countsOf(*_unit) : std::pair{0, 0};
        // An undo brings hidden instances back.
        all - accepted > rowCount() ? setUnit(_unit) : removeAcceptedRows();
    }
    if (!_rows.empty()) {
        emit dataChanged(index(0), index(rowCount() - 1));
    }
    return true;
}

void InstanceModel::removeAcceptedRows() {
    for (int row = rowCount(); row-- > 0;) {
        if (isAccepted(row)) {
            beginRemoveRows({}, row, row);
            _rows.erase(_rows.begin() + row);
            endRemoveRows();
        }
    }
}

std::pair<int, int> InstanceModel::countsOf(UnitName unit) const {
    const auto instances = _survey.units.find(unit);
    if (instances == _survey.units.end()) {
        return {};
    }
    return {std::ranges::count_if(instances->second, [this](const Instance& own) { return _survey.isAccepted(own); }),
            instances->second.size()};
}

bool InstanceModel::isOdd(int row) const {
    constexpr float odd = 4;  // About a tenth of the phonemes of three real banks lie above this.
    return _rows[row].instance.oddity > odd && !isAccepted(row);
}

QString InstanceModel::verdictAt(int row) const {
    const Instance& instance = _rows[row].instance;
    if (!isOdd(row)) {
        return isAccepted(row) ? tr("Accepted") : QString();
    }
    if (instance.soundsLike) {
        return tr("Sounds like %1").arg(asText(_phones[*instance.soundsLike].symbol));
    }
    return QStringList{tr("Odd start"),  tr("Odd end"),         tr("Odd boundary"), tr("Odd sound"),
                       tr("Odd length"), tr("Odd stable part"), tr("Odd cut")}[static_cast<int>(instance.cause)];
}

int InstanceModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(_rows.size());
}

QVariant InstanceModel::data(const QModelIndex& index, int role) const {
    if (role != Qt::AccessibleTextRole && role != Qt::ToolTipRole) {
        return {};
    }
    const SurveyedTake& take = takeAt(index.row());
    const Instance& instance = _rows[index.row()].instance;
    const QString text = tr("%1 at %2 s, oddity %3. %4")
                             .arg(asText(take.take.name), asText(instance.spanIn(take.annotation).start, 3),
                                  asText(instance.oddity, 1), verdictAt(index.row()));
    return role == Qt::ToolTipRole ? asToolTip(text) : text;
}

}  // namespace vocalise::gui
