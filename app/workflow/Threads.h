#pragma once

#include "analysis/ParallelFor.h"

namespace vocalise {

/// `jobs`, or one for each core if it is 0.
[[nodiscard]] int threadCount(int jobs);

/// Runs jobs on up to threadCount(jobs) threads, the caller's included. After one job throws, no
/// other starts.
[[nodiscard]] ParallelFor onThreads(int jobs);

}  // namespace vocalise
