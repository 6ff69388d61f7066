#include "storage/bank/Conflicts.h"

#include "storage/bank/SegmentJson.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace vocalise {

namespace {

using ConflictSubject = Conflict::Subject;

constexpr std::array<std::string_view, 4> conflictSubjects{"mark", "wording", "f0", "notes"};

QString jsonText(const std::string& text) {
    return QString::fromStdString(text);
}

std::string textInJson(const QJsonValue& value) {
    return value.toString().toStdString();
}

MarkKind markKindInJson(const QJsonValue& value) {
    return static_cast<MarkKind>(std::clamp(value.toInt(), 0, static_cast<int>(MarkKind::StableEnd)));
}

QJsonObject wordingAsJson(const Conflict& conflict) {
    QJsonArray words;
    for (const PromptWord& word : conflict.prompt.words) {
        QJsonArray pronunciations;
        for (const std::vector<std::string>& own : word.pronunciations) {
            pronunciations.append(jsonText(joinSymbols(own)));
        }
        words.append(QJsonArray{jsonText(word.spelling), word.line, pronunciations});
    }
    QJsonArray authors;
    for (const auto& [mark, name] : conflict.authors) {
        authors.append(QJsonArray{static_cast<int>(mark.first), mark.second, jsonText(name)});
    }
    return {{"text", jsonText(conflict.prompt.text)},
            {"phonemes", jsonText(joinSymbols(conflict.prompt.phonemes))},
            {"words", words},
            {"segments", segmentsAsJson(conflict.annotation.segments)},
            {"phonemesEdited", conflict.annotation.phonemesEdited},
            {"authors", authors}};
}

void readWordingJson(const QJsonObject& json, const Take& take, Conflict& conflict) {
    conflict.prompt = {take.prompt.name, textInJson(json["text"]), splitSymbols(textInJson(json["phonemes"]))};
    for (const QJsonValue word : json["words"].toArray()) {
        PromptWord& own = conflict.prompt.words.emplace_back(PromptWord{textInJson(word[0]), word[1].toInt()});
        for (const QJsonValue pronunciation : word[2].toArray()) {
            own.pronunciations.push_back(splitSymbols(textInJson(pronunciation)));
        }
    }
    conflict.annotation = {segmentsInJson(json["segments"].toArray()), take.seconds(), json["phonemesEdited"].toBool()};
    for (const QJsonValue author : json["authors"].toArray()) {
        conflict.authors[{markKindInJson(author[0]), author[1].toDouble()}] = textInJson(author[2]);
    }
}

QJsonObject versionAsJson(const Conflict& conflict) {
    QJsonArray rows;
    switch (conflict.subject) {
    case ConflictSubject::Mark:
        return {{"kind", static_cast<int>(conflict.kind)},
                {"phoneme", jsonText(conflict.phoneme)},
                {"time", conflict.time},
                {"ourTime", conflict.ourTime}};
    case ConflictSubject::Wording:
        return wordingAsJson(conflict);
    case ConflictSubject::Pitch:
        for (const auto& [frame, own] : conflict.pitch) {
            rows.append(QJsonArray{frame, own.f0, own.measured});
        }
        return {{"f0", rows}};
    case ConflictSubject::Notes:
        break;
    }
    for (const TierNote& note : conflict.notes) {
        rows.append(QJsonArray{note.start, note.end, note.pitch});
    }
    return {{"notes", rows}};
}

void readVersionJson(const QJsonObject& json, const Take& take, Conflict& conflict) {
    conflict.kind = markKindInJson(json["kind"]);
    conflict.phoneme = textInJson(json["phoneme"]);
    conflict.time = json["time"].toDouble();
    conflict.ourTime = json["ourTime"].toDouble();
    if (conflict.subject == ConflictSubject::Wording) {
        readWordingJson(json, take, conflict);
    }
    for (const QJsonValue row : json["f0"].toArray()) {
        conflict.pitch[row[0].toInt()] = {static_cast<float>(row[1].toDouble()), static_cast<float>(row[2].toDouble())};
    }
    for (const QJsonValue row : json["notes"].toArray()) {
        conflict.notes.push_back({row[0].toDouble(), row[1].toDouble(), row[2].toInt(), Origin::Person});
    }
}

}  // namespace

std::vector<Conflict> readConflicts(const Bank& bank, const Take& take) {
    std::vector<Conflict> conflicts;
    Statement rows = bank.database().query("SELECT subject, settled, start_time, end_time, author, our_author, version"
                                           " FROM conflict WHERE take_id = ? ORDER BY position",
                                           take.id);
    while (rows.next()) {
        const auto subject = std::ranges::find(conflictSubjects, rows.view(0)) - conflictSubjects.begin();
        Conflict conflict{static_cast<ConflictSubject>(subject),
                          rows.integer(1) != 0,
                          rows.real(2),
                          rows.real(3),
                          rows.text(4),
                          rows.text(5)};
        const QJsonObject version = QJsonDocument::fromJson(QByteArray::fromStdString(rows.text(6))).object();
        readVersionJson(version, take, conflict);
        if (subject < std::ssize(conflictSubjects) && !version.isEmpty() && conflict.annotation.isConsistent()) {
            conflicts.push_back(std::move(conflict));
        }
    }
    return conflicts;
}

void writeConflicts(Bank& bank, TakeId take, std::span<const Conflict> conflicts) {
    Database& database = bank.database();
    Transaction transaction(database);
    database.execute("DELETE FROM conflict WHERE take_id = ?", take);
    int position = 0;
    for (const Conflict& own : conflicts) {
        database.execute("INSERT INTO conflict VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", take, position++,
                         conflictSubjects[static_cast<std::size_t>(own.subject)], own.isSettled ? 1 : 0, own.start,
                         own.end, own.author, own.ourAuthor,
                         QJsonDocument(versionAsJson(own)).toJson(QJsonDocument::Compact).toStdString());
    }
    transaction.commit();
}

std::set<TakeId> takesWithOpenConflicts(const Bank& bank) {
    std::set<TakeId> takes;
    for (Statement rows = bank.database().query("SELECT take_id FROM conflict WHERE NOT settled"); rows.next();) {
        takes.insert(rows.integer(0));
    }
    return takes;
}

}  // namespace vocalise
