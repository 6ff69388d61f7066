#pragma once

#include "analysis/voice/Timbre.h"

#include <optional>

/// What a score would say of a recording. Any thread.
namespace vocalise {

struct SungNote {
    FrameRange frames;
    int pitch = 0;  ///< A MIDI number.
};

/// The notes on which one vowel is sung, which cover its frames. It is the staircase nearest to f0, with a price on
/// each step that vibrato and a scoop do not pay. None if hardly any frame is voiced.
[[nodiscard]] std::vector<SungNote> transcribeNotes(const PitchTrack& pitch, FrameRange vowel);

/// The level of the room above 500 Hz, in dB, to hold breaths against.
[[nodiscard]] float roomLevelDb(const TimbreTrack& timbre);

/// The longest breath in a pause: unvoiced noise well above the room's that is not the last note dying away.
[[nodiscard]] std::optional<FrameRange> findInhalation(const TimbreTrack& timbre, const PitchTrack& pitch,
                                                       FrameRange pause, float roomDb);

}  // namespace vocalise
