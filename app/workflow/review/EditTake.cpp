#include "app/workflow/review/EditTake.h"
#include "app/workflow/analyse/BankHabits.h"

#include "analysis/Words.h"
#include "analysis/alignment/StableParts.h"
#include "app/workflow/analyse/Build.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/review/Corrections.h"
#include "app/workflow/review/DisplacedWork.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Bin.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

namespace vocalise {

namespace {

void correctPitch(Bank& bank, const Take& take, const TakeEdit& edit, FrameRange range, const Progress& progress) {
    refreshAnalysis(bank, take.id, progress);
    const TakeWork before = readWork(bank, take);
    TakeWork after = before;
    after.pitch = edit.restorePitch ? restorePitch(before.pitch, range)
                                    : scalePitch(before.pitch, readPitch(bank, take), range,
                                                 edit.unvoice ? 0 : std::exp2(static_cast<float>(edit.octaves)));
    storeWork(bank, take.id, before, after);
    refreshAnalysis(bank, take.id, progress);
}

/// Settles the open conflicts that `check` lists from one time to another, and returns their number.
int settleConflicts(Bank& bank, const Take& take, Version version, double from, double to) {
    constexpr double rounding = 0.0005;  // `check` prints times in milliseconds.
    const TakeWork before = readWork(bank, take);
    const MarkAuthors authors = readAuthors(bank, take.id);
    TakeWork after = before;
    int settled = 0;
    for (const Conflict& conflict : before.conflicts) {
        if (const double time = findingOf(conflict, before).time;
            !conflict.isSettled && time >= from - rounding && time <= to + rounding) {
            const auto index = std::ranges::find(after.conflicts, conflict) - after.conflicts.begin();
            after = withConflictSettled(std::move(after), index, version, authors, bank.phones());
            ++settled;
        }
    }
    if (after.annotation != before.annotation && isAnalysed(bank, take)) {
        after.annotation = placeChangedStableParts(std::move(after.annotation), before.annotation,
                                                   readTimbre(bank, take), bank.phones(), storedHabitsOf(bank));
    }
    storeWork(bank, take.id, before, after);
    return settled;
}

void changeRemarks(Bank& bank, TakeId take, const TakeEdit& edit) {
    const Remarks before = readRemarks(bank, take);
    Remarks after{edit.done.value_or(before.done), edit.starred.value_or(before.starred),
                  edit.note.value_or(before.note), before.accepted};
    after.accepted.insert(edit.accept.begin(), edit.accept.end());
    std::erase_if(after.accepted, [&](FindingKind kind) { return edit.reopen.contains(kind); });
    changeRemarks(bank, take, before, after);
}

std::vector<Take> takesFitting(std::span<const Take> takes, const std::string& nameOrId, Among among) {
    const std::string name = composed(nameOrId);
    const auto hasName = [&](const Take& take) { return take.chosen || among == Among::Bin; };
    auto found = std::ranges::find_if(takes, [&](const Take& take) { return hasName(take) && take.name == name; });
    if (found == takes.end()) {
        found = std::ranges::find(takes, name, [](const Take& take) { return std::to_string(take.id); });
    }
    if (found != takes.end()) {
        return {*found};
    }
    const QRegularExpression pattern(QRegularExpression::anchoredPattern(
        QRegularExpression::escape(QString::fromStdString(name)).replace("\\*", ".*")));
    std::vector<Take> fitting;
    std::ranges::copy_if(takes, std::back_inserter(fitting), [&](const Take& take) {
        return hasName(take) && pattern.match(QString::fromStdString(take.name)).hasMatch();
    });
    return fitting;
}

/// Gives a take the text or the phonemes of an edit, and returns the warnings.
std::vector<std::string> changePrompt(Bank& bank, const Take& take, const TakeWork& before, const TakeEdit& edit,
                                      const Progress& progress) {
    const std::string text = edit.text.empty() ? take.prompt.text : composed(edit.text);
    std::vector<std::string> warnings =
        edit.phonemes.empty() ? pronouncerOf(bank).doubtsAbout(text) : std::vector<std::string>{};
    const TakeWork after = withPrompt(bank, take.id, before, text, edit.phonemes, progress);
    const bool wasDone = readRemarks(bank, take.id).done;
    storeWork(bank, take.id, before, after);
    if (const int displaced = countDisplacedMarks(before.annotation, after.annotation, wasDone); displaced > 0) {
        warnings.push_back(
            "take " + inQuotes(take.name) + ": the new prompt displaces " + counted(displaced, "mark") +
            " that a person placed or approved" + (wasDone && edit.done != true ? ", so it is no longer done" : "") +
            ". They are kept, and come back with the old phonemes: " + joinSymbols(before.prompt.phonemes));
    }
    return warnings;
}

}  // namespace

Take takeNamed(const Bank& bank, const std::string& nameOrId) {
    const std::vector<Take> takes = takesNamed(bank, {&nameOrId, 1}, Among::Bank);
    if (takes.size() > 1) {
        throw fileError(bank.folder(),
                        "has " + counted(takes.size(), "take") + " that fit " + inQuotes(nameOrId) + "; name one");
    }
    return takes.front();
}

std::vector<Take> takesNamed(const Bank& bank, std::span<const std::string> namesOrIds, Among among) {
    const std::vector<Take> removed = takesInBin(bank);
    const std::vector<Take> candidates = among == Among::Bin ? removed : bank.takes();
    std::vector<Take> takes;
    std::set<TakeId> seen;
    std::vector<std::string> missing;
    for (const std::string& name : namesOrIds) {
        const std::vector<Take> fitting = takesFitting(candidates, name, among);
        std::ranges::copy_if(fitting, std::back_inserter(takes),
                             [&](const Take& take) { return seen.insert(take.id).second; });
        if (fitting.empty()) {
            const bool isRemoved = !takesFitting(removed, name, Among::Bin).empty();
            missing.push_back(inQuotes(name) + (isRemoved ? " (it is in the bin)" : ""));
        }
    }
    if (!missing.empty()) {
        throw fileError(bank.folder(),
                        "has no take " + joinSymbols(missing, ", ") + (among == Among::Bin ? " in its bin" : ""));
    }
    return takes;
}

std::vector<std::string> editTake(Bank& bank, const Take& take, const TakeEdit& edit, const Progress& progress) {
    const double from = edit.from.value_or(0);
    const double to = std::min(edit.to.value_or(take.seconds()), take.seconds());
    if (!(from >= 0 && from < to)) {
        throw InputError("take " + inQuotes(take.name) + " lasts " + formatNumber(take.seconds(), 3) +
                         " s, and has nothing from " + formatNumber(from, 3) + " to " +
                         formatNumber(edit.to.value_or(to), 3) + " s");
    }
    static_cast<void>(pronouncerOf(bank).phonemesOf(splitSymbols(edit.phonemes)));  // A fault must change nothing.
    if (edit.octaves != 0 || edit.unvoice || edit.restorePitch) {
        correctPitch(bank, take, edit, framesBetween(from, to), progress);
    }
    std::vector<std::string> warnings;
    if (edit.settle && settleConflicts(bank, bank.take(take.id), *edit.settle, from, to) == 0) {
        warnings.push_back("take " + inQuotes(take.name) + " has no conflict to settle" +
                           (edit.from || edit.to ? " there" : ""));
    }
    const TakeWork before = readWork(bank, bank.take(take.id));
    if (!edit.text.empty() || !edit.phonemes.empty()) {
        std::ranges::move(changePrompt(bank, take, before, edit, progress), std::back_inserter(warnings));
    } else if (edit.realign) {
        const bool isPart = (edit.from || edit.to) && !before.annotation.segments.empty();
        storeWork(bank, take.id, before,
                  realigned(bank, take.id, before,
                            isPart ? std::optional(segmentsBetween(before.annotation, from, to)) : std::nullopt,
                            progress));
    }
    changeRemarks(bank, take.id, edit);
    return warnings;
}

}  // namespace vocalise
