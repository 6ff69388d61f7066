#include "storage/formats/UtauCharacter.h"

#include "analysis/Words.h"
#include "storage/formats/Text.h"
#include "storage/formats/YamlTree.h"

#include <yaml-cpp/emitter.h>

#include <set>

namespace vocalise {

UtauCharacter readCharacterYaml(const Path& path) {
    const YamlTree tree(path, readTextUpTo(path, limits::yamlBytes));
    const YamlNode& root = tree.root();
    if (root.kind == YamlNode::Kind::Scalar) {
        throw lineError(path, root.line, "expected lines of \"name: value\"");
    }
    UtauCharacter character{root["name"].text, root["text_file_encoding"].text, root["default_phonemizer"].text};
    requireWithin(path, limits::subbanks, root["subbanks"].items().size());
    for (const YamlNode* subbank : root["subbanks"].items()) {
        character.subbanks.push_back({(*subbank)["color"].text, (*subbank)["prefix"].text, (*subbank)["suffix"].text});
    }
    return character;
}

std::vector<Subbank> readPrefixMap(const Path& path, const FileReading& reading) {
    std::vector<Subbank> subbanks;
    std::set<std::pair<std::string, std::string>> seen;
    reading.forEachLine(path, [&](std::string_view line, int /*number*/) {
        std::vector<std::string_view> cells = split(line, '\t');
        cells.resize(3);  // editors trim the tabs of a note that has neither
        if (subbanks.size() <= limits::subbanks.most && seen.emplace(cells[1], cells[2]).second) {
            subbanks.push_back({"", std::string(cells[1]), std::string(cells[2])});
        }
    });
    requireWithin(path, limits::subbanks, subbanks.size());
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
