#pragma once

#include "synthesis/control/Timing.h"

namespace vocalise {

/// What a note gets where its score says nothing.
struct GestureDefaults {
    Transition transition{.preparation = 15, .overshoot = 30};  ///< Depths are sizes; the interval gives their signs.
    Slide attack{0.09, -70};
    Slide release{0.1, -50};
    Vibrato vibrato;
};

/// One note's share of the f0 curve, placed in time. No two of its parts, or of its neighbours', overlap.
struct Gestures {
    /// With a transition or else an attack, a vibrato, and a release if a rest follows.
    NoteShape shape;
    double start = 0;  ///< Of the transition or the attack.
    double sustainStart = 0;
    double sustainEnd = 0;
};

/// One for each note. Shapes that the score gives stay where they are as far as they fit; the others are aligned to
/// the phonemes (Ardaillon 2017, 4.4.2.6 and 4.4.2.7).
[[nodiscard]] std::vector<Gestures> placeGestures(const Timeline& timeline, const PhoneSet& phones,
                                                  const GestureDefaults& defaults = {});

}  // namespace vocalise
