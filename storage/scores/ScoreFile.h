#pragma once

#include "analysis/phonetics/PhoneSet.h"
#include "storage/Files.h"
#include "synthesis/score/Sheet.h"

namespace vocalise {

/// What to take from a score that holds more than one line, or more than one verse.
struct ScoreChoice {
    std::string part;      ///< Its name, or its number from 1. If empty, the first that has lyrics.
    int verse = 1;         ///< For the first time through; each repeat takes the next.
    std::string encoding;  ///< See readText.
};

struct LoadedScore {
    Sheet sheet;
    std::vector<std::string> parts;  ///< The lines that have notes.
    std::size_t part = 0;            ///< The one that was read.
    int verses = 1;
    std::vector<std::string> warnings;
};

/// With the dot, in lower case.
[[nodiscard]] std::vector<std::string> scoreExtensions();

/// Reads MusicXML, compressed MusicXML, MIDI, UST, USTX or an ISiS score, whatever the file is called. The phone set
/// is for ISiS, whose lyrics are not tied to its notes. Throws InputError.
[[nodiscard]] LoadedScore readScore(const Path& path, const PhoneSet& phones, const ScoreChoice& choice = {});

}  // namespace vocalise
