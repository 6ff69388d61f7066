#pragma once

#include "analysis/Audio.h"
#include "analysis/phonetics/Annotation.h"

#include <optional>

/// What the singer hears around one take, and when the take falls. Times are seconds from the start of the sound.
namespace vocalise {

struct Cue {
    Audio sound;             ///< Empty for none.
    double start = 0;        ///< Of the take, before what is kept from earlier.
    double stop = 0;         ///< Where the take ends, if it is cut by the clock.
    double next = 0;         ///< Where the next cue then starts.
    double firstBeat = 0;    ///< When the singer comes in.
    double beatSeconds = 0;  ///< 0 if it has no beat.
    int countIn = 0;
    int beats = 0;
    std::vector<Label> messages;
};

struct Pace {
    double beatsPerMinute = 60;
    int countIn = 2;

    /// From one prompt to the next, with the count-in and a breath.
    [[nodiscard]] double secondsFor(int beats) const;
};

struct CueSounds {
    std::optional<double> tone;  ///< A MIDI note, sounded during the count-in, or before it if that is short.
    bool clicks = false;
    Audio example;  ///< Heard first, to be imitated.
};

[[nodiscard]] Cue makeCue(int beats, const Pace& pace, const CueSounds& sounds);

}  // namespace vocalise
