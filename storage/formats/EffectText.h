#pragma once

#include "synthesis/effects/Effects.h"

/// The settings of the effects as people type them, and as saved phrases keep them.
namespace vocalise {

/// Each effect's own, and "scale", "timbre-map", "subharmonics" and "harmony".
[[nodiscard]] std::vector<std::string> effectSettingNames();

/// An amount is a number, or a curve of seconds and values such as "0:0, 2.5:1". Throws InputError, naming the setting
/// and its range, and then changes nothing.
void applySetting(Effects& effects, const std::string& name, const std::string& text);

/// In a form that reads back the same.
[[nodiscard]] std::string settingOf(const Effects& effects, const std::string& name);

/// The kinds of scale that may follow a keynote, as in "F# minor".
[[nodiscard]] std::vector<std::string> scaleKinds();

}  // namespace vocalise
