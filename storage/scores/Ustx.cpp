#include "storage/formats/Text.h"
#include "storage/formats/YamlTree.h"
#include "storage/scores/Readers.h"

#include <algorithm>
#include <map>

namespace vocalise {

namespace {

class UstxReader {
public:
    UstxReader(const Path& path, const YamlNode& root)
        : _path(path), _root(root), _ticksPerBeat(number(_root, "resolution", 480)) {
        if (_ticksPerBeat < 1) {
            throw fileError(path, "its resolution must be 1 or more");
        }
    }

    [[nodiscard]] LoadedScore read(const ScoreChoice& choice) const {
        std::map<double, std::vector<const YamlNode*>> partsOfTrack;
        for (const YamlNode* part : _root["voice_parts"].items()) {
            if (!(*part)["notes"].items().empty()) {
                partsOfTrack[number(*part, "track_no", 0)].push_back(part);
            }
        }
        const std::span tracks = _root["tracks"].items();
        const YamlNode unlisted;
        std::vector<PartSummary> summaries;
        for (const auto& [track, parts] : partsOfTrack) {
            const bool isListed = track >= 0 && track < static_cast<double>(tracks.size());
            const YamlNode& own = isListed ? *tracks[static_cast<std::size_t>(track)] : unlisted;
            summaries.push_back({own["track_name"].text, own["mute"].text == "true" ? 0U : 1U});
            requireWithin(_path, limits::parts, summaries.size());
            requireWithin(_path, limits::wordBytes, summaries.back().name.size());
        }
        LoadedScore score = choosePart(_path, summaries, choice);
        readTime(score.sheet);
        for (const YamlNode* part : std::next(partsOfTrack.begin(), static_cast<int>(score.part))->second) {
            const double ticks = number(*part, "position", 0);
            for (const YamlNode* note : (*part)["notes"].items()) {
                addNote(score.sheet, *note, ticks);
            }
        }
        return score;
    }

private:
    [[nodiscard]] std::string placeOf(const YamlNode& node) const {
        return toText(_path) + ':' + std::to_string(node.line);
    }

    [[nodiscard]] double number(const YamlNode& map, const std::string& key,
                                std::optional<double> fallback = std::nullopt) const {
        const std::string& text = map[key].text;
        const std::optional<double> value = text.empty() ? fallback : parseNumber(text);
        return value ? *value : throw lineError(_path, map.line, "this needs a number for " + key);
    }

    void readTime(Sheet& sheet) const {
        const auto setTempo = [&](const YamlNode& map, double ticks, double tempo) {
            naming(placeOf(map), [&] { sheet.setTempo(ticks / _ticksPerBeat, tempo); });
        };
        setTempo(_root, 0, number(_root, "bpm", 120));
        requireWithin(_path, limits::tempos, _root["tempos"].items().size());
        for (const YamlNode* tempo : _root["tempos"].items()) {
            setTempo(*tempo, number(*tempo, "position", 0), number(*tempo, "bpm"));
        }
        const YamlNode* const root = &_root;
        const std::span signatures = _root["time_signatures"].items();
        requireWithin(_path, limits::bars, signatures.size());
        Bar bar;
        double index = 0;
        for (const YamlNode* signature : signatures.empty() ? std::span(&root, 1) : signatures) {
            const double next = std::clamp(number(*signature, "bar_position", 0), index, 1e9);
            const double beats = 4 * number(*signature, "beat_per_bar", 4) / number(*signature, "beat_unit", 4);
            bar = {bar.start + (next - index) * bar.beats, beats >= 0.125 && beats <= 256 ? beats : 4,
                   formatNumber(next + 1, 0)};
            index = next;
            sheet.bars.push_back(bar);
        }
    }

    void addNote(Sheet& sheet, const YamlNode& note, double partTicks) const {
        const double start = (partTicks + number(note, "position")) / _ticksPerBeat;
        const double beats = number(note, "duration") / _ticksPerBeat;
        if (start < 0 || beats <= 0) {
            throw lineError(_path, note.line, "this note lies before the start, or has no length");
        }
        if (const auto lyric = naming(placeOf(note), [&] { return lyricOfAlias(note["lyric"].text); })) {
            const auto part = [&](const std::string& key) { return number(note["vibrato"], key, 0); };
            sheet.notes.push_back(
                {start,
                 beats,
                 number(note, "tone") + number(note, "tuning", 0) / 100,
                 *lyric,
                 1,
                 {.vibrato = utauVibrato(sheet.secondsAt(start + beats) - sheet.secondsAt(start), part("length"),
                                         part("period"), part("depth"), part("in"), part("out"))}});
            requireWithin(_path, limits::notes, sheet.notes.size());
        }
    }

    Path _path;
    const YamlNode& _root;
    double _ticksPerBeat;
};

}  // namespace

LoadedScore readUstx(const Path& path, const std::string& text, const ScoreChoice& choice) {
    const YamlTree tree(path, text);
    return UstxReader(path, tree.root()).read(choice);
}

}  // namespace vocalise
