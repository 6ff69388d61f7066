#include "app/workflow/record/Verdict.h"

#include "analysis/alignment/Aligner.h"
#include "analysis/alignment/StableParts.h"
#include "analysis/alignment/Training.h"
#include "app/workflow/analyse/BankAligner.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/common/Threads.h"
#include "app/workflow/record/SoundCheck.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

/// Returns chosen takes that between them best cover a take's phonemes, up to `mostSeconds` in all. That limit is meant
/// to keep training to about half a second.
std::vector<Take> takesLike(const Bank& bank, const Take& take) {
    constexpr double mostSeconds = 80;
    std::vector<Take> others = bank.chosenTakes();
    std::erase_if(others, [&](const Take& other) { return other.name == take.name || other.prompt.phonemes.empty(); });
    std::map<std::string, double> need;
    for (const std::string& phoneme : take.prompt.phonemes) {
        need[phoneme] = 1;
    }
    const auto worth = [&](const Take& other) {
        double sum = 0;
        for (const auto& [phoneme, weight] : need) {
            sum += std::ranges::count(other.prompt.phonemes, phoneme) > 0 ? weight : 0;
        }
        return sum;
    };
    std::vector<Take> found;
    for (double seconds = take.seconds(); !others.empty() && seconds < mostSeconds;) {
        const auto best = std::ranges::max_element(others, {}, worth);
        if (isAnalysed(bank, *best)) {
            for (auto& [phoneme, weight] : need) {
                weight /= std::ranges::count(best->prompt.phonemes, phoneme) > 0 ? 2 : 1;
            }
            seconds += best->seconds();
            found.push_back(*best);
        }
        others.erase(best);
    }
    return found;
}

/// Aligns a new take. A model fits badly the sounds that it was not trained on, and a session keeps bringing new ones.
/// So unless the take is far off, a mismatch is tested again with a model trained on it and on similar takes.
Alignment alignWithSecondOpinion(const Bank& bank, const Take& take, const Utterance& own) {
    // A far-off result is trusted only in a bank of more takes than this. The limits for a wrong take were chosen on
    // the four voices under "Recording" in docs/figures.md.
    constexpr std::size_t fewestToBeSure = 6;
    if (const std::optional<AcousticModel> model = storedModelOf(bank)) {
        if (Alignment first = align(*model, own);
            !first.mismatch || (first.isFarOff && bank.chosenTakes().size() > fewestToBeSure)) {
            return first;
        }
    }
    std::vector<Utterance> utterances{own};
    for (const Take& other : takesLike(bank, take)) {
        utterances.push_back({{readTimbre(bank, other), readPitch(bank, other)},
                              draftFor(readAnnotation(bank, other).annotation, other.prompt.phonemes)});
    }
    return align(trainModel(bank.phones(), utterances, {.parallelFor = onThreads(0), .learnsConventions = false}), own);
}

void alignNewTake(Bank& bank, const Take& take) {
    if (take.prompt.phonemes.empty()) {
        return;
    }
    const TimbreTrack timbre = readTimbre(bank, take);
    const Alignment found = alignWithSecondOpinion(bank, take,
                                                   {{timbre, readPitch(bank, take)},
                                                    Annotation::draft(take.prompt.phonemes, take.seconds()),
                                                    {},
                                                    wordsOf(bank, take.prompt)});
    const Annotation marks = placeStableParts(found.annotation, timbre, bank.phones());
    Transaction transaction(bank.database());
    if (annotationRevision(bank, take.id) == 0) {  // otherwise a build has aligned the take already
        writeAnnotation(bank, take.id, marks, {}, found.mismatch);
    }
    transaction.commit();
}

}  // namespace

std::vector<Finding> forTheSinger(std::vector<Finding> faults) {
    // A silent spare microphone is a lesser fault, which says nothing of the words.
    const bool isSilent = std::ranges::any_of(
        faults, [](const Finding& own) { return own.kind == FindingKind::Silent && own.severity >= 1; });
    std::erase_if(faults, [&](const Finding& own) {
        return !callsForAnotherTake(own.kind) || own.kind == FindingKind::Timbre ||
               (isSilent && own.kind == FindingKind::PromptMismatch);
    });
    return faults;
}

Verdict judgeTake(Bank& bank, TakeId id, TakeChecks& known, bool compareWithEarlier) {
    refreshAnalysis(bank, id);
    const Take take = bank.take(id);
    alignNewTake(bank, take);
    const Examination own = examine(bank, take, readAnnotation(bank, take));
    TakeChecks withIt = known;
    withIt.put(own);
    const LayerNorms norms = withIt.normsOf(take.layer);
    Verdict verdict{take, forTheSinger(own.faults(norms))};
    // Earlier takes that miss their dynamic are no model for this one.
    if (compareWithEarlier && !own.profile.silent && (!norms.dynamic || norms.hasTrustedLevel())) {
        verdict.remark =
            joinSymbols(changesSince(known.profilesOf(take.layer.name), own.profile.levelDb, own.profile.noiseDb));
    }
    const Examination* const before = known.find(take.name);
    if (take.chosen || verdict.faults.empty() || (before != nullptr && !forTheSinger(before->faults(norms)).empty())) {
        bank.choose(id);
        verdict.take.chosen = true;
        known = std::move(withIt);
    }
    return verdict;
}

}  // namespace vocalise
