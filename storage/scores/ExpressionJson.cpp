#include "storage/scores/ExpressionJson.h"

#include "storage/bank/Attachments.h"
#include "storage/formats/EffectText.h"
#include "storage/formats/Json.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

QString attachedName(const std::string& folder, const std::string& name) {
    return isAttachmentIn(folder, name)
               ? QString::fromStdString(name)
               : throw InputError(inQuotes(name) + " is not in the bank's folder of " + folder);
}

QJsonArray arrayOfFloats(const std::vector<float>& values) {
    QJsonArray array;
    std::ranges::copy(values, std::back_inserter(array));
    return array;
}

QJsonObject objectOf(const PhraseRecording& recording) {
    QJsonArray phonemes;
    QJsonArray notes;
    for (const Label& own : recording.phonemes) {
        phonemes.append(QJsonArray{own.start, own.end, QString::fromStdString(own.text)});
    }
    for (const TierNote& own : recording.notes) {
        notes.append(QJsonArray{own.start, own.end, own.pitch, static_cast<int>(own.label)});
    }
    return {{"role", recording.role == PhraseRecording::Role::Speech ? "speech" : "performance"},
            {"file", attachedName(performancesFolder, recording.file)},
            {"phonemes", phonemes},
            {"notes", notes}};
}

PhraseRecording recordingOf(const QJsonValue& json) {
    const auto require = [](bool holds) {
        if (!holds) {
            throw InputError("is damaged: the marks of its recording are out of order");
        }
    };
    PhraseRecording recording{json["role"] == "speech" ? PhraseRecording::Role::Speech
                                                       : PhraseRecording::Role::Performance,
                              attachedName(performancesFolder, json["file"].toString().toStdString()).toStdString()};
    std::vector<Label>& phonemes = recording.phonemes;
    for (const QJsonValue own : json["phonemes"].toArray()) {
        const Label label{own[0].toDouble(), own[1].toDouble(), own[2].toString().toStdString()};
        require(label.start == (phonemes.empty() ? 0 : phonemes.back().end) && label.end > label.start &&
                label.end <= Score::longestSeconds);
        phonemes.push_back(label);
    }
    for (const QJsonValue own : json["notes"].toArray()) {
        const TierNote note{own[0].toDouble(), own[1].toDouble(), own[2].toInt(), Origin::Machine,
                            static_cast<std::size_t>(own[3].toInt(-1))};
        require(note.label < phonemes.size() && note.start >= phonemes[note.label].start && note.end > note.start &&
                note.end <= phonemes[note.label].end && note.pitch > 0 && note.pitch < 128 &&
                (recording.notes.empty() || note.start >= recording.notes.back().end));
        recording.notes.push_back(note);
    }
    return recording;
}

}  // namespace

void writeExpression(const Arrangement& phrase, QJsonObject& root) {
    if (!phrase.style.file.empty()) {
        root["style"] = QJsonObject{{"file", attachedName(stylesFolder, phrase.style.file)},
                                    {"method", styleMethodNames.at(static_cast<std::size_t>(phrase.style.method))},
                                    {"variation", phrase.style.variation}};
    }
    QJsonObject effects;
    for (const std::string& name : effectSettingNames()) {
        if (const std::string text = settingOf(phrase.effects, name); text != settingOf({}, name)) {
            effects[QString::fromStdString(name)] = QString::fromStdString(text);
        }
    }
    if (!effects.isEmpty()) {
        root["effects"] = effects;
    }
    if (const PulsePattern& pulses = phrase.effects.pulses; !pulses.delays.empty()) {
        root["pulses"] =
            QJsonObject{{"delays", arrayOfFloats(pulses.delays)}, {"levels", arrayOfFloats(pulses.levels)}};
    }
    if (phrase.recording) {
        root["recording"] = objectOf(*phrase.recording);
    }
}

void readExpression(const QJsonObject& root, Arrangement& phrase) {
    if (const QJsonValue style = root["style"]; style.isObject()) {
        phrase.style = {attachedName(stylesFolder, style["file"].toString().toStdString()).toStdString(),
                        style["method"] == styleMethodNames[1] ? StyleMethod::Units : StyleMethod::Templates,
                        std::clamp(style["variation"].toInt(), 0, StyleChoice::lastVariation)};
    }
    const QJsonObject effects = root["effects"].toObject();
    for (const QString& name : effects.keys()) {
        applySetting(phrase.effects, name.toStdString(), effects[name].toString().toStdString());
    }
    phrase.effects.pulses = {floatsOf(root["pulses"]["delays"], -10, 10), floatsOf(root["pulses"]["levels"], -10, 10)};
    phrase.effects.check();
    if (root["recording"].isObject()) {
        phrase.recording = recordingOf(root["recording"]);
    }
}

}  // namespace vocalise
