#pragma once

#include "recording/language/DictionaryFile.h"
#include "recording/language/Language.h"

namespace vocalise {

/// Reads CODE.language, and the language's other files beside it. Throws InputError.
[[nodiscard]] Language readLanguage(const Path& path);

}  // namespace vocalise
