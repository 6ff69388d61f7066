#pragma once

#include "storage/bank/Bank.h"
#include "synthesis/Singer.h"

namespace vocalise {

/// A phrase as a user types it.
struct Phrase {
    std::string lyrics;  ///< Words, and phonemes in [brackets].
    /// See parseNotes. If empty, each vowel gets a beat on the voice's usual pitch.
    std::string notes;
    double beatsPerMinute = 100;
};

/// Both throw InputError, naming the score or the bank.
[[nodiscard]] Song singScore(const Bank& bank, const Path& score, const std::string& engine);
[[nodiscard]] Song singPhrase(const Bank& bank, const Phrase& phrase, const std::string& engine);

}  // namespace vocalise
