#pragma once

#include "recording/language/Pronouncer.h"
#include "recording/language/PronouncingDictionary.h"
#include "recording/script/Cover.h"

/// These functions turn words and sentences into candidates for a script, each with what it costs to sing. Any thread
/// may call them.
namespace vocalise {

/// Returns the number of notes that some phones take: one for each vowel, syllabic nasal and held closure.
[[nodiscard]] int beatsOf(std::span<const int> phones, const PhoneSet& phoneSet);

/// Returns a text as a candidate, or nothing if it has no note to sing. It costs more the longer it is, and the more
/// its consonants crowd. Silence at its ends is left out.
[[nodiscard]] std::optional<Wording> wordingOf(std::string text, std::span<const std::string> phonemes,
                                               const PhoneSet& phones);

/// Returns the words as candidates, less those that cannot be pronounced. Rare words, odd spellings and words that have
/// several readings cost more. `onProgress` is told the share of the work that is done, and may throw to stop it.
[[nodiscard]] std::vector<Wording> vocabularyOf(std::span<const ListedWord> words, const Pronouncer& pronouncer,
                                                const std::function<void(double)>& onProgress);

struct Sentences {
    /// Long sentences are cut at their commas, and what is still too long to sing is left out.
    std::vector<Wording> singable;
    std::map<Diphone, float> frequencies;
    int unreadable = 0;
};

[[nodiscard]] Sentences sentencesOf(const std::string& text, const Pronouncer& pronouncer);

}  // namespace vocalise
