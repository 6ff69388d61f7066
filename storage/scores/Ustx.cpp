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
        std::vector<PartSummary> summaries;
        for (const auto& [track, parts] : partsOfTrack) {
            const YamlNode& own = itemAt(_root["tracks"], track);
            summaries.push_back({own["track_name"].text, own["mute"].text == "true" ? 0U : 1U});
            requireWithin(_path, limits::parts, summaries.size());
            requireWithin(_path, limits::wordBytes, summaries.back().name.size());
        }
        LoadedScore score = choosePart(_path, summaries, choice);
        readTime(score.sheet);
        const auto& [track, parts] = *std::next(partsOfTrack.begin(), static_cast<int>(score.part));
        for (const YamlNode* part : parts) {
            const double ticks = number(*part, "position", 0);
            for (const YamlNode* note : (*part)["notes"].items()) {
                addNote(score.sheet, *note, ticks, itemAt(_root["tracks"], track));
            }
        }
        return score;
    }

private:
    /// Returns an item of a list, or an empty node if there is none at that index.
    [[nodiscard]] static const YamlNode& itemAt(const YamlNode& list, double index) {
        static const YamlNode unlisted;
        const std::span items = list.items();
        return index >= 0 && index < static_cast<double>(items.size()) ? *items[static_cast<std::size_t>(index)]
                                                                       : unlisted;
    }

    /// Returns the voice colour of a note's first phoneme that has one. Its value is an index among the track's.
    [[nodiscard]] std::string colourOf(const YamlNode& note, const YamlNode& track) const {
        constexpr std::size_t mostRead = 256;  // An alias could give every note the same endless list.
        const std::span expressions = note["phoneme_expressions"].items();
        for (const YamlNode* expression : expressions.first(std::min(mostRead, expressions.size()))) {
            if ((*expression)["abbr"].text == "clr") {
                const std::string& name =
                    itemAt(track["voice_color_names"], parseNumber((*expression)["value"].text).value_or(-1)).text;
                requireWithin(_path, limits::wordBytes, name.size());
                return name;
            }
        }
        return {};
    }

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

    void addNote(Sheet& sheet, const YamlNode& note, double partTicks, const YamlNode& track) const {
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
            sheet.notes.back().layer = colourOf(note, track);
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
