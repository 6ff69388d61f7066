#pragma once

#include "app/gui/common/Theme.h"

class QCPAxisRect;

namespace vocalise::gui {

/// Gives a plot's frame, ticks and labels the theme's colours and a small font.
void applyTheme(QCPAxisRect& rect, const Theme& theme, QFont font);

}  // namespace vocalise::gui
