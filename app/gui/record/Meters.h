#pragma once

#include "app/workflow/record/RecordingSession.h"

#include <QWidget>

/// These widgets are the live parts of the singer's view. Each draws from a session, which may be null and must live as
/// long as the widget follows it.
namespace vocalise::gui {

struct Viewport;

/// Plots the last seconds of pitch, in cents from the line's note, or from the nearest note if the line has none.
class PitchTrace final : public QWidget {
    Q_OBJECT

public:
    PitchTrace();

    void follow(const RecordingSession* session);
    /// Returns the deviation that the large figure shows, or nothing while no pitch is heard.
    [[nodiscard]] std::optional<double> cents() const { return _cents; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintReadings(QPainter& painter, const Viewport& view, int unit) const;

    const RecordingSession* _session = nullptr;
    double _target = 60;
    std::optional<double> _cents;
};

/// Shows a bar for each microphone: its level against the zone to aim for, its peaks with the highest of the last two
/// seconds, and a light for clipping.
class LevelMeter final : public QWidget {
    Q_OBJECT

public:
    struct Bar {
        QString name;
        std::optional<LevelRange> zone;
        float levelDb = -100;
        float peakDb = -100;
        float heldDb = -100;
        bool hasClipped = false;
    };

    LevelMeter();

    void follow(const RecordingSession* session);
    /// Turns the clip lights off. A light stays on until this is called or the meter is clicked.
    void resetClipLight();
    [[nodiscard]] bool hasClipped() const { return std::ranges::any_of(_bars, &Bar::hasClipped); }
    [[nodiscard]] const std::vector<Bar>& bars() const { return _bars; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void paintBar(QPainter& painter, const Bar& bar, const Viewport& view, int unit) const;

    double _readUpTo = 0;
    std::vector<Bar> _bars{1};
};

/// Shows a ring for each beat of the count-in and a disc for each beat to sing, which light up as they pass. With a
/// guide track, it shows the track's message.
class BeatRow final : public QWidget {
    Q_OBJECT

public:
    BeatRow();

    void follow(const RecordingSession* session);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    int _countIn = 0;
    int _beats = 0;
    std::optional<int> _now;  ///< The index of the current beat, which is negative during the count-in.
    QString _message;
};

}  // namespace vocalise::gui
