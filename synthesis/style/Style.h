#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "synthesis/score/NoteShape.h"
#include "synthesis/style/RegressionTree.h"

#include <map>

namespace vocalise {

/// The curves of the notes between two rests, without their consonants (Bonada 2016, 2.1.1).
struct SungPhrase {
    struct Note {
        double start = 0;  ///< Seconds from the first frame. Each starts where the one before ends.
        double end = 0;
        double pitch = 0;  ///< As it was sung.

        friend bool operator==(const Note&, const Note&) = default;
    };

    std::vector<Note> notes;
    std::vector<float> pitch;     ///< MIDI numbers, with no gaps.
    std::vector<float> loudness;  ///< Relative to the singer's usual; as many.

    friend bool operator==(const SungPhrase&, const SungPhrase&) = default;
};

/// How one singer sings.
struct Style {
    std::vector<std::string> songs;  ///< That it was learnt from.
    double vibratoHz = Vibrato{}.hz;
    std::map<std::string, double> consonantSeconds;  ///< The median of each, by its symbol.
    std::map<std::string, RegressionTree> trees;     ///< By the names of fieldsOf. What has none goes by rule.
    std::vector<SungPhrase> phrases;

    friend bool operator==(const Style&, const Style&) = default;
};

struct TemplateField {
    const char* name;
    float lowest;
    float highest;
    float weight;  ///< In growing the tree (Ardaillon 2017, table 5.2).
};

/// What the templates of a tree hold. The trees are "attack", "release", "rise", "fall", "repeat", "sustain", "level",
/// "swell", and one named after each class of consonant. Empty for any other name.
[[nodiscard]] std::vector<TemplateField> fieldsOf(std::string_view tree);

/// Gives a note the attack, the release or the transition that a template of that tree holds. There, the centre of a
/// transition counts from the middle of its consonants, so that it suits others.
void applyTemplate(std::string_view tree, const Template& values, double middleOfConsonants, NoteShape& shape);

/// From a template of the "sustain" tree, as placeVibrato takes it.
[[nodiscard]] Vibrato vibratoOf(const Template& values, double hz);

/// "rise", "fall" or "repeat".
[[nodiscard]] const char* transitionTreeFor(double interval);

}  // namespace vocalise
