#pragma once

#include "app/gui/Theme.h"
#include "app/workflow/Sound.h"

#include <QImage>

class QPainter;

/// How each row of the sound view is drawn.
namespace vocalise::gui {

/// A rectangle of the screen that shows a span of time and a span of values.
struct Viewport {
    QRect area;
    double start = 0;
    double end = 1;
    double low = 0;
    double high = 1;

    [[nodiscard]] double xOf(double time) const { return area.left() + (time - start) / (end - start) * area.width(); }
    [[nodiscard]] double timeAt(double x) const { return start + (x - area.left()) / area.width() * (end - start); }
    [[nodiscard]] double yOf(double value) const { return area.top() + (high - value) / (high - low) * area.height(); }
    friend bool operator==(const Viewport&, const Viewport&) = default;
};

void drawWaveform(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);
void drawPitch(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);
void drawVuf(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);
/// Faint where its confidence is low.
void drawRd(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);
void drawLoudness(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);

/// The viewport's values are in kHz. `peakDb` is the level that gets the strongest colour.
[[nodiscard]] QImage renderSpectrogram(const Viewport& view, const Audio& audio, float peakDb, const Theme& theme);

}  // namespace vocalise::gui
