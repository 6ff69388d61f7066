#include "storage/bank/Annotations.h"

#include "storage/bank/Authors.h"
#include "storage/bank/Changes.h"
#include "storage/bank/Remarks.h"

#include <algorithm>
#include <array>

namespace vocalise {

namespace {

constexpr std::array<std::string_view, 6> causeNames{"silence",  "other-sounds", "dropped",
                                                     "repeated", "unwritten",    "skipped-line"};

std::optional<Mismatch::Cause> causeNamed(std::string_view name) {
    const auto cause = std::ranges::find(causeNames, name) - causeNames.begin();
    return cause < std::ssize(causeNames) ? std::optional(static_cast<Mismatch::Cause>(cause)) : std::nullopt;
}

std::string_view nameOf(Origin origin) {
    return origin == Origin::Person ? "person" : "machine";
}

Origin originAt(const Statement& row, int column) {
    return row.view(column) == nameOf(Origin::Machine) ? Origin::Machine : Origin::Person;
}

Mark markAt(const Statement& row, int column) {
    return {row.real(column), originAt(row, column + 1)};
}

std::vector<Mismatch::Stretch> readStretches(const Bank& bank, TakeId take) {
    std::vector<Mismatch::Stretch> stretches;
    Statement rows = bank.database().query(
        "SELECT cause, start_time, end_time, certainty FROM mismatch_stretch WHERE take_id = ? ORDER BY position",
        take);
    while (rows.next()) {
        stretches.push_back({causeNamed(rows.view(0)).value_or(Mismatch::Cause::OtherSounds), rows.real(1),
                             rows.real(2), static_cast<float>(rows.real(3))});
    }
    return stretches;
}

/// Reads the annotation's own row, and returns whether the take has one.
bool readHeading(const Bank& bank, TakeId take, StoredAnnotation& stored) {
    Statement row = bank.database().query("SELECT revision, aligned_from, phonemes_edited, mismatch, mismatch_time,"
                                          " mismatch_certainty FROM annotation WHERE take_id = ?",
                                          take);
    if (!row.next()) {
        return false;
    }
    stored.revision = row.integer(0);
    stored.alignedFrom = row.text(1);
    stored.annotation.phonemesEdited = row.integer(2) != 0;
    if (const std::optional<Mismatch::Cause> cause = causeNamed(row.view(3))) {
        stored.mismatch = {*cause, row.real(4), static_cast<float>(row.real(5)), readStretches(bank, take)};
    }
    return true;
}

void readSegmentWords(const Bank& bank, TakeId take, std::vector<Segment>& segments) {
    Statement rows = bank.database().query(
        "SELECT position, word FROM segment_word WHERE take_id = ? AND position >= 0 ORDER BY position", take);
    while (rows.next() && rows.integer(0) < std::ssize(segments)) {
        segments[rows.integer(0)].word = static_cast<int>(rows.integer(1));
    }
}

void writeMismatch(Database& database, TakeId take, const Mismatch& mismatch) {
    database.execute("UPDATE annotation SET mismatch = ?, mismatch_time = ?, mismatch_certainty = ? WHERE take_id = ?",
                     causeNames[static_cast<std::size_t>(mismatch.cause)], mismatch.time, double{mismatch.certainty},
                     take);
    int position = 0;
    for (const Mismatch::Stretch& own : mismatch.stretches) {
        database.execute("INSERT INTO mismatch_stretch VALUES (?, ?, ?, ?, ?, ?)", take, position++,
                         causeNames[static_cast<std::size_t>(own.cause)], own.start, own.end, double{own.certainty});
    }
}

}  // namespace

StoredAnnotation readAnnotation(const Bank& bank, const Take& take) {
    StoredAnnotation stored{{{}, take.seconds()}};
    const Snapshot oneMoment(bank.database());
    if (!readHeading(bank, take.id, stored)) {
        return stored;
    }
    Statement rows = bank.database().query("SELECT phoneme, phoneme_by, confidence, start, start_by, stable_start,"
                                           " stable_start_by, cut, cut_by, stable_end, stable_end_by"
                                           " FROM segment WHERE take_id = ? ORDER BY position",
                                           take.id);
    while (rows.next()) {
        stored.annotation.segments.push_back({rows.text(0), markAt(rows, 3), markAt(rows, 5), markAt(rows, 7),
                                              markAt(rows, 9), static_cast<float>(rows.real(2)), originAt(rows, 1)});
    }
    readSegmentWords(bank, take.id, stored.annotation.segments);
    if (stored.mismatch) {
        const Remarks remarks = readRemarks(bank, take.id);
        stored.mismatchAccepted = remarks.done || remarks.accepted.contains(FindingKind::PromptMismatch);
    }
    return stored;
}

std::int64_t writeAnnotation(Bank& bank, TakeId take, const Annotation& annotation, const std::string& alignedFrom,
                             const std::optional<Mismatch>& mismatch) {
    if (!annotation.isConsistent()) {
        throw std::invalid_argument("the marks of take " + std::to_string(take) + " are out of order");
    }
    Database& database = bank.database();
    Transaction transaction(database);
    const std::int64_t revision = annotationRevision(bank, take) + 1;
    ChangeWatch watch(bank, take, {Aspect::Wording});
    nameNewMarks(bank, take, "");  // Marks that an earlier release stored must not be claimed.
    database.execute("DELETE FROM annotation WHERE take_id = ?", take);
    database.execute("INSERT INTO annotation (take_id, revision, aligned_from, phonemes_edited) VALUES (?, ?, ?, ?)",
                     take, revision, alignedFrom, annotation.phonemesEdited ? 1 : 0);
    if (mismatch) {
        writeMismatch(database, take, *mismatch);
    }
    Statement insert(database, "INSERT INTO segment VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    Statement insertWord(database, "INSERT INTO segment_word VALUES (?, ?, ?)");
    int position = 0;
    for (const Segment& s : annotation.segments) {
        if (s.word != Segment::noWord) {
            insertWord.bind(take, position, s.word).next();
        }
        insert
            .bind(take, position++, s.phoneme, nameOf(s.labelOrigin), double{s.confidence}, s.start.time,
                  nameOf(s.start.origin), s.stableStart.time, nameOf(s.stableStart.origin), s.cut.time,
                  nameOf(s.cut.origin), s.stableEnd.time, nameOf(s.stableEnd.origin))
            .next();
    }
    nameNewMarks(bank, take, currentAuthor());
    watch.note();
    transaction.commit();
    return revision;
}

std::int64_t annotationRevision(const Bank& bank, TakeId take) {
    return bank.database().integer("SELECT revision FROM annotation WHERE take_id = ?", take).value_or(0);
}

}  // namespace vocalise
