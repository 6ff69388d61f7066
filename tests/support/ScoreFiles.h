#pragma once

#include "synthesis/score/Sheet.h"

/// Scores as other programs write them.
namespace vocalise::testing {

struct XmlPart {
    std::string name;
    std::vector<std::string> measures;  ///< Each is put on a line of its own.
};

/// A beat has 12 divisions. An empty pitch is a rest.
[[nodiscard]] std::string xmlNote(const std::string& pitch, long divisions, const std::string& more = {});
[[nodiscard]] std::string xmlLyric(const std::string& text, const std::string& syllabic = "single", int verse = 1);
[[nodiscard]] std::string musicXml(const std::vector<XmlPart>& parts);

// Tempos must change where notes start.
[[nodiscard]] std::string musicXml(const Sheet& sheet);
[[nodiscard]] std::string ustFile(const Sheet& sheet);
[[nodiscard]] std::string ustxFile(const Sheet& sheet);
/// A track for each sheet. A note of no length gives only its lyric.
[[nodiscard]] std::string midiFile(const std::vector<Sheet>& tracks);
/// An .mxl file.
[[nodiscard]] std::string zipped(const std::string& musicXml);

}  // namespace vocalise::testing
