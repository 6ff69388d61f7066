#pragma once

#include "synthesis/style/Interpretation.h"

namespace vocalise {

/// The names of the contextual factors, in the order of a context's values. Style files use them, so none may change.
[[nodiscard]] std::vector<std::string> factorNames();

/// What a style may ask about a note or a consonant (Ardaillon 2017, appendix C). It knows phonemes only by their
/// class, and pitch only within a phrase, so that a style serves any language and any voice. The arguments must outlive
/// it.
class Contexts {
public:
    Contexts(const Timeline& timeline, const PhoneSet& phones);

    /// For its gestures and its loudness, once the consonants have their lengths.
    [[nodiscard]] std::vector<float> ofNote(std::size_t note) const;

    struct Consonant {
        std::size_t phoneme = 0;
        std::size_t note = 0;  ///< The one that it opens, or else the one that it closes.
    };

    [[nodiscard]] std::vector<Consonant> consonants() const;
    /// It does not depend on the length of any consonant in the timeline.
    [[nodiscard]] std::vector<float> ofConsonant(Consonant consonant, double usualSeconds) const;

    /// What all the notes of a phrase share.
    struct PhraseFacts {
        PhraseRange notes;
        double lowest = 0;
        double highest = 0;
        double mean = 0;
    };

private:
    [[nodiscard]] const PhraseFacts& phraseOf(std::size_t note) const;

    const Timeline& _timeline;
    const PhoneSet& _phones;
    std::vector<PhraseFacts> _phrases;
};

}  // namespace vocalise
