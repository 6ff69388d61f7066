#pragma once

#include "app/gui/common/Theme.h"
#include "app/gui/sound/Viewport.h"
#include "app/workflow/review/Sound.h"

class QPainter;

namespace vocalise::gui {

/// Draws the other version of each of a sound's open conflicts over the whole height of `view`, and flags both versions
/// with their authors. Another f0 and other notes are drawn in `pitch`, unless that lane is hidden.
void drawConflicts(QPainter& painter, const Viewport& view, const Viewport& pitch, const Sound& sound,
                   const Theme& theme);

}  // namespace vocalise::gui
