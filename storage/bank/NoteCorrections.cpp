#include "storage/bank/NoteCorrections.h"

#include "storage/bank/Changes.h"
#include "storage/bank/Streams.h"

namespace vocalise {

namespace {

const StreamType noteType{noteCorrectionSignature, {"Seconds", "Pitch"}};

}  // namespace

NoteTier readNoteCorrections(const Bank& bank, const Take& take) {
    const StreamFrames frames = readStream(bank, take.id, noteType.signature);
    NoteTier notes;
    for (int index = 0; index < frames.size(); ++index) {
        const double start = frames.times[index];
        const std::span<const float> row = frames.matrices[index];
        if (row.size() != noteType.columns.size() ||
            !(start >= 0 && row[0] > 0 && start + row[0] < take.seconds() + 1 && row[1] >= 1 && row[1] <= 127)) {
            throw fileError(bank.database().path(), "the corrected notes of take " + take.name + " are damaged");
        }
        notes.push_back({start, start + row[0], static_cast<int>(row[1]), Origin::Person});
    }
    std::ranges::stable_sort(notes, {}, &TierNote::middle);
    return notes;
}

void writeNoteCorrections(Bank& bank, TakeId take, NoteTier corrections) {
    std::ranges::stable_sort(corrections, {}, &TierNote::start);
    StreamFrames frames;
    for (const TierNote& note : corrections) {
        if (!(note.start >= 0 && note.end > note.start && note.pitch >= 1 && note.pitch <= 127)) {
            throw InputError("a corrected note needs a length, and a MIDI pitch from 1 to 127");
        }
        const std::span<float> row = frames.add(note.start, 2);
        row[0] = static_cast<float>(note.end - note.start);
        row[1] = static_cast<float>(note.pitch);
    }
    Transaction transaction(bank.database());
    ChangeWatch watch(bank, take, {Aspect::Notes});
    corrections.empty() ? removeStream(bank, take, noteType.signature)
                        : writeStream(bank, take, noteType, {"person"}, frames);
    watch.note();
    transaction.commit();
}

}  // namespace vocalise
