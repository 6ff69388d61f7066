#include "app/workflow/style/TakeNotes.h"

#include "analysis/alignment/ScoreMatch.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/formats/Text.h"
#include "storage/scores/ScoreFile.h"

namespace vocalise {

NoteTier notesOf(const TakeWork& work, const PitchTrack& pitch, const PhoneSet& phones, const Path& score) {
    const std::vector<Label> labels = work.annotation.phonemeLabels();
    if (score.empty()) {
        return withCorrections(transcribeTier(labels, pitch, phones), work.notes);
    }
    std::vector<double> pitches;
    for (const SheetNote& note : readScore(score, phones).sheet.notes) {
        pitches.push_back(std::clamp(note.pitch, 1.0, 127.0));
    }
    return withCorrections(naming(toText(score), [&] { return matchScore(pitches, labels, pitch, phones); }),
                           work.notes);
}

NoteTier notesOf(const Bank& bank, const Take& take, const Path& score) {
    return notesOf(readWork(bank, take), readPitch(bank, take), bank.phones(), score);
}

TakeWork withNotesOf(const Path& score, TakeWork work, const PitchTrack& pitch, const PhoneSet& phones) {
    work.notes.clear();
    work.notes = asCorrections(notesOf(work, pitch, phones, score));
    return work;
}

void correctNotes(Bank& bank, const Take& take, const Path& score, std::span<const NoteEdit> edits) {
    const PitchTrack pitch = readPitch(bank, take);
    const TakeWork before = readWork(bank, take);
    TakeWork after = score.empty() ? before : withNotesOf(score, before, pitch, bank.phones());
    for (const NoteEdit& edit : edits) {
        const std::string place = " at " + formatNumber(edit.time, 3) + " s";
        const NoteTier shown = notesOf(after, pitch, bank.phones());
        const TierNote near = shown.empty() ? TierNote{} : shown[noteNear(shown, edit.time)];
        if (edit.time < near.start - 1e-3 || edit.time >= near.end) {
            throw InputError("take " + inQuotes(take.name) + " has no vowel" + place);
        }
        const NoteTier edited = afterEdit(after.notes, shown, edit);
        if (edited == after.notes && (edit.kind == NoteEdit::Kind::Split || edit.kind == NoteEdit::Kind::Merge)) {
            throw InputError("take " + inQuotes(take.name) +
                             (edit.kind == NoteEdit::Kind::Split ? " has no room for another note"
                                                                 : " has only one note on the vowel") +
                             place);
        }
        after.notes = edited;
    }
    storeWork(bank, take.id, before, after);
}

Interpretation interpretationOf(const TakeWork& work, const VoiceAnalysis& tracks, const PhoneSet& phones,
                                const Path& score) {
    return interpretationOf(work.annotation.phonemeLabels(), notesOf(work, tracks.pitch, phones, score),
                            tracks.pitch.f0, tracks.loudness, phones);
}

}  // namespace vocalise
