#pragma once

#include "app/gui/annotate/MarkEditor.h"
#include "app/gui/annotate/ModelLanes.h"
#include "app/gui/annotate/NoteEditor.h"
#include "app/gui/annotate/PhonemeEditor.h"
#include "app/gui/annotate/PitchEditor.h"

class QStackedWidget;
class QTabWidget;
class QToolBar;

namespace vocalise::gui {

class EmptyState;
class PulseView;
class ReviewQueue;
class SliceView;
class SoundCommands;
class SoundPanel;
class TakeHeader;
class TakeList;

/// The annotator's page: the takes and the review queue, beside the open take and its editors.
class AnnotatePage final : public QWidget {
    Q_OBJECT

public:
    AnnotatePage(Workbench& workbench, Commands& commands, SoundCommands& sound);

    /// Lists the takes that match, and opens the first.
    void find(const QString& query, const QString& layer);
    void showReview();
    /// Opens a take at a stretch, with the start of the segment selected if it lies there, or else the stretch.
    void showSpot(TakeId take, TimeSpan span, int segment);
    [[nodiscard]] bool isBusy() const { return _models.isBusy() || _slicer.isBusy(); }
    /// Puts a bar over the open take.
    void placeAbove(QWidget* bar);

signals:
    /// The diphone that leads into this segment of the open take, and its place.
    void diphoneWanted(int segment, vocalise::gui::TimeSpan span);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addCommands();
    void layOut();
    void addTools(QToolBar& bar);
    void showBank(bool isAnotherBank);
    void showTake();
    [[nodiscard]] Sound shownSound() const;
    void revisit(double time, bool hadToOpen);
    void openListed(TakeId take);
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
    PitchEditor _pitch;  ///< Made last, so that its filter sees the mouse first.
    ModelLanes _models;
    TakeHeader* _header;
    TakeList* _takes;
    ReviewQueue* _review = nullptr;
    SliceView* _slice;
    PulseView* _pulse;
    QStackedWidget* _closeUps;
    QTabWidget* _tabs;
    QStackedWidget* _states;
    EmptyState* _empty;
    QWidget* _advice;
    TaskRunner _slicer;
};

}  // namespace vocalise::gui
