#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "storage/Files.h"

namespace vocalise {

/// Reads lines of a symbol and its class. Throws InputError.
[[nodiscard]] PhoneSet readPhoneSet(const Path& path);

}  // namespace vocalise
