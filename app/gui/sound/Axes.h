#pragma once

#include "app/gui/common/Theme.h"
#include "app/gui/sound/Viewport.h"

class QPainter;

/// The scales beside and under the lanes. They write in the painter's font.
namespace vocalise::gui {

enum class Scale { Numbers, NumbersWithGrid, Notes };

/// Left of the area.
void drawValueAxis(QPainter& painter, const Viewport& view, Scale scale, const Theme& theme);
/// Under the area.
void drawTimeAxis(QPainter& painter, const Viewport& view, const Theme& theme);
/// In the area's top left corner.
void drawLaneTitle(QPainter& painter, const Viewport& view, const QString& title, const Theme& theme);

}  // namespace vocalise::gui
