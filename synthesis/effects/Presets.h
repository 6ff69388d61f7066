#pragma once

#include "synthesis/effects/Effects.h"

namespace vocalise {

/// The first is "plain", which has no effect.
[[nodiscard]] std::vector<std::string> presetNames();

/// With the settings of a preset in place of its own. "plain" clears all but the scale. Throws InputError for an
/// unknown name.
[[nodiscard]] Effects withPreset(Effects effects, const std::string& name);

}  // namespace vocalise
