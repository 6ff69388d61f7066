#pragma once

#include <cstddef>
#include <functional>

namespace vocalise {

/// Calls job(0) to job(count - 1) in any order and on any threads, and returns when all have finished.
/// An exception from a job leaves through this call. The caller supplies it, so that algorithms own no threads.
using ParallelFor = std::function<void(std::size_t count, const std::function<void(std::size_t)>& job)>;

inline void runSerially(std::size_t count, const std::function<void(std::size_t)>& job) {
    for (std::size_t index = 0; index < count; ++index) {
        job(index);
    }
}

}  // namespace vocalise
