#pragma once

#include "synthesis/Singer.h"

/// Speech to singing (Roebel et al. 2012, 6).
namespace vocalise {

/// One recording of the words of a score.
struct Speech {
    std::shared_ptr<const VoiceAnalysis> analysis;  ///< With its audio, if the engine needs that.
    Annotation annotation;  ///< The phonemes of spokenPhonemes with their stable parts, and any pauses.
    std::string stamp;      ///< See VoiceTake.
};

/// What the speaker is to have said: the score's phonemes, with a held vowel only once and no silence.
/// Throws InputError if the score cannot be sung.
[[nodiscard]] std::vector<std::string> spokenPhonemes(const Score& score, const PhoneSet& phones);

/// Sings a score in the speaker's voice. Consonants, and the ways into and out of vowels, keep their length as far as
/// they fit; only the stable centres stretch. Each of the song's units is a phoneme, and belongs to no take. Of the
/// options, the fitting, the bans and the timing of the expression are not used. Throws InputError.
[[nodiscard]] Song singSpeech(const Score& score, const Speech& speech, const PhoneSet& phones, const Engine& engine,
                              const SingOptions& options = {});

}  // namespace vocalise
