#pragma once

#include "recording/language/Alphabet.h"
#include "recording/language/Lexicon.h"
#include "storage/formats/Orthography.h"

#include <memory>

namespace vocalise {

class PronouncingDictionary;

/// Special rules are the habits of a language that need code, and that its data file may ask for by name.
enum class SpecialRules {
    None,
    English,   ///< English singers drop weak vowels, as in "heav'n".
    French,    ///< French has liaisons, the mute e, and hyphens inside words.
    Japanese,  ///< Japanese is written in kana or romaji, and so are the aliases of its UTAU banks.
};

/// Spelling rules say how a language's text becomes phonemes.
struct SpellingRules {
    std::string espeakVoice;  ///< The voice is empty where `sounds` reads the text itself, as with kana.
    /// The sounds map kana, or whatever IPA espeak-ng writes, to the nearest phonemes. The longest match wins.
    Lexicon sounds;
    Lexicon ipa;  ///< This table maps the plain IPA of the language's own sounds to its phonemes.
    bool hasCmuDictionary = false;
    std::shared_ptr<const PronouncingDictionary> dictionary;  ///< If there is one, it overrules espeak-ng.
    Alphabet alphabet;                                        ///< Only words in this alphabet go to espeak-ng.
    SpecialRules special = SpecialRules::None;
    Orthography orthography;
};

/// Says where the phonemes of a word come from.
enum class WordOrigin {
    Given,       ///< They were written as phonemes.
    User,        ///< The bank's own dictionary has the word.
    Dictionary,  ///< The language's dictionary has the word.
    Inflection,  ///< The language's dictionary has another form of the word.
    Espeak,      ///< espeak-ng has guessed them from the spelling.
    Letters,     ///< The letters stand for sounds, as kana do.
};

/// Holds a word of a text as it has been read.
struct ReadWord {
    std::string spelling;
    std::vector<std::string> phonemes;
    std::vector<std::vector<std::string>> variants;  ///< The variants are the other ways to say the word.
    WordOrigin origin = WordOrigin::Given;
    std::string headword;  ///< An inflected word is a form of this one.
    std::string language;  ///< The title of the add-on language in which the word was read, if it was.
};

}  // namespace vocalise
