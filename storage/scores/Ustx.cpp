#include "storage/formats/Text.h"
#include "storage/scores/Readers.h"

#include <yaml-cpp/yaml.h>

#include <map>

namespace vocalise {

namespace {

class UstxReader {
public:
    UstxReader(const Path& path, const std::string& text)
        : _path(path), _root(YAML::Load(text)), _ticksPerBeat(number(_root, "resolution", 480)) {
        if (_ticksPerBeat < 1) {
            throw fileError(path, "its resolution must be 1 or more");
        }
    }

    [[nodiscard]] LoadedScore read(const ScoreChoice& choice) const {
        std::map<double, std::vector<YAML::Node>> partsOfTrack;
        for (const YAML::Node& part : listAt(_root, "voice_parts")) {
            if (!listAt(part, "notes").empty()) {
                partsOfTrack[number(part, "track_no", 0)].push_back(part);
            }
        }
        const std::vector<YAML::Node> tracks = listAt(_root, "tracks");
        std::vector<PartSummary> summaries;
        for (const auto& [track, parts] : partsOfTrack) {
            const bool isListed = track >= 0 && track < static_cast<double>(tracks.size());
            const YAML::Node own = isListed ? tracks[static_cast<std::size_t>(track)] : YAML::Node();
            summaries.push_back({textAt(own, "track_name"), textAt(own, "mute") == "true" ? 0U : 1U});
        }
        LoadedScore score = choosePart(_path, summaries, choice);
        readTime(score.sheet);
        for (const YAML::Node& part : std::next(partsOfTrack.begin(), static_cast<int>(score.part))->second) {
            for (const YAML::Node& note : listAt(part, "notes")) {
                addNote(score.sheet, note, number(part, "position", 0));
            }
        }
        return score;
    }

private:
    [[nodiscard]] static std::string textAt(const YAML::Node& map, const std::string& key) {
        return map.IsMap() && map[key] && map[key].IsScalar() ? map[key].Scalar() : "";
    }

    [[nodiscard]] static std::vector<YAML::Node> listAt(const YAML::Node& map, const std::string& key) {
        return map.IsMap() && map[key] && map[key].IsSequence() ? map[key].as<std::vector<YAML::Node>>()
                                                                : std::vector<YAML::Node>{};
    }

    [[nodiscard]] double number(const YAML::Node& map, const std::string& key,
                                std::optional<double> fallback = std::nullopt) const {
        const std::string text = textAt(map, key);
        const std::optional<double> value = text.empty() ? fallback : parseNumber(text);
        return value ? *value : throw lineError(_path, map.Mark().line + 1, "this needs a number for " + key);
    }

    void readTime(Sheet& sheet) const {
        const auto setTempo = [&](const YAML::Node& map, double ticks, double tempo) {
            naming(toText(_path) + ':' + std::to_string(map.Mark().line + 1),
                   [&] { sheet.setTempo(ticks / _ticksPerBeat, tempo); });
        };
        setTempo(_root, 0, number(_root, "bpm", 120));
        for (const YAML::Node& tempo : listAt(_root, "tempos")) {
            setTempo(tempo, number(tempo, "position", 0), number(tempo, "bpm"));
        }
        std::vector<YAML::Node> signatures = listAt(_root, "time_signatures");
        if (signatures.empty()) {
            signatures.push_back(_root);
        }
        Bar bar;
        double index = 0;
        for (const YAML::Node& signature : signatures) {
            const double next = std::clamp(number(signature, "bar_position", 0), index, 1e9);
            const double beats = 4 * number(signature, "beat_per_bar", 4) / number(signature, "beat_unit", 4);
            bar = {bar.start + (next - index) * bar.beats, beats >= 0.125 && beats <= 256 ? beats : 4,
                   formatNumber(next + 1, 0)};
            index = next;
            sheet.bars.push_back(bar);
        }
    }

    void addNote(Sheet& sheet, const YAML::Node& note, double partTicks) const {
        const double start = (partTicks + number(note, "position")) / _ticksPerBeat;
        const double beats = number(note, "duration") / _ticksPerBeat;
        if (start < 0 || beats <= 0) {
            throw lineError(_path, note.Mark().line + 1, "this note lies before the start, or has no length");
        }
        if (const std::optional<std::string> lyric = lyricOfAlias(textAt(note, "lyric"))) {
            const YAML::Node vibrato = note["vibrato"] ? note["vibrato"] : YAML::Node();
            const auto part = [&](const std::string& key) { return number(vibrato, key, 0); };
            sheet.notes.push_back(
                {start,
                 beats,
                 number(note, "tone") + number(note, "tuning", 0) / 100,
                 *lyric,
                 1,
                 {.vibrato = utauVibrato(sheet.secondsAt(start + beats) - sheet.secondsAt(start), part("length"),
                                         part("period"), part("depth"), part("in"), part("out"))}});
        }
    }

    Path _path;
    YAML::Node _root;
    double _ticksPerBeat;
};

}  // namespace

LoadedScore readUstx(const Path& path, const std::string& text, const ScoreChoice& choice) {
    try {
        return UstxReader(path, text).read(choice);
    } catch (const YAML::Exception& error) {
        throw lineError(path, std::max(1, error.mark.line + 1), "is not valid YAML: " + error.msg);
    }
}

}  // namespace vocalise
