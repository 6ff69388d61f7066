#pragma once

#include "storage/Files.h"
#include "synthesis/style/Style.h"

/// A singing style as JSON. docs/style.md describes it.
namespace vocalise {

/// Both throw InputError, naming the file.
void writeStyle(const Path& path, const Style& style);
[[nodiscard]] Style readStyle(const Path& path);

}  // namespace vocalise
