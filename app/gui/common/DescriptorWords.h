#pragma once

#include "analysis/models/Descriptors.h"

#include <QString>

namespace vocalise::gui {

[[nodiscard]] QString titleOf(Descriptor which);
[[nodiscard]] QString titleWithUnitOf(Descriptor which);
/// One short word over its unit.
[[nodiscard]] QString columnTitleOf(Descriptor which);
/// A sentence with no full stop, for a tip.
[[nodiscard]] QString meaningOf(Descriptor which);
[[nodiscard]] QString valueAsText(Descriptor which, float value);

}  // namespace vocalise::gui
