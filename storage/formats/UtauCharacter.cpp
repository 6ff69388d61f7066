#include "storage/formats/UtauCharacter.h"

#include "analysis/Words.h"
#include "storage/formats/Text.h"

#include <yaml-cpp/yaml.h>

#include <set>

namespace vocalise {

UtauCharacter readCharacterYaml(const Path& path) {
    const auto textAt = [](const YAML::Node& map, const char* key) {
        return map[key] && map[key].IsScalar() ? map[key].Scalar() : "";
    };
    try {
        const YAML::Node root = YAML::Load(readText(path));
        UtauCharacter character{textAt(root, "name"), textAt(root, "text_file_encoding"),
                                textAt(root, "default_phonemizer")};
        for (const YAML::Node& subbank : root["subbanks"]) {
            character.subbanks.push_back(
                {textAt(subbank, "color"), textAt(subbank, "prefix"), textAt(subbank, "suffix")});
        }
        return character;
    } catch (const YAML::Exception& error) {
        throw lineError(path, std::max(0, error.mark.line) + 1, error.msg);
    }
}

std::vector<Subbank> readPrefixMap(const Path& path, const FileReading& reading) {
    std::vector<Subbank> subbanks;
    std::set<std::pair<std::string, std::string>> seen;
    reading.forEachLine(path, [&](std::string_view line, int /*number*/) {
        std::vector<std::string_view> cells = split(line, '\t');
        cells.resize(3);  // editors trim the tabs of a note that has neither
        if (seen.emplace(cells[1], cells[2]).second) {
            subbanks.push_back({"", std::string(cells[1]), std::string(cells[2])});
        }
    });
    return subbanks;
}

std::string characterYaml(const UtauCharacter& character) {
    YAML::Emitter yaml;
    const auto add = [&](const char* key, const std::string& value) {
        yaml << YAML::Key << key << YAML::Value << YAML::DoubleQuoted << value;
    };
    yaml << YAML::BeginMap;
    add("name", character.name);
    add("singer_type", "utau");
    add("text_file_encoding", character.encoding);
    if (!character.phonemizer.empty()) {
        add("default_phonemizer", character.phonemizer);
    }
    yaml << YAML::Key << "subbanks" << YAML::Value << YAML::BeginSeq;
    for (const Subbank& subbank : character.subbanks) {
        yaml << YAML::BeginMap;
        add("color", subbank.colour);
        add("prefix", subbank.prefix);
        add("suffix", subbank.suffix);
        yaml << YAML::Key << "tone_ranges" << YAML::Value << YAML::BeginSeq
             << noteName(subbank.lowest) + '-' + noteName(subbank.highest) << YAML::EndSeq << YAML::EndMap;
    }
    yaml << YAML::EndSeq << YAML::EndMap;
    return std::string(yaml.c_str()) + '\n';
}

std::string characterText(const UtauCharacter& character) {
    return "name=" + replaced(replaced(character.name, "\n", " "), "\r", " ") + "\r\n";
}

std::string prefixMapText(const UtauCharacter& character) {
    std::string text;
    for (int note = Subbank::highestNote; note >= Subbank::lowestNote; --note) {
        const auto serving = std::ranges::find_if(character.subbanks, [note](const Subbank& subbank) {
            return subbank.colour.empty() && note >= subbank.lowest && note <= subbank.highest;
        });
        const Subbank own = serving != character.subbanks.end() ? *serving : Subbank{};
        text += noteName(note) + '\t' + own.prefix + '\t' + own.suffix + "\r\n";
    }
    return text;
}

}  // namespace vocalise
