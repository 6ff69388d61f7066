#pragma once

#include "app/workflow/upkeep/Housekeeping.h"

/// These functions name and choose microphones in a layout, as those of Housekeeping.h edit the rest. Each also acts on
/// the other takes of the same prompts, so that choosing one of those later brings no other sound. Call
/// noteMicrophones() before the layout is read.
namespace vocalise {

/// Names the first channels of takes. Takes with fewer channels are left as they are. Throws InputError if all are.
Consequences nameMicrophones(BankLayout& layout, std::span<const TakeId> takes, std::span<const std::string> names);

/// Makes takes use the microphone of a name or a number. Their marks and corrections stay, and their analyses become
/// stale. Takes that lack it are left as they are. Throws InputError if all do.
Consequences chooseMicrophone(BankLayout& layout, std::span<const TakeId> takes, const std::string& label);

/// Returns the takes that are not in the bin: those of one layer, or of all.
[[nodiscard]] std::vector<TakeId> takesOfLayer(const BankLayout& layout, std::optional<LayerId> layer);

}  // namespace vocalise
