#include "app/workflow/Check.h"

#include "analysis/Words.h"
#include "analysis/quality/Checks.h"
#include "app/workflow/Languages.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

struct LayerTakes {
    std::vector<Take> takes;
    std::vector<TakeProfile> profiles;
};

Finding describe(const Mismatch& mismatch) {
    const char* const problem = [&] {
        switch (mismatch.cause) {
        case Mismatch::Cause::Silence:
            return "Nothing of the prompt is heard.";
        case Mismatch::Cause::Dropped:
            return "A syllable of the prompt seems to be missing here.";
        case Mismatch::Cause::Repeated:
            return "A syllable seems to be sung twice here.";
        case Mismatch::Cause::OtherSounds:
            break;
        }
        return "What is sung does not sound like the prompt.";
    }();
    return {FindingKind::PromptMismatch, mismatch.time, 0.8F + 0.19F * mismatch.certainty,
            std::string(problem) +
                " Correct the prompt, label the take, or record it again; until then it is not sung from."};
}

void sortWorstFirst(std::vector<TakeFinding>& findings) {
    std::ranges::stable_sort(findings, std::greater<>(), [](const TakeFinding& own) { return own.finding.severity; });
}

void add(const Take& take, std::vector<Finding> own, std::vector<TakeFinding>& findings) {
    for (Finding& finding : own) {
        findings.push_back({take.id, take.name, std::move(finding)});
    }
}

}  // namespace

CheckReport checkBank(const Bank& bank, int boundaries, const Progress& progress) {
    CheckReport report;
    std::map<std::string, LayerTakes> layers;
    std::vector<TakeFinding> doubts;
    std::set<Diphone> recorded;
    const std::vector<Take> takes = bank.chosenTakes();
    std::map<TakeId, Remarks> remarks = readAllRemarks(bank);
    for (const Take& take : takes) {
        if (!isAnalysisFresh(bank, take)) {
            continue;
        }
        if (take.prompt.phonemes.empty()) {
            report.warnings.push_back("take " + inQuotes(take.name) + " has no prompt, so it cannot be sung from");
        }
        StoredAnnotation stored = readAnnotation(bank, take);
        // A slight mismatch may be the aligner's own mistake, and then its boundaries are the ones to look at.
        if (boundaries > 0 && !remarks[take.id].done && (!stored.isMismatched() || stored.mismatch->certainty < 0.5F)) {
            add(take, doubtBoundaries(stored.annotation), doubts);
        }
        if (stored.isMismatched()) {
            add(take, {describe(*stored.mismatch)}, report.findings);
            stored.annotation.segments.clear();  // its labels say nothing about its sounds
        }
        recorded.merge(diphonesIn(stored.annotation, bank.phones()));
        LayerTakes& layer = layers[take.layer.name];
        layer.takes.push_back(take);
        layer.profiles.push_back(profileTake(readTimbre(bank, take), readPitch(bank, take), readClipping(bank, take),
                                             stored.annotation, bank.phones()));
        progress.report(Stage::Checking, ++report.checked / static_cast<double>(takes.size()));
    }
    for (const auto& [name, layer] : layers) {
        const LayerNorms norms = LayerNorms::of(layer.profiles, layer.takes.front().layer.pitch);
        for (std::size_t index = 0; index < layer.takes.size(); ++index) {
            add(layer.takes[index], checkTake(layer.profiles[index], norms), report.findings);
        }
    }
    std::erase_if(report.findings,
                  [&](const TakeFinding& own) { return remarks[own.take].accepted.contains(own.finding.kind); });
    sortWorstFirst(doubts);
    std::move(doubts.begin(), doubts.begin() + std::min<std::ptrdiff_t>(boundaries, std::ssize(doubts)),
              std::back_inserter(report.findings));
    sortWorstFirst(report.findings);
    report.coverage = measureCoverage(recorded, diphonesOfLanguage(bank), bank.phones());
    if (const auto unbuilt = std::ssize(takes) - report.checked; unbuilt > 0) {
        report.warnings.push_back(counted(unbuilt, "take") + " cannot be checked before the next build");
    }
    return report;
}

}  // namespace vocalise
