#pragma once

#include "app/gui/sound/LaneStack.h"
#include "app/gui/sound/Melody.h"
#include "app/gui/sound/Tiers.h"

#include <QWidget>

namespace vocalise::gui {

/// A sound on one time axis: waveform, spectrum, analyses and tiers. A click places the cursor, a drag selects, the
/// wheel zooms, and the middle button or a sideways wheel pans. It changes no sound: tools that filter its events do.
class SoundView final : public QWidget {
    Q_OBJECT

public:
    explicit SoundView(QWidget* parent = nullptr);

    /// Shows all of it, with nothing selected.
    void setSound(Sound sound);
    /// The same sound after a change, in the same view.
    void updateSound(Sound sound);
    /// Marks that are still being dragged.
    void previewMarks(Annotation annotation);
    /// A line that is being drawn in the pitch lane, as seconds and MIDI numbers.
    void previewPitch(QPolygonF line);
    void setMelody(Melody melody);
    [[nodiscard]] const Melody& melody() const { return _melody; }
    [[nodiscard]] const Sound& sound() const { return _sound; }

    /// See LaneStack::setModels. Another sound has none.
    void setModels(std::shared_ptr<const VoiceModels> models);
    [[nodiscard]] const VoiceModels& models() const { return _lanes.models(); }

    void setLaneVisible(Lane lane, bool visible);
    void setShowsEnvelope(bool envelope);
    /// More rows, of a fixed height, between the tiers and the time axis. The view takes it as its own.
    void setFooter(QWidget* footer);
    void setPitchHeadroom(double semitones);
    [[nodiscard]] Viewport viewport(Lane lane) const { return _lanes.viewport(lane, _times); }
    [[nodiscard]] Tiers tiers() const { return {viewport(Lane::Tiers), _sound.annotation, _sound.hasUnits()}; }
    /// Whether a picture is still being made.
    [[nodiscard]] bool isBusy() const { return _lanes.spectrum().isBusy(); }

    [[nodiscard]] TimeSpan times() const { return _times; }
    void showTimes(double start, double end);
    /// Above 1 is closer. It keeps the cursor in place.
    void zoom(double factor);
    /// Scrolls, if the time is out of view.
    void reveal(double time);

    // One of these three at a time is the subject of a command. The cursor goes with the other two.
    void setCursorTime(double seconds);
    void select(TimeSpan span);
    void selectMark(MarkId mark);
    [[nodiscard]] double cursorTime() const { return _cursor; }
    [[nodiscard]] const std::optional<TimeSpan>& selection() const { return _selection; }
    [[nodiscard]] const std::optional<MarkId>& selectedMark() const { return _mark; }
    /// The middle of the selection, or else the cursor: the phoneme there is the current one.
    [[nodiscard]] double focusTime() const { return _selection ? _selection->middle() : _cursor; }

    /// Nothing when the sound is not playing.
    void setPlayhead(std::optional<double> seconds);
    [[nodiscard]] const std::optional<double>& playhead() const { return _playhead; }

signals:
    void soundChanged();
    void timesChanged();
    void cursorMoved();
    void playheadMoved();

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void point(double cursor, std::optional<TimeSpan> selection, std::optional<MarkId> mark);
    void zoomAround(double time, double factor);
    void arrange();
    void redrawLanes();
    void drawPointers(QPainter& painter) const;

    Theme _theme;
    Sound _sound;
    Melody _melody;
    LaneStack _lanes;
    QWidget* _footer = nullptr;
    QImage _backdrop;  ///< The lanes, which a dragged mark or the playhead does not change.
    bool _isBackdropStale = true;
    TimeSpan _times{0, 1};
    double _cursor = 0;
    std::optional<TimeSpan> _selection;
    std::optional<MarkId> _mark;
    std::optional<double> _playhead;
    QPolygonF _pitchLine;
    std::optional<double> _pressedTime;
    bool _isDragging = false;
};

}  // namespace vocalise::gui
