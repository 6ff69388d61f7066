#pragma once

#include <QIcon>
#include <QPalette>

namespace vocalise::gui {

/// One of resources/icons, in a colour of whatever the palette is when it is drawn.
[[nodiscard]] QIcon iconNamed(const QString& name, QPalette::ColorRole role = QPalette::ButtonText);

}  // namespace vocalise::gui
