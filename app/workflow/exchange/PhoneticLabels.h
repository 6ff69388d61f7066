#pragma once

#include "recording/language/Pronouncer.h"
#include "storage/formats/HtkLabels.h"

namespace vocalise {

/// Returns labels with the bank's phonemes in place of IPA or X-SAMPA, or as they are if they are in neither. A sound
/// for which the bank has several phonemes, as French has n and j for ɲ, is shared equally among them.
[[nodiscard]] std::vector<LabelLine> inBanksPhonemes(std::vector<LabelLine> lines, const Pronouncer& pronouncer);

}  // namespace vocalise
