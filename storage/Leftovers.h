#pragma once

#include "storage/Files.h"

#include <QLockFile>

#include <vector>

/// For finding what a killed program has left in a folder.
namespace vocalise {

/// None if it cannot be listed. They may be removed one by one, which an iterator does not allow.
[[nodiscard]] inline std::vector<Path> entriesOf(const Path& folder) {
    std::error_code error;
    return {std::filesystem::directory_iterator(folder, error), std::filesystem::directory_iterator{}};
}

/// Not yet locked. Once it is, only its end or the death of its program frees it, and never its age.
[[nodiscard]] inline std::unique_ptr<QLockFile> lifelongLock(const Path& file) {
    auto lock = std::make_unique<QLockFile>(QString::fromStdString(toText(file)));
    lock->setStaleLockTime(0);
    return lock;
}

}  // namespace vocalise
