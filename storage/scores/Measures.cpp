#include "storage/scores/Measures.h"

#include "analysis/quality/Dynamic.h"
#include "storage/formats/Text.h"
#include "storage/formats/XmlTree.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <utility>

namespace vocalise {

namespace {

bool has(const XmlElement& parent, const QString& name) {
    return !parent.child(name).isNull();
}

/// Returns the whole numbers in a text, stopping just past the longest list that is allowed.
std::vector<int> integersIn(const QString& text) {
    static const QRegularExpression digits(R"(\d+)");
    std::vector<int> values;
    for (auto matches = digits.globalMatch(text); matches.hasNext() && values.size() <= limits::endings.most;) {
        values.push_back(matches.next().captured().toInt());
    }
    return values;
}

/// Returns a lyric, with a hyphen if its word goes on, and an undertie between syllables that share the note.
std::string lyricIn(const XmlElement& lyric) {
    static const QRegularExpression verseNumber(R"(^\d+\.\s*)");
    QString text;
    bool goesOn = false;
    for (const XmlElement& child : lyric.children()) {
        if (child.name() == "text") {
            text += child.text();
        } else if (child.name() == "elision") {
            text += u'‿';
        } else if (child.name() == "syllabic") {
            goesOn = child.text().trimmed() == "begin" || child.text().trimmed() == "middle";
        }
    }
    text = text.simplified().remove(verseNumber);
    return (goesOn && !text.isEmpty() && !text.endsWith('-') ? text + '-' : text).toStdString();
}

/// Reads the measures of one part in order, keeping what earlier ones have set.
class PartReader {
public:
    PartReader(const Path& path, WrittenPart& part) : _path(path), _part(part) {}

    void read(const XmlElement& content, Measure& measure) {
        _measure = &measure;
        _part.measures.emplace_back();
        _position = 0;
        _endsEnding = false;
        for (const XmlElement& child : content.children()) {
            const QString name = child.name();
            if (name == "note") {
                readNote(child);
            } else if (name == "backup" || name == "forward") {
                _position = std::max(0.0, _position + (name == "backup" ? -1 : 1) * beatsOf(child));
            } else if (name == "attributes") {
                readAttributes(child);
            } else if (name == "direction") {
                readDirection(child);
            } else if (name == "sound") {
                readSound(child);
            } else if (name == "barline") {
                readBarline(child);
            }
            measure.beats = std::max(measure.beats, _position);
        }
        measure.endings.insert(_endings.begin(), _endings.end());
        requireWithin(_path, limits::endings, std::max(_endings.size(), measure.endings.size()));
        if (_endsEnding) {
            _endings.clear();
        }
    }

    [[nodiscard]] double fullMeasure() const { return _fullMeasure; }

private:
    [[nodiscard]] InputError errorAt(const XmlElement& element, const std::string& cause) const {
        return lineError(_path, element.line(), "bar " + _measure->name + ": " + cause);
    }

    [[nodiscard]] double number(const XmlElement& parent, const QString& name,
                                std::optional<double> fallback = std::nullopt) const {
        const XmlElement child = parent.child(name);
        const std::optional<double> value =
            child.isNull() ? fallback : parseNumber(trimmed(child.text().toStdString()));
        return value ? *value : throw errorAt(parent, "this needs a number for its " + name.toStdString());
    }

    [[nodiscard]] double beatsOf(const XmlElement& element) const {
        const double beats = number(element, "duration") / _divisions;
        return beats >= 0 && beats < 1e6 ? beats : throw errorAt(element, "this duration is out of range");
    }

    void readAttributes(const XmlElement& attributes) {
        _divisions = number(attributes, "divisions", _divisions);
        if (_divisions <= 0) {
            throw errorAt(attributes, "divisions must be more than 0");
        }
        const XmlElement time = attributes.child("time");
        double count = 0;
        for (const int part : integersIn(time.child("beats").text())) {  // as in 3+2
            count += part;
        }
        if (const double unit = time.child("beat-type").text().toDouble(); count > 0 && unit >= 1 && unit <= 1024) {
            _fullMeasure = 4 * count / unit;
        }
        if (const XmlElement transpose = attributes.child("transpose"); !transpose.isNull()) {
            _transposition = number(transpose, "chromatic", 0) + 12 * number(transpose, "octave-change", 0);
        }
    }

