#pragma once

#include "app/gui/Lanes.h"

#include <QWidget>

#include <array>

class QCPAxisRect;
class QCustomPlot;
class QScrollBar;

namespace vocalise::gui {

/// A sound on one time axis: waveform, spectrogram, analyses and tiers. The wheel zooms, a drag pans, and a click sets
/// the cursor.
class SoundView final : public QWidget {
    Q_OBJECT

public:
    enum Lane { Waveform, Spectrum, Pitch, Vuf, Rd, Loudness, Tiers, LaneCount };

    explicit SoundView(QWidget* parent = nullptr);

    [[nodiscard]] static QString titleOf(Lane lane);

    /// Shows all of it; null shows nothing.
    void setSound(std::shared_ptr<const Sound> sound);
    [[nodiscard]] const std::shared_ptr<const Sound>& sound() const { return _sound; }
    void setLaneVisible(Lane lane, bool visible);

    [[nodiscard]] Viewport viewport(Lane lane) const;
    void showTimes(double start, double end);
    /// Above 1 is closer. It keeps the cursor in place.
    void zoom(double factor);

    [[nodiscard]] double cursorTime() const { return _cursor; }
    void setCursorTime(double seconds);
    /// Nothing when the sound is not playing.
    void setPlayhead(std::optional<double> seconds);

signals:
    void cursorMoved(double seconds);

protected:
    void changeEvent(QEvent* event) override;

private:
    void addLane(Lane lane);
    void arrangeLanes();
    void fitValues();
    void restyle();
    void drawLane(QPainter& painter, Lane lane);
    void drawCursor(QPainter& painter);

    QCustomPlot* _plot;
    QScrollBar* _scrollBar;
    std::array<QCPAxisRect*, LaneCount> _lanes{};
    Theme _theme;
    std::shared_ptr<const Sound> _sound;
    float _peakDb = 0;
    QImage _spectrogram;
    Viewport _spectrogramView;
    double _cursor = 0;
    std::optional<double> _playhead;
    QPoint _pressedAt;
};

}  // namespace vocalise::gui
