#pragma once

#include "app/gui/annotate/MarkEditor.h"
#include "app/gui/annotate/ModelLanes.h"
#include "app/gui/annotate/NoteEditor.h"
#include "app/gui/annotate/PhonemeEditor.h"
#include "app/gui/annotate/PitchEditor.h"
#include "app/gui/upkeep/HousekeepingCommands.h"
#include "app/workflow/review/Instances.h"

class QStackedWidget;
class QTabWidget;
class QToolBar;

namespace vocalise::gui {

class ContactSheet;
class EmptyState;
class PulseView;
class ReviewQueue;
class SliceView;
class SoundCommands;
class SoundPanel;
class TakeHeader;
class TakeList;

/// The Annotate page shows the take list and the review queue beside the open take and its editors, or else a
/// contact sheet.
class AnnotatePage final : public QWidget {
    Q_OBJECT

public:
    AnnotatePage(Workbench& workbench, Jobs& jobs, Commands& commands, SoundCommands& sound);

    /// Lists the takes that match, and opens the first.
    void find(const QString& query, const QString& layer);
    void showReview();
    /// Opens a take and zooms to `span`. It selects the start of `segment` if that lies in the span, or else the span.
    void showSpot(TakeId take, TimeSpan span, int segment);
    /// Shows the contact sheet of a unit in one layer, or in all if `layer` is empty.
    void showSheet(UnitName unit, const QString& layer);
    /// Shows the open take again, if a contact sheet is in its place.
    void leaveSheet();
    [[nodiscard]] bool isBusy() const;
    /// Inserts a widget above the open take's header.
    void placeAbove(QWidget* bar);

signals:
    /// Asks to hear the diphone that leads into a segment of a take. `span` is where the diphone lies.
    void diphoneWanted(vocalise::TakeId take, int segment, vocalise::gui::TimeSpan span);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addCommands();
    void layOut();
    void addTools(QToolBar& bar);
    void showBank(bool isAnotherBank);
    void showTake();
    /// Returns the takes that are selected in the list if the open take is among them, and otherwise the open take.
    [[nodiscard]] std::vector<TakeId> takesToActOn() const;
    [[nodiscard]] Sound shownSound() const;
    /// Returns the open take's stretches that do not match its prompt, unless a person has accepted them.
    [[nodiscard]] std::vector<Mismatch::Stretch> openMismatches() const;
    void revisit(double time, bool hadToOpen);
    void openListed(TakeId take);
    [[nodiscard]] bool showsSheet() const;
    void showEditor();
    void showSheetAtCursor(bool ofDiphone);
    /// Returns the index of the second phoneme of the diphone at the cursor.
    [[nodiscard]] std::size_t diphoneAtCursor() const;
    void showCloseUp();
    void hold();
    void tryDiphone();
    void updateActions();

    Workbench& _workbench;
    Commands& _commands;
    SoundCommands& _sound;
    SoundPanel* _panel;
    SoundView& _view;
    MarkEditor _marks;
    PhonemeEditor _phonemes;
    NoteEditor _notes;
    PitchEditor _pitch;  ///< This editor is made last, so that its event filter sees the mouse first.
    ModelLanes _models;
    TakeHeader* _header;
    TakeList* _takes;
    HousekeepingCommands _housekeeping;
    ReviewQueue* _review = nullptr;
    SliceView* _slice;
    PulseView* _pulse;
    QStackedWidget* _closeUps;
    QTabWidget* _tabs;
    QStackedWidget* _states;
    EmptyState* _empty;
    QWidget* _advice;
    ContactSheet* _sheet;
    QStackedWidget* _editors;
    TaskRunner _slicer;
};

}  // namespace vocalise::gui
