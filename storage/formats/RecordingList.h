#pragma once

#include "storage/Files.h"

#include <map>
#include <vector>

/// The lists of OREMO and RecStar. Both functions throw InputError.
namespace vocalise {

struct ListEntry {
    std::string name;
    int line = 0;
};

/// One prompt a line, or separated by spaces. Lines that start with `#` or `//` are remarks.
[[nodiscard]] std::vector<ListEntry> readRecordingList(const Path& path);

/// Lines of a prompt and its comment, parted by a tab, a space or a colon.
[[nodiscard]] std::map<std::string, std::string> readListComments(const Path& path);

}  // namespace vocalise
