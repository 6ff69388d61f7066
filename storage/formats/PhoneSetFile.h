#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "storage/Files.h"

namespace vocalise {

/// Reads lines of a symbol and its class. Throws InputError.
[[nodiscard]] PhoneSet readPhoneSet(const Path& path);
/// Reads such lines as a part of a set, which need have no vowel. Throws InputError.
[[nodiscard]] std::vector<Phone> readPhones(const Path& path);

}  // namespace vocalise
