#pragma once

#include "storage/bank/Bank.h"

namespace vocalise::testing {

enum class PlantedFault {
    AnyLabel,      ///< A phoneme gets the label of another of the bank, at random.
    SimilarLabel,  ///< It gets that of another of its own class.
    Boundary,      ///< Its start moves by 50 ms, and its stable part is placed again.
    StablePart     ///< Its stable part and its cut move to its first fifth.
};

/// Spoils one phoneme in thirty of a built bank, and returns the share of those that then lie in the first tenth of
/// their contact sheet. A boundary is found on the sheet of either phoneme. The bank is left as it was.
[[nodiscard]] double shareFoundInFirstTenth(Bank& bank, PlantedFault fault, unsigned seed = 1);

}  // namespace vocalise::testing
