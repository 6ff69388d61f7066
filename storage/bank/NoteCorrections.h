#pragma once

#include "analysis/phonetics/NoteTier.h"
#include "storage/bank/Bank.h"

namespace vocalise {

/// A person's part of a take's note tier. Both throw InputError for a note that is impossible.
[[nodiscard]] NoteTier readNoteCorrections(const Bank& bank, const Take& take);
void writeNoteCorrections(Bank& bank, TakeId take, NoteTier corrections);

inline constexpr const char* noteCorrectionSignature = "XNOT";

}  // namespace vocalise