    void readDirection(const XmlElement& direction) {
        static const std::map<QString, double> beatsOfUnit{
            {"breve", 8}, {"whole", 4}, {"half", 2}, {"quarter", 1}, {"eighth", 0.5}, {"16th", 0.25}, {"32nd", 0.125}};
        for (const XmlElement& type : direction.children("direction-type")) {
            readJumps(type);
            const XmlElement metronome = type.child("metronome");
            const auto unit = beatsOfUnit.find(metronome.child("beat-unit").text().trimmed());
            const std::vector<int> perMinute = integersIn(metronome.child("per-minute").text());
            if (unit != beatsOfUnit.end() && !perMinute.empty()) {
                const auto dots = static_cast<int>(metronome.children("beat-unit-dot").size());
                _measure->tempos.emplace(_position, perMinute.front() * unit->second * (2 - std::ldexp(1.0, -dots)));
            }
            const QString mark = type.child("dynamics").child().name();
            if (const auto* const known = std::ranges::find(dynamicMarks, mark.toStdString(), &DynamicMark::name);
                known != dynamicMarks.end()) {
                _loudness = known->loudness;
            }
        }
        readSound(direction.child("sound"));
    }

    /// Reads jumps from their printed words and signs, for scores that do not mark them for playback.
    void readJumps(const XmlElement& type) {
        const QString words = type.child("words").text().toLower().remove(' ');
        _measure->jumpsToStart |= words.startsWith("d.c.") || words.startsWith("dacapo");
        _measure->jumpsToSegno |= words.startsWith("d.s.") || words.startsWith("dalsegno");
        _measure->jumpsToCoda |= words.startsWith("tocoda");
        _measure->isFine |= words == "fine";
        _measure->isSegno |= has(type, "segno");
        _measure->isCoda |= has(type, "coda") || words == "coda";
    }

    void readSound(const XmlElement& sound) {
        if (const double tempo = parseNumber(sound.attribute("tempo").toStdString()).value_or(0); tempo > 0) {
            _measure->tempos[_position] = tempo;
        }
        _measure->isSegno |= sound.hasAttribute("segno");
        _measure->isCoda |= sound.hasAttribute("coda");
        _measure->jumpsToStart |= sound.attribute("dacapo") == "yes";
        _measure->jumpsToSegno |= sound.hasAttribute("dalsegno");
        _measure->jumpsToCoda |= sound.hasAttribute("tocoda");
        _measure->isFine |= sound.hasAttribute("fine");
    }

    void readBarline(const XmlElement& barline) {
        const XmlElement repeat = barline.child("repeat");
        _measure->opensRepeat |= repeat.attribute("direction") == "forward";
        if (repeat.attribute("direction") == "backward") {
            _measure->timesPlayed = std::max(1, repeat.attribute("times", "2").toInt());
        }
        if (const XmlElement ending = barline.child("ending"); ending.attribute("type") == "start") {
            _endings = integersIn(ending.attribute("number"));
        } else if (!ending.isNull()) {
            _endsEnding = true;
        }
        _endsEnding |= _measure->timesPlayed > 0;
    }

    void readNote(const XmlElement& element) {
        constexpr std::string_view steps = "C D EF G A B";  // each at its number of semitones above C
        for (const XmlElement& lyric : element.children("lyric")) {
            const std::vector<int> numbers = integersIn(lyric.attribute("number"));
            if (std::string text = lyricIn(lyric); !text.empty()) {
                requireWithin(_path, limits::wordBytes, text.size());
                _lyrics.emplace(numbers.empty() ? 1 : numbers.back(), std::move(text));
            }
        }
        if (has(element, "grace")) {  // it is not sung, and its words pass to the note that it leads to
            return;
        }
        const double beats = beatsOf(element);
        if (!has(element, "chord")) {
            _noteStart = std::exchange(_position, _position + beats);
        }
        const XmlElement pitch = element.child("pitch");
        std::map<int, std::string> lyrics = std::exchange(_lyrics, {});
        if (pitch.isNull() || has(element, "cue") || beats == 0) {
            return;
        }
        const std::string letter = pitch.child("step").text().trimmed().toUpper().toStdString();
        const std::size_t step = letter.size() == 1 ? steps.find(letter) : std::string_view::npos;
        if (step == std::string_view::npos) {
            throw errorAt(pitch, inQuotes(letter) + " is not the letter of a note");
        }
        std::vector<XmlElement> ties = element.children("tie");
        std::ranges::copy(element.child("notations").children("tied"), std::back_inserter(ties));
        const QString voice = element.child("voice").text().trimmed();
        WrittenNote& written = _part.measures.back().emplace_back();
        written.note.start = _noteStart;
        written.note.beats = beats;
        written.note.pitch =
            12 * (number(pitch, "octave") + 1) + static_cast<double>(step) + number(pitch, "alter", 0) + _transposition;
        written.note.loudness = _loudness;
        written.voice = voice.isEmpty() ? "1" : voice.toStdString();
        requireWithin(_path, limits::wordBytes, written.voice.size());
        written.isTiedOn =
            std::ranges::any_of(ties, [](const XmlElement& tie) { return tie.attribute("type") == "start"; });
        written.lyrics = std::move(lyrics);
    }

