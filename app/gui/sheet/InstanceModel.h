#pragma once

#include "app/gui/sound/Viewport.h"
#include "app/workflow/review/Instances.h"

#include <QAbstractListModel>

namespace vocalise::gui {

/// Lists the instances of one unit, with the least typical first and the accepted ones last. An edit moves no row, so
/// that the tiles stay where the user has seen them.
class InstanceModel final : public QAbstractListModel {
    Q_OBJECT

public:
    struct Row {
        Instance instance;
        TimeSpan window;  ///< The stretch of its take that its tile shows.
    };

    using QAbstractListModel::QAbstractListModel;

    void setSurvey(InstanceSurvey survey, PhoneSet phones);
    void setUnit(std::optional<UnitName> unit);
    void setHidesAccepted(bool hides);
    /// Shows a take's edited marks. Returns false, having changed nothing, if its phonemes are no longer the same.
    bool setMarks(TakeId take, const Annotation& marks);

    [[nodiscard]] const InstanceSurvey& survey() const { return _survey; }
    [[nodiscard]] const PhoneSet& phones() const { return _phones; }
    [[nodiscard]] const std::optional<UnitName>& unit() const { return _unit; }
    [[nodiscard]] const Row& operator[](int row) const { return _rows[row]; }
    [[nodiscard]] const SurveyedTake& takeAt(int row) const { return _survey.takes[_rows[row].instance.take]; }
    [[nodiscard]] bool isAccepted(int row) const { return _survey.isAccepted(_rows[row].instance); }
    /// Returns how many of a unit's instances are accepted, and how many it has.
    [[nodiscard]] std::pair<int, int> countsOf(UnitName unit) const;
    /// Returns whether an instance is odd enough to be pointed out, and says in a few words what is oddest about it.
    [[nodiscard]] bool isOdd(int row) const;
    [[nodiscard]] QString verdictAt(int row) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    void fill();
    void removeAcceptedRows();

    InstanceSurvey _survey;
    PhoneSet _phones;
    std::optional<UnitName> _unit;
    std::vector<Row> _rows;
    bool _hidesAccepted = false;
};

}  // namespace vocalise::gui
