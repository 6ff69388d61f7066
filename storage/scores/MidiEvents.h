#pragma once

#include "storage/Files.h"
#include "synthesis/score/Sheet.h"

#include <map>

namespace vocalise {

struct MidiText {
    double beat = 0;
    std::string bytes;  ///< In no stated encoding.
};

struct MidiTrack {
    std::string name;  ///< In no stated encoding.
    /// By channel, from 0. Their loudness is their velocity.
    std::map<int, std::vector<SheetNote>> notes;
    std::vector<MidiText> lyrics;
    std::vector<MidiText> texts;
};

/// What matters to a singer in a Standard MIDI File.
struct MidiEvents {
    std::vector<MidiTrack> tracks;
    std::map<double, double> tempos;      ///< Beats a minute, from each beat.
    std::map<double, double> barLengths;  ///< Beats, from each beat.
};

/// Throws InputError.
[[nodiscard]] MidiEvents readMidiEvents(const Path& path);

}  // namespace vocalise
