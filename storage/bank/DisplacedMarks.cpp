#include "storage/bank/DisplacedMarks.h"

#include "storage/bank/PromptWords.h"
#include "storage/bank/SegmentJson.h"

#include <QJsonDocument>

namespace vocalise {

std::vector<DisplacedMarks> readDisplacedMarks(const Bank& bank, const Take& take) {
    std::vector<DisplacedMarks> kept;
    Statement rows = bank.database().query(
        "SELECT text, phonemes, phonemes_edited, segments, done FROM displaced WHERE take_id = ? ORDER BY id DESC",
        take.id);
    while (rows.next()) {
        const QJsonArray segments = QJsonDocument::fromJson(QByteArray::fromStdString(rows.text(3))).array();
        DisplacedMarks marks{{take.prompt.name, rows.text(0), splitSymbols(rows.text(1))},
                             {segmentsInJson(segments), take.seconds(), rows.integer(2) != 0},
                             rows.integer(4) != 0};
        // A prompt's row outlives its use, and so do its words.
        if (const std::optional<std::int64_t> prompt =
                bank.database().integer("SELECT id FROM prompt WHERE name = ? AND text = ? AND phonemes = ?",
                                        take.prompt.name, rows.view(0), rows.view(1))) {
            marks.prompt.words = readPromptWords(bank.database(), *prompt);
        }
        if (!marks.annotation.segments.empty() && marks.annotation.isConsistent()) {
            kept.push_back(std::move(marks));
        }
    }
    return kept;
}

void keepDisplacedMarks(Bank& bank, TakeId take, const DisplacedMarks& marks) {
    const std::string phonemes = joinSymbols(marks.prompt.phonemes);
    const std::string segments =
        QJsonDocument(segmentsAsJson(marks.annotation.segments)).toJson(QJsonDocument::Compact).toStdString();
    Transaction transaction(bank.database());
    bank.database().execute("DELETE FROM displaced WHERE take_id = ? AND text = ? AND phonemes = ? AND segments = ?",
                            take, marks.prompt.text, phonemes, segments);
    bank.database().execute(
        "INSERT INTO displaced (take_id, text, phonemes, phonemes_edited, segments, done) VALUES (?, ?, ?, ?, ?, ?)",
        take, marks.prompt.text, phonemes, marks.annotation.phonemesEdited ? 1 : 0, segments, marks.wasDone ? 1 : 0);
    transaction.commit();
}

}  // namespace vocalise