    const Path& _path;
    WrittenPart& _part;
    Measure* _measure = nullptr;
    double _divisions = 1;
    double _fullMeasure = 4;
    double _transposition = 0;
    double _loudness = 1;
    double _position = 0;
    double _noteStart = 0;
    std::vector<int> _endings;
    bool _endsEnding = false;
    std::map<int, std::string> _lyrics;
};

struct PartElements {
    std::string name;
    std::vector<XmlElement> measures;
    std::vector<XmlElement> numbered;  ///< The element that carries each measure's number.
};

/// A time-wise score has its parts inside its measures.
std::vector<PartElements> partsIn(const Path& path, const XmlElement& root, bool isTimewise) {
    std::map<QString, std::string> names;
    for (const XmlElement& part : root.child("part-list").children("score-part")) {
        names[part.attribute("id")] = part.child("part-name").text().simplified().toStdString();
    }
    std::vector<PartElements> parts;
    std::map<QString, std::size_t> indexOfId;
    for (const XmlElement& outer : root.children(isTimewise ? "measure" : "part")) {
        for (const XmlElement& inner : outer.children(isTimewise ? "part" : "measure")) {
            const QString id = (isTimewise ? inner : outer).attribute("id");
            requireWithin(path, limits::wordBytes, id.size());
            const auto [known, isNew] = indexOfId.try_emplace(id, parts.size());
            PartElements& part = isNew ? parts.emplace_back(PartElements{names[id]}) : parts[known->second];
            part.measures.push_back(inner);
            part.numbered.push_back(isTimewise ? outer : inner);
            requireWithin(path, limits::parts, parts.size());
            requireWithin(path, limits::wordBytes, part.name.size());
            requireWithin(path, limits::bars, part.measures.size());
        }
    }
    return parts;
}

}  // namespace

WrittenScore parseMusicXml(const Path& path, const std::string& text) {
    requireWithin(path, limits::scoreBytes, text.size());
    const XmlTree tree(path, text);
    const XmlElement root = tree.root();
    const bool isTimewise = root.name() == "score-timewise";
    if (!isTimewise && root.name() != "score-partwise") {
        throw fileError(path, "is XML, but not a MusicXML score");
    }
    WrittenScore score;
    std::vector<double> fullMeasures;
    std::size_t notes = 0;
    for (const PartElements& part : partsIn(path, root, isTimewise)) {
        PartReader reader(path, score.parts.emplace_back(WrittenPart{part.name}));
        for (std::size_t index = 0; index < part.measures.size(); ++index) {
            const XmlElement& content = part.measures[index];
            if (index == score.measures.size()) {
                const QString name = part.numbered[index].attribute("number", QString::number(index + 1));
                requireWithin(path, limits::wordBytes, name.size());
                score.measures.push_back({name.toStdString()});
            }
            reader.read(content, score.measures[index]);
            requireWithin(path, limits::notesOfAllParts, notes += score.parts.back().measures.back().size());
            fullMeasures.resize(score.measures.size(), reader.fullMeasure());
        }
    }
    for (std::size_t index = 0; index < score.measures.size(); ++index) {
        double& beats = score.measures[index].beats;
        beats = beats > 0 ? beats : fullMeasures[index];
    }
    return score;
}

}  // namespace vocalise
