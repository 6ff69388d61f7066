#include "storage/scores/PhraseJson.h"

#include "analysis/Limits.h"
#include "storage/formats/Json.h"
#include "storage/scores/ExpressionJson.h"
#include "storage/scores/SheetLimits.h"

namespace vocalise {

namespace {

/// Each type's numbers are named once, for both directions.
template <typename Value>
using Fields = std::vector<std::pair<const char*, double Value::*>>;

const Fields<Transition> transitionFields{{"centre", &Transition::centre},
                                          {"before", &Transition::before},
                                          {"after", &Transition::after},
                                          {"preparation", &Transition::preparation},
                                          {"overshoot", &Transition::overshoot}};
const Fields<Slide> slideFields{{"seconds", &Slide::seconds}, {"cents", &Slide::cents}};
const Fields<Vibrato> vibratoFields{{"hz", &Vibrato::hz},
                                    {"cents", &Vibrato::cents},
                                    {"delay", &Vibrato::delay},
                                    {"swelling", &Vibrato::swelling},
                                    {"fading", &Vibrato::fading}};
const Fields<SheetNote> noteFields{{"start", &SheetNote::start},
                                   {"beats", &SheetNote::beats},
                                   {"pitch", &SheetNote::pitch},
                                   {"loudness", &SheetNote::loudness}};
const Fields<Tempo> tempoFields{{"start", &Tempo::start}, {"bpm", &Tempo::beatsPerMinute}};
const Fields<Bar> barFields{{"start", &Bar::start}, {"beats", &Bar::beats}};

template <typename Value>
QJsonObject objectOf(const Value& value, const Fields<Value>& fields) {
    QJsonObject object;
    for (const auto& [name, member] : fields) {
        object[name] = value.*member;
    }
    return object;
}

template <typename Value>
Value valueOf(const QJsonValue& json, const Fields<Value>& fields) {
    Value value;
    for (const auto& [name, member] : fields) {
        value.*member = json[name].toDouble(value.*member);
    }
    return value;
}

/// Calls visit(name, part, fields) for each part of a shape.
template <typename Shape, typename Visit>
void forEachPart(Shape& shape, Visit visit) {
    visit("transition", shape.transition, transitionFields);
    visit("attack", shape.attack, slideFields);
    visit("release", shape.release, slideFields);
    visit("vibrato", shape.vibrato, vibratoFields);
}

QJsonObject objectOf(const SheetNote& note) {
    QJsonObject object = objectOf(note, noteFields);
    object["lyric"] = QString::fromStdString(note.lyric);
    forEachPart(note.shape, [&](const char* name, const auto& part, const auto& fields) {
        if (part) {
            object[name] = objectOf(*part, fields);
        }
    });
    QJsonArray pins;
    for (const UnitId& pin : note.pins) {
        pins.append(QString::fromStdString(pin.text()));
    }
    object["pins"] = pins;
    if (!note.layer.empty()) {
        object["layer"] = QString::fromStdString(note.layer);
    }
    return object;
}

SheetNote noteOf(const QJsonValue& json) {
    SheetNote note = valueOf(json, noteFields);
    note.lyric = json["lyric"].toString().toStdString();
    note.layer = json["layer"].toString().toStdString();
    forEachPart(note.shape, [&](const char* name, auto& part, const auto& fields) {
        if (json[name].isObject()) {
            part = valueOf(json[name], fields);
        }
    });
    for (const QJsonValue pin : json["pins"].toArray()) {
        note.pins.push_back(UnitId::fromText(pin.toString().toStdString()));
    }
    return note;
}

/// The editor counts on notes that are in order and have a length. Those that only touch by rounding stay as they are.
void putInOrder(Sheet& sheet) {
    std::erase_if(sheet.notes, [](const SheetNote& note) { return note.beats <= 0; });
    const auto overlap = [](const SheetNote& note, const SheetNote& next) { return next.start < note.end() - 1e-6; };
    if (std::ranges::adjacent_find(sheet.notes, overlap) != sheet.notes.end()) {
        sheet.makeMonophonic();
    }
}

}  // namespace

std::string phraseAsJson(const Arrangement& phrase) {
    QJsonArray notes;
    QJsonArray tempos;
    QJsonArray bars;
    for (const SheetNote& note : phrase.sheet.notes) {
        notes.append(objectOf(note));
    }
    for (const Tempo& tempo : phrase.sheet.tempos) {
        tempos.append(objectOf(tempo, tempoFields));
    }
    for (const Bar& bar : phrase.sheet.bars) {
        QJsonObject object = objectOf(bar, barFields);
        object["name"] = QString::fromStdString(bar.name);
        bars.append(object);
    }
    QJsonObject root{{"engine", QString::fromStdString(phrase.engine)},
                     {"fitting", fittingNames.at(static_cast<std::size_t>(phrase.fitting.strategy))},
                     {"articulation", phrase.fitting.articulation},
                     {"notes", notes},
                     {"tempos", tempos},
                     {"bars", bars},
                     {"end", phrase.sheet.end}};
    root["joins"] = joiningNames.at(static_cast<std::size_t>(phrase.fitting.joining));
    root["unitCost"] = unitCostNames.at(static_cast<std::size_t>(phrase.fitting.cost));
    if (!phrase.layer.empty()) {
        root["layer"] = QString::fromStdString(phrase.layer);
    }
    writeExpression(phrase, root);
    return compactJson(root);
}

Arrangement phraseFromJson(const std::string& json) {
    limits::scoreBytes.require(json.size());
    const QJsonObject root = parseJsonObject(json);
    const auto* const fitting = std::ranges::find(fittingNames, root["fitting"].toString().toStdString());
    if (!root["notes"].isArray() || fitting == fittingNames.end()) {
        throw InputError("is damaged");
    }
    Arrangement phrase{{.end = root["end"].toDouble()},
                       root["engine"].toString().toStdString(),
                       {static_cast<Fitting>(fitting - fittingNames.begin()), root["articulation"].toDouble(1),
                        root["joins"].toString() == joiningNames[1] ? Joining::Formants : Joining::Envelope,
                        root["unitCost"].toString() == unitCostNames[1] ? UnitCost::Context : UnitCost::Spectral}};
    for (const QJsonValue note : root["notes"].toArray()) {
        phrase.sheet.notes.push_back(noteOf(note));
        requireRoomOn(phrase.sheet);
    }
    for (const QJsonValue own : root["tempos"].toArray()) {
        const Tempo tempo = valueOf(own, tempoFields);
        phrase.sheet.setTempo(tempo.start, tempo.beatsPerMinute);
        requireRoomOn(phrase.sheet);
    }
    for (const QJsonValue own : root["bars"].toArray()) {
        Bar& bar = phrase.sheet.bars.emplace_back(valueOf(own, barFields));
        bar.name = own["name"].toString().toStdString();
        requireRoomOn(phrase.sheet);
    }
    requirePlausible(phrase.sheet);
    putInOrder(phrase.sheet);
    phrase.layer = root["layer"].toString().toStdString();
    readExpression(root, phrase);
    return phrase;
}

}  // namespace vocalise
