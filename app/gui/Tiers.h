#pragma once

#include "app/gui/Lanes.h"

/// The annotation as in Ardaillon (2017, figure 3.4): phoneme lines, shaded stable parts and dotted diphone cuts.
/// A person's boundary is thick, and a doubtful one dashed.
namespace vocalise::gui {

inline constexpr int tierCount = 3;

/// Phonemes, stable parts and diphones, one above the other.
void drawTiers(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);

/// The boundaries alone, to carry them across the other lanes.
void drawBoundaries(QPainter& painter, const Viewport& view, const Sound& sound, const Theme& theme);

}  // namespace vocalise::gui
