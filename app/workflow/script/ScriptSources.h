#pragma once

#include "recording/language/Pronouncer.h"
#include "recording/script/Cover.h"
#include "storage/bank/Script.h"

/// These functions read what scripts are made from. Failures throw InputError.
namespace vocalise {

/// Returns the syllables in which the language is written, or none if it has an alphabet.
[[nodiscard]] Lexicon syllabaryOf(const Bank& bank);
[[nodiscard]] std::vector<Wording> systematicList(const Bank& bank);

/// Reads a recording list with its comments, or a prompt table. A prompt that cannot be pronounced is kept, with a
/// warning.
[[nodiscard]] std::vector<ScriptLine> readListedLines(const Bank& bank, const Path& list, const Path& comments,
                                                      const Layer& layer, std::vector<std::string>& warnings);

/// Reads a text from which sentences are to be chosen, without its tags.
[[nodiscard]] std::string readSentences(const Bank& bank, const Path& path, std::vector<std::string>& warnings);

/// Copies a guide track into the bank for a layer, with the timing file of the same stem if there is one.
void importGuide(Bank& bank, const Path& audio, const Layer& layer);

}  // namespace vocalise
