#include "storage/scores/Measures.h"

#include "storage/formats/Text.h"
#include "storage/scores/Readers.h"

#include <QDomDocument>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace vocalise {

namespace {

/// All of them if `name` is empty.
std::vector<QDomElement> childrenOf(const QDomElement& parent, const QString& name = {}) {
    std::vector<QDomElement> children;
    for (QDomElement child = parent.firstChildElement(name); !child.isNull(); child = child.nextSiblingElement(name)) {
        children.push_back(child);
    }
    return children;
}

bool has(const QDomElement& parent, const QString& name) {
    return !parent.firstChildElement(name).isNull();
}

std::vector<int> integersIn(const QString& text) {
    static const QRegularExpression digits(R"(\d+)");
    std::vector<int> values;
    for (const QRegularExpressionMatch& match : digits.globalMatch(text)) {
        values.push_back(match.captured().toInt());
    }
    return values;
}

/// With a hyphen if its word goes on, and an undertie between syllables that share the note.
std::string lyricIn(const QDomElement& lyric) {
    static const QRegularExpression verseNumber(R"(^\d+\.\s*)");
    QString text;
    bool goesOn = false;
    for (const QDomElement& child : childrenOf(lyric)) {
        if (child.tagName() == "text") {
            text += child.text();
        } else if (child.tagName() == "elision") {
            text += u'‿';
        } else if (child.tagName() == "syllabic") {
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

    void read(const QDomElement& content, Measure& measure) {
        _measure = &measure;
        _part.measures.emplace_back();
        _position = 0;
        _endsEnding = false;
        for (const QDomElement& child : childrenOf(content)) {
            const QString name = child.tagName();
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
        if (_endsEnding) {
            _endings.clear();
        }
    }

    [[nodiscard]] double fullMeasure() const { return _fullMeasure; }

private:
    [[nodiscard]] InputError errorAt(const QDomElement& element, const std::string& cause) const {
        return lineError(_path, element.lineNumber(), "bar " + _measure->name + ": " + cause);
    }

    [[nodiscard]] double number(const QDomElement& parent, const QString& name,
                                std::optional<double> fallback = std::nullopt) const {
        const QDomElement child = parent.firstChildElement(name);
        const std::optional<double> value =
            child.isNull() ? fallback : parseNumber(trimmed(child.text().toStdString()));
        return value ? *value : throw errorAt(parent, "this needs a number for its " + name.toStdString());
    }

    [[nodiscard]] double beatsOf(const QDomElement& element) const {
        const double beats = number(element, "duration") / _divisions;
        return beats >= 0 && beats < 1e6 ? beats : throw errorAt(element, "this duration is out of range");
    }

    void readAttributes(const QDomElement& attributes) {
        _divisions = number(attributes, "divisions", _divisions);
        if (_divisions <= 0) {
            throw errorAt(attributes, "divisions must be more than 0");
        }
        const QDomElement time = attributes.firstChildElement("time");
        double count = 0;
        for (const int part : integersIn(time.firstChildElement("beats").text())) {  // as in 3+2
            count += part;
        }
        if (const double unit = time.firstChildElement("beat-type").text().toDouble();
            count > 0 && unit >= 1 && unit <= 1024) {
            _fullMeasure = 4 * count / unit;
        }
        if (const QDomElement transpose = attributes.firstChildElement("transpose"); !transpose.isNull()) {
            _transposition = number(transpose, "chromatic", 0) + 12 * number(transpose, "octave-change", 0);
        }
    }

    void readDirection(const QDomElement& direction) {
        static const std::map<QString, double> beatsOfUnit{
            {"breve", 8}, {"whole", 4}, {"half", 2}, {"quarter", 1}, {"eighth", 0.5}, {"16th", 0.25}, {"32nd", 0.125}};
        static const std::map<QString, double> loudnessOfMark{{"ppp", 0.45}, {"pp", 0.55}, {"p", 0.7},  {"mp", 0.85},
                                                              {"mf", 1},     {"f", 1.2},   {"ff", 1.4}, {"fff", 1.6}};
        for (const QDomElement& type : childrenOf(direction, "direction-type")) {
            readJumps(type);
            const QDomElement metronome = type.firstChildElement("metronome");
            const auto unit = beatsOfUnit.find(metronome.firstChildElement("beat-unit").text().trimmed());
            const std::vector<int> perMinute = integersIn(metronome.firstChildElement("per-minute").text());
            if (unit != beatsOfUnit.end() && !perMinute.empty()) {
                const auto dots = static_cast<int>(childrenOf(metronome, "beat-unit-dot").size());
                _measure->tempos.emplace(_position, perMinute.front() * unit->second * (2 - std::ldexp(1.0, -dots)));
            }
            if (const auto mark = loudnessOfMark.find(type.firstChildElement("dynamics").firstChildElement().tagName());
                mark != loudnessOfMark.end()) {
                _loudness = mark->second;
            }
        }
        readSound(direction.firstChildElement("sound"));
    }

    /// For scores that print them and do not mark them for playback.
    void readJumps(const QDomElement& type) {
        const QString words = type.firstChildElement("words").text().toLower().remove(' ');
        _measure->jumpsToStart |= words.startsWith("d.c.") || words.startsWith("dacapo");
        _measure->jumpsToSegno |= words.startsWith("d.s.") || words.startsWith("dalsegno");
        _measure->jumpsToCoda |= words.startsWith("tocoda");
        _measure->isFine |= words == "fine";
        _measure->isSegno |= has(type, "segno");
        _measure->isCoda |= has(type, "coda") || words == "coda";
    }

    void readSound(const QDomElement& sound) {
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

    void readBarline(const QDomElement& barline) {
        const QDomElement repeat = barline.firstChildElement("repeat");
        _measure->opensRepeat |= repeat.attribute("direction") == "forward";
        if (repeat.attribute("direction") == "backward") {
            _measure->timesPlayed = std::max(1, repeat.attribute("times", "2").toInt());
        }
        if (const QDomElement ending = barline.firstChildElement("ending"); ending.attribute("type") == "start") {
            _endings = integersIn(ending.attribute("number"));
        } else if (!ending.isNull()) {
            _endsEnding = true;
        }
        _endsEnding |= _measure->timesPlayed > 0;
    }

    void readNote(const QDomElement& element) {
        constexpr std::string_view steps = "C D EF G A B";  // each at its number of semitones above C
        for (const QDomElement& lyric : childrenOf(element, "lyric")) {
            const std::vector<int> numbers = integersIn(lyric.attribute("number"));
            if (std::string text = lyricIn(lyric); !text.empty()) {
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
        const QDomElement pitch = element.firstChildElement("pitch");
        std::map<int, std::string> lyrics = std::exchange(_lyrics, {});
        if (pitch.isNull() || has(element, "cue") || beats == 0) {
            return;
        }
        const std::string letter = pitch.firstChildElement("step").text().trimmed().toUpper().toStdString();
        const std::size_t step = letter.size() == 1 ? steps.find(letter) : std::string_view::npos;
        if (step == std::string_view::npos) {
            throw errorAt(pitch, inQuotes(letter) + " is not the letter of a note");
        }
        std::vector<QDomElement> ties = childrenOf(element, "tie");
        std::ranges::copy(childrenOf(element.firstChildElement("notations"), "tied"), std::back_inserter(ties));
        const QString voice = element.firstChildElement("voice").text().trimmed();
        WrittenNote& written = _part.measures.back().emplace_back();
        written.note.start = _noteStart;
        written.note.beats = beats;
        written.note.pitch =
            12 * (number(pitch, "octave") + 1) + static_cast<double>(step) + number(pitch, "alter", 0) + _transposition;
        written.note.loudness = _loudness;
        written.voice = voice.isEmpty() ? "1" : voice.toStdString();
        written.isTiedOn =
            std::ranges::any_of(ties, [](const QDomElement& tie) { return tie.attribute("type") == "start"; });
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

/// Checked before a tree is made of it, since freeing a deep one would overflow the stack.
void requirePlainXml(const Path& path, const QString& text) {
    constexpr int deepest = 64;
    QXmlStreamReader xml(text);
    for (int depth = 0; !xml.atEnd() && !xml.hasError();) {
        xml.readNext();
        depth += (xml.isStartElement() ? 1 : 0) - (xml.isEndElement() ? 1 : 0);
        if (depth > deepest) {
            xml.raiseError("its elements are nested more than 64 deep");
        }
    }
    if (xml.hasError()) {
        throw lineError(path, static_cast<int>(xml.lineNumber()),
                        "is not valid XML: " + xml.errorString().toStdString());
    }
}

struct PartElements {
    QString id;
    std::string name;
    std::vector<QDomElement> measures;
};

/// A time-wise score has its parts inside its measures.
std::vector<PartElements> partsIn(const QDomElement& root, bool isTimewise) {
    std::map<QString, std::string> names;
    for (const QDomElement& part : childrenOf(root.firstChildElement("part-list"), "score-part")) {
        names[part.attribute("id")] = part.firstChildElement("part-name").text().simplified().toStdString();
    }
    std::vector<PartElements> parts;
    for (const QDomElement& outer : childrenOf(root, isTimewise ? "measure" : "part")) {
        for (const QDomElement& inner : childrenOf(outer, isTimewise ? "part" : "measure")) {
            const QString id = (isTimewise ? inner : outer).attribute("id");
            const auto known = std::ranges::find(parts, id, &PartElements::id);
            (known != parts.end() ? *known : parts.emplace_back(PartElements{id, names[id]})).measures.push_back(inner);
        }
    }
    return parts;
}

}  // namespace

WrittenScore parseMusicXml(const Path& path, const std::string& text) {
    if (text.size() > largestScoreBytes) {
        throw fileError(path, "is larger than 32 MB, the limit for a score");
    }
    // The text is decoded already, so the declaration has nothing true to say.
    static const QRegularExpression declaration(R"(<\?xml\s[^>]*>)");
    const QString body = QString::fromStdString(text).remove(declaration);
    requirePlainXml(path, body);
    QDomDocument document;
    document.setContent(body);
    const QDomElement root = document.documentElement();
    const bool isTimewise = root.tagName() == "score-timewise";
    if (!isTimewise && root.tagName() != "score-partwise") {
        throw fileError(path, "is XML, but not a MusicXML score");
    }
    WrittenScore score;
    std::vector<double> fullMeasures;
    for (const PartElements& part : partsIn(root, isTimewise)) {
        PartReader reader(path, score.parts.emplace_back(WrittenPart{part.name}));
        for (std::size_t index = 0; index < part.measures.size(); ++index) {
            const QDomElement& content = part.measures[index];
            if (index == score.measures.size()) {
                const QDomElement numbered = isTimewise ? content.parentNode().toElement() : content;
                score.measures.push_back({numbered.attribute("number", QString::number(index + 1)).toStdString()});
            }
            reader.read(content, score.measures[index]);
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
