#pragma once

#include "analysis/voice/VibratoSplit.h"
#include "synthesis/style/Interpretation.h"

namespace vocalise {

/// A song's f0 as the gestures are held against it (Ardaillon 2017, 5.5.1.1).
struct PitchTarget {
    PitchTarget(const Interpretation& song, const PhoneSet& phones);

    std::vector<float> pitch;  ///< With no gaps.
    VibratoSplit split;
    std::vector<float> trust;  ///< For each frame, from 0 to 1.
};

/// One note among its neighbours, with the real curve around it, for trying shapes on. The phone set must outlive it.
class NoteScene {
public:
    /// Seconds before a note in which its gestures are felt.
    static constexpr double reach = 0.3;

    NoteScene(const Timeline& timeline, PhraseRange phrase, std::size_t note, const PitchTarget& target,
              const PhoneSet& phones);

    [[nodiscard]] TimedNote& note() { return _timeline.notes[_note]; }
    [[nodiscard]] double middleOfConsonants() const { return vocalise::middleOfConsonants(_timeline, _note); }
    /// Adds one for each frame, in semitones, softened so that a glitch does not rule their sum of squares.
    /// Vibrato is left out of both curves, unless the note is given one, as placeVibrato takes it. Then
    /// the errors of its extent are added too, or else having none would always win: that is never out of phase.
    void addErrors(std::vector<float>& errors, const std::optional<Vibrato>& vibrato = std::nullopt) const;

private:
    const PhoneSet* _phones;
    Timeline _timeline;
    std::size_t _note = 0;
    int _firstFrame = 0;  ///< Of the real curve, in that timeline.
    std::vector<float> _pitch;
    std::vector<float> _baseline;
    std::vector<float> _extent;
    std::vector<float> _trust;
};

}  // namespace vocalise
