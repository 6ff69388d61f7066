#pragma once

#include "app/workflow/review/TakeChecks.h"

/// Holds what the singer is told about a take. The findings are those of checkBank().
namespace vocalise {

struct Verdict {
    Take take;                    ///< The take as it is after the verdict, which may have made it the chosen one.
    std::vector<Finding> faults;  ///< The take's faults, worst first.
    /// Says how the take's level or noise differs from the layer's earlier takes, if that was asked for.
    std::string remark;
};

/// Returns the faults that the singer is told of. Timbre is left to the review, since it can only be judged once the
/// layer is complete. A silent take's mismatch is left out as obvious, and so is whatever another take would not mend.
[[nodiscard]] std::vector<Finding> forTheSinger(std::vector<Finding> faults);

/// Analyses, aligns and checks a take that has just been stored. The take becomes the chosen one unless it is faulty
/// and the one before it is not. `known` holds the bank's other takes, and is kept up to date. Throws InputError.
[[nodiscard]] Verdict judgeTake(Bank& bank, TakeId id, TakeChecks& known, bool compareWithEarlier = false);

}  // namespace vocalise
