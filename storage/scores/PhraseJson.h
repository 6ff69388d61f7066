#pragma once

#include "storage/bank/Phrases.h"

/// The form in which a bank keeps a phrase. docs/bank.md describes it.
namespace vocalise {

[[nodiscard]] std::string phraseAsJson(const Arrangement& phrase);
/// Throws InputError.
[[nodiscard]] Arrangement phraseFromJson(const std::string& json);

}  // namespace vocalise
