#pragma once

#include "synthesis/score/Score.h"

namespace vocalise {

/// Holds one written note. Times on a sheet are in beats, which are quarter notes.
struct SheetNote {
    static constexpr std::string_view holdMark = "-";  ///< This lyric, or an empty one, holds the vowel before.
    static constexpr std::string_view nextMark = "+";  ///< This lyric sings the next vowel of the word before.

    double start = 0;
    double beats = 1;
    double pitch = 60;
    /// The lyric is a word, a syllable that ends in a hyphen if its word goes on, phonemes in [brackets], or one of the
    /// marks.
    std::string lyric;
    double loudness = 1;
    NoteShape shape;
    std::vector<UnitId> pins;
    std::string layer;  ///< The note is sung from the layer of this name or colour. If it is empty, the phrase decides.

    [[nodiscard]] double end() const { return start + beats; }
    [[nodiscard]] bool holds() const { return lyric.empty() || lyric == holdMark; }
    friend bool operator==(const SheetNote&, const SheetNote&) = default;
};

struct Tempo {
    static constexpr double slowest = 1;
    static constexpr double fastest = 1000;

    double start = 0;
    double beatsPerMinute = 100;

    friend bool operator==(const Tempo&, const Tempo&) = default;
};

struct Bar {
    double start = 0;
    double beats = 4;
    std::string name;

    friend bool operator==(const Bar&, const Bar&) = default;
};

/// A sheet is one line of music with its words, as people write and edit it.
struct Sheet {
    std::vector<SheetNote> notes;        ///< The notes are in order, and do not overlap.
    std::vector<Tempo> tempos{Tempo{}};  ///< The tempos are in order, from beat 0.
    /// The bars are in order. Bars between and after them are as long as the one before, and are numbered on from it.
    std::vector<Bar> bars;
    double end = 0;  ///< The beat at which a closing rest ends.

    [[nodiscard]] double secondsAt(double beat) const;
    [[nodiscard]] double beatAt(double seconds) const;
    [[nodiscard]] Bar barAt(double beat) const;
    /// Describes a note's place for a message, as in: bar 3, syllable "la".
    [[nodiscard]] std::string placeOf(std::size_t note) const;

    /// Sets the tempo from a beat on, replacing any change at that beat. Throws InputError if it is out of range.
    void setTempo(double start, double beatsPerMinute);
    /// Sets the opening tempo, and scales later ones in proportion as far as their range allows.
    void scaleTempos(double openingBeatsPerMinute);
    void transpose(double semitones);
    /// Puts the notes in order, keeps the highest of those that start together, and ends each where the next starts.
    /// Returns how many it dropped.
    std::size_t makeMonophonic();

    friend bool operator==(const Sheet&, const Sheet&) = default;
};

}  // namespace vocalise
