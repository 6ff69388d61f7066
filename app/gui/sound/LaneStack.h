#pragma once

#include "app/gui/sound/SpectrumLane.h"

#include <QCoreApplication>

#include <array>

namespace vocalise::gui {

enum class Lane { Waveform, Spectrum, Pitch, Vuf, Rd, Loudness, Tiers };
inline constexpr int laneCount = static_cast<int>(Lane::Tiers) + 1;

/// The rows of the sound view: where each lies, which values it spans, and the signals drawn in them.
class LaneStack {
    Q_DECLARE_TR_FUNCTIONS(LaneStack)

public:
    void setVisible(Lane lane, bool visible);
    void arrange(QSize size, const QFontMetrics& font, int tierRows, int footerHeight);
    /// Chooses each lane's values to suit a sound.
    void fit(const Sound& sound);
    /// Widens the pitch lane by so many semitones each way.
    void setPitchHeadroom(double semitones) { _pitchHeadroom = semitones; }
    /// Makes the pitch lane the tallest, from the next arrange().
    void setPitchTall(bool isTall) { _isPitchTall = isTall; }

    /// Its area is empty if the lane is hidden.
    [[nodiscard]] Viewport viewport(Lane lane, TimeSpan times) const;
    [[nodiscard]] SpectrumLane& spectrum() { return _spectrum; }
    [[nodiscard]] const SpectrumLane& spectrum() const { return _spectrum; }

    /// All but the marks.
    void draw(QPainter& painter, TimeSpan times, const Sound& sound, const Theme& theme);

private:
    struct Row {
        bool visible = true;
        Viewport view;
    };

    [[nodiscard]] Row& row(Lane lane) { return _rows[static_cast<std::size_t>(lane)]; }
    [[nodiscard]] QString titleOf(Lane lane, const Sound& sound) const;
    void drawSignal(QPainter& painter, Lane lane, const Viewport& view, const Sound& sound, const Theme& theme);

    std::array<Row, laneCount> _rows;
    int _footerHeight = 0;
    double _pitchHeadroom = 0;
    bool _isPitchTall = false;
    SpectrumLane _spectrum;
};

}  // namespace vocalise::gui
