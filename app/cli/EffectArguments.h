#pragma once

#include "storage/Files.h"
#include "synthesis/effects/Effects.h"

namespace CLI {
class App;
}

namespace vocalise::cli {

/// The effects that a command was asked for.
struct EffectArguments {
    std::vector<std::string> presets;
    Path pulses;
    std::map<std::string, std::string> settings;

    /// Presets come first, then the pulses, then single settings. Throws InputError.
    [[nodiscard]] Effects over(Effects effects) const;
};

/// With no `hasBank`, less those that need one.
void addEffects(CLI::App& command, EffectArguments& arguments, bool hasBank);

}  // namespace vocalise::cli
