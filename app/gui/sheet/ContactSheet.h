#pragma once

#include "app/gui/session/Workbench.h"
#include "app/gui/sheet/InstanceModel.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QStackedWidget;

namespace vocalise::gui {

class EmptyState;
class SoundCommands;
class TileGrid;
class UnitList;

/// The contact sheet shows every instance of one phoneme or diphone side by side, to be heard, corrected and accepted.
/// It ranks them in the background whenever it is shown.
class ContactSheet final : public QWidget {
    Q_OBJECT

public:
    ContactSheet(Workbench& workbench, SoundCommands& sound);
    ~ContactSheet() override;

    /// Returns the list from which the unit is chosen. The caller places it, and so owns it.
    [[nodiscard]] QWidget* unitList() const;
    /// Shows a unit in one layer, or in all if `layer` is empty.
    void showUnit(UnitName unit, const QString& layer);
    [[nodiscard]] bool isBusy() const;

signals:
    /// Asks for a stretch of a take to be opened in the annotator.
    void spotWanted(vocalise::TakeId take, vocalise::gui::TimeSpan span);
    /// Asks to hear the diphone that leads into a segment of a take.
    void diphoneWanted(vocalise::TakeId take, int segment);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void layOut();
    void addActions();
    QAction* addKey(const char* name, const QString& text, const QList<QKeySequence>& keys,
                    const std::function<void(int row)>& run);
    void outdate();
    void present(InstanceSurvey survey, PhoneSet phones);
    void choose(std::optional<UnitName> unit);
    void step(int direction);
    void updateSummary();

    void play(int row, bool withSurroundings);
    void hold(int row);
    /// Gives all the marks of some instances an origin, as one edit.
    void handOverRows(const std::vector<int>& rows, Origin origin);
    void accept(const std::vector<int>& rows, bool turnsPage);
    void editRow(int row, const QString& title, const std::function<Annotation(const Annotation&)>& edit,
                 const QString& series = {});

    Workbench& _workbench;
    SoundCommands& _sound;
    InstanceModel _model;
    TileGrid* _grid;
    UnitList* _units;
    QLabel* _title;
    QLabel* _counts;
    QLabel* _keys;
    QCheckBox* _hides;
    QStackedWidget* _states;
    EmptyState* _empty;
    std::map<std::string, QAction*> _actions;
    bool _isStale = true;
    std::optional<std::pair<TakeId, std::size_t>> _opened;  ///< The take and segment last opened in the annotator.
    QTimer _summarySoon;
    TaskRunner _surveyor;
};

}  // namespace vocalise::gui
