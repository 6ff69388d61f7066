#pragma once

namespace vocalise::gui {

enum class Appearance { System, Light, Dark };

/// Gives the whole application its flat style, in light or dark. System follows the palette that the desktop gave it.
void applyAppearance(Appearance appearance);

}  // namespace vocalise::gui
