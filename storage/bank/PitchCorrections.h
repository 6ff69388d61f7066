#pragma once

#include "analysis/voice/PitchCorrection.h"
#include "storage/bank/Bank.h"

namespace vocalise {

inline constexpr const char* pitchCorrectionSignature = "XF0P";

/// What Take::correctionDigest is with this correction; empty for none.
[[nodiscard]] std::string digestOf(const PitchCorrection& correction);

[[nodiscard]] PitchCorrection readPitchCorrection(const Bank& bank, const Take& take);

/// The take's analysis is stale from then on, if the correction differs from the one that it was made with.
void writePitchCorrection(Bank& bank, TakeId take, const PitchCorrection& correction);

}  // namespace vocalise
