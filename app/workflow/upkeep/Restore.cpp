#include "app/workflow/upkeep/Restore.h"

#include "analysis/phonetics/Edits.h"
#include "app/workflow/review/Corrections.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Authors.h"
#include "storage/bank/Changes.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/NoteCorrections.h"
#include "storage/bank/PitchCorrections.h"
#include "storage/bank/Remarks.h"
#include "storage/bank/TakeConsistency.h"

namespace vocalise {

namespace {

/// One take as it is, and as it is to be.
struct Reversal {
    Take take;
    TakeWork now;
    TakeWork then;
    Remarks remarksNow;
    Remarks remarksThen;
    bool chooses = false;
    int channelThen = 0;
    std::vector<std::string> microphonesThen;

    [[nodiscard]] bool changesMicrophones() const {
        return channelThen != take.channel || microphonesThen != take.microphones;
    }

    /// Then its marks are left, as the next build would move them again.
    [[nodiscard]] bool differsOnlyByBuilds() const {
        return !remarksThen.done && !remarksNow.done && now.prompt == then.prompt && now.pitch == then.pitch &&
               personsPart(now.annotation) == personsPart(then.annotation);
    }
};

/// A correction that is damaged is the first that someone will want back.
TakeWork readableWork(const Bank& bank, const Take& take) {
    try {
        return readWork(bank, take);
    } catch (const InputError&) {
        return {};
    }
}

std::vector<Reversal> reversals(const Bank& bank, const Bank& backup, std::optional<TakeId> only) {
    const Snapshot oneMoment(bank.database());
    std::vector<Reversal> found;
    for (const Take& take : only ? std::vector{bank.take(*only)} : bank.takes()) {
        const std::optional<Take> earlier = takeInBackup(take, backup);
        if (!earlier && only) {
            throw fileError(backup.database().path(), "is older than take " + std::to_string(*only));
        }
        if (!earlier) {
            continue;
        }
        Reversal own{take, readableWork(bank, take), readWork(backup, *earlier), readRemarks(bank, take.id),
                     readRemarks(backup, take.id)};
        if (own.differsOnlyByBuilds()) {
            own.then.annotation = own.now.annotation;
            own.then.mismatch = own.now.mismatch;
        }
        if (!only && earlier->chosen && !take.chosen) {
            const std::optional<TakeId> rival = bank.chosenTakeNamed(take.name);
            own.chooses = !rival || takeInBackup(bank.take(*rival), backup);
        }
        own.channelThen = earlier->channel;
        own.microphonesThen = earlier->microphones;
        // The channels may have been counted since.
        own.microphonesThen.resize(std::max(earlier->microphones.size(), take.microphones.size()));
        if (own.chooses || own.changesMicrophones() || own.now != own.then || own.remarksNow != own.remarksThen) {
            found.push_back(std::move(own));
        }
    }
    return found;
}

void reverse(Bank& bank, const Bank& backup, const Reversal& own) {
    const TakeId take = own.take.id;
    if (!own.then.annotation.isConsistent()) {
        throw fileError(backup.database().path(), "its marks of take " + std::to_string(take) + " are out of order");
    }
    bank.setPrompt(take, own.then.prompt);
    if (own.now.annotation != own.then.annotation || own.now.mismatch != own.then.mismatch) {
        writeAnnotation(bank, take, own.then.annotation, {}, own.then.mismatch);
        // Or marks that were merged or imported since would count as known, and not come in again.
        replaceAuthors(bank, take, readAuthors(backup, take));
        noteImportedLabels(bank, take, readLabelHistory(backup, take).imported);
    }
    if (own.take.correctionDigest != digestOf(own.then.pitch) || own.now.pitch != own.then.pitch) {
        writePitchCorrection(bank, take, own.then.pitch);
    }
    writeNoteCorrections(bank, take, own.then.notes);
    changeRemarks(bank, take, own.remarksNow, own.remarksThen);
    if (own.changesMicrophones()) {
        bank.setChannel(take, own.channelThen);
        writeMicrophones(bank.database(), take, own.microphonesThen);
    }
    writeConflicts(bank, take, own.then.conflicts);
    for (const Aspect aspect : allAspects) {
        writeChanges(bank, take, aspect, readChanges(backup, take, aspect));
    }
    if (own.chooses) {
        bank.choose(take);
    }
}

}  // namespace

Backup backUp(const Bank& bank) {
    Backup backup = makeBackup(bank);
    rotateBackups(bank.folder());
    return backup;
}

std::optional<Take> takeInBackup(const Take& take, const Bank& backup) {
    return holdsSameTake(backup, take) ? std::optional(backup.take(take.id)) : std::nullopt;
}

std::vector<Take> takesChangedSince(const Bank& bank, const Backup& backup, std::optional<TakeId> only) {
    std::vector<Take> takes;
    std::ranges::transform(reversals(bank, openBackup(backup), only), std::back_inserter(takes), &Reversal::take);
    return takes;
}

RestoreReport restoreBackup(Bank& bank, const Backup& backup, std::optional<TakeId> only) {
    const Bank earlier = openBackup(backup);
    RestoreReport report;
    Transaction transaction(bank.database());
    for (const Reversal& own : reversals(bank, earlier, only)) {
        if (!report.before) {
            report.before = makeBackup(bank);  // with no rotation, which could take away the one being restored
        }
        reverse(bank, earlier, own);
        report.takes.push_back(own.take);
    }
    transaction.commit();
    return report;
}

}  // namespace vocalise
