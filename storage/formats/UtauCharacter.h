#pragma once

#include "storage/formats/FileReading.h"

/// The files that describe an UTAU bank as a whole: character.txt, character.yaml and prefix.map.
namespace vocalise {

/// The aliases that share a prefix and a suffix, and the MIDI notes that they serve.
struct Subbank {
    static constexpr int lowestNote = 24;    ///< C1
    static constexpr int highestNote = 107;  ///< B7

    std::string colour;
    std::string prefix;
    std::string suffix;
    int lowest = lowestNote;
    int highest = highestNote;
};

struct UtauCharacter {
    std::string name;
    std::string encoding;    ///< Of its other text files.
    std::string phonemizer;  ///< The class in OpenUtau that turns lyrics into its aliases.
    std::vector<Subbank> subbanks;
};

/// Neither reads the notes of a subbank. Both throw InputError.
[[nodiscard]] UtauCharacter readCharacterYaml(const Path& path);
[[nodiscard]] std::vector<Subbank> readPrefixMap(const Path& path, const FileReading& reading);

[[nodiscard]] std::string characterYaml(const UtauCharacter& character);
[[nodiscard]] std::string characterText(const UtauCharacter& character);
/// Of the subbanks that have no colour.
[[nodiscard]] std::string prefixMapText(const UtauCharacter& character);

}  // namespace vocalise
