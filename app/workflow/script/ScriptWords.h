#pragma once

#include "app/workflow/common/Progress.h"
#include "app/workflow/script/AddOn.h"
#include "recording/script/Cover.h"

/// These functions find the words from which a script is made. Failures throw InputError.
namespace vocalise {

/// Reads a list of words, with or without their phonemes. With no list, it takes the words of the language's
/// dictionary, or those of the add-on's language. The words are given in the phone set that the bank has with the
/// add-on.
[[nodiscard]] std::shared_ptr<const std::vector<Wording>> readVocabulary(const Bank& bank, const Path& list,
                                                                         const Progress& progress,
                                                                         std::vector<std::string>* warnings = nullptr,
                                                                         const AddOn& addOn = {});

/// Covers diphones with words, as coverWithWords() does. French pairs are chosen to have no liaison.
[[nodiscard]] std::vector<Wording> coverFromVocabulary(const Bank& bank, std::span<const Wording> words,
                                                       const std::set<Diphone>& wanted, const WordUses& uses = {},
                                                       const AddOn& addOn = {});

}  // namespace vocalise
