#include "app/workflow/review/Check.h"

#include "analysis/Words.h"
#include "app/workflow/analyse/Models.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/review/Settling.h"
#include "app/workflow/review/TakeChecks.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

void sortWorstFirst(std::vector<TakeFinding>& findings) {
    std::ranges::stable_sort(findings, std::greater<>(), [](const TakeFinding& own) { return own.finding.severity; });
}

void add(const Take& take, std::vector<Finding> own, std::vector<TakeFinding>& findings) {
    for (Finding& finding : own) {
        findings.push_back({take.id, take.name, std::move(finding)});
    }
}

std::vector<Finding> doubtsAbout(const Bank& bank, const Take& take) {
    const StoredAnnotation stored = readAnnotation(bank, take);
    // A slight mismatch may be the aligner's own mistake, and then its boundaries are the ones to look at. The limit is
    // the middle of the certainty's range; it was not fitted to data.
    constexpr float clearMismatch = 0.5F;
    if ((stored.isWhollyMismatched() && stored.mismatch->certainty >= clearMismatch) ||
        readRemarks(bank, take.id).done) {
        return {};
    }
    std::vector<Finding> doubts = doubtBoundaries(stored.annotation);
    for (const Mismatch::Stretch& stretch : stored.mismatchedStretches()) {
        std::erase_if(
            doubts, [&](const Finding& own) { return stretch.certainty >= clearMismatch && stretch.holds(own.time); });
    }
    return doubts;
}

void warnOfUnknownDynamics(const Bank& bank, std::vector<std::string>& warnings) {
    for (const Layer& layer : bank.layers()) {
        if (!layer.dynamic.empty() && !loudnessOfDynamic(layer.dynamic)) {
            warnings.push_back("the dynamic " + inQuotes(layer.dynamic) + " of the layer " + inQuotes(layer.name) +
                               " is none from ppp to fff, so it is not checked, and is sung from as mf");
        }
    }
}

}  // namespace

CheckReport checkBank(const Bank& bank, int boundaries, const Progress& progress) {
    TakeChecks checks;
    return checkBank(bank, checks, boundaries, progress);
}

CheckReport describeAndCheck(Bank& bank, int boundaries, const Progress& progress) {
    constexpr double describingShare = 0.9;
    const std::vector<std::string> warnings = describeTakes(bank, 0, progress.part(0, describingShare));
    CheckReport report = checkBank(bank, boundaries, progress.part(describingShare, 1));
    report.warnings.insert(report.warnings.end(), warnings.begin(), warnings.end());
    return report;
}

CheckReport checkBank(const Bank& bank, TakeChecks& checks, int boundaries, const Progress& progress) {
    checks.update(bank, progress);
    std::map<TakeId, std::vector<Finding>> faults = checks.faults();
    CheckReport report;
    std::vector<TakeFinding> doubts;
    std::set<Diphone> recorded;
    for (const Examination* own : checks.all()) {
        const Take& take = own->take;
        ++report.checked;
        add(take, std::move(faults[take.id]), report.findings);
        if (boundaries > 0) {
            add(take, doubtsAbout(bank, take), doubts);
        }
        if (own->profile.quality) {
            report.descriptors[take.id] = *own->profile.quality;
        }
        recorded.insert(own->diphones.begin(), own->diphones.end());
        if (take.prompt.phonemes.empty()) {
            report.warnings.push_back("take " + inQuotes(take.name) + " has no prompt, so it cannot be sung from");
        }
    }
    for (const Take& take : bank.chosenTakes()) {
        if (checks.find(take.name) == nullptr) {
            add(take, faultsBeforeBuilding(bank, take), report.findings);
        }
    }
    warnOfUnknownDynamics(bank, report.warnings);
    const std::set<TakeId> contested = takesWithOpenConflicts(bank);
    for (const Take& take : contested.empty() ? std::vector<Take>{} : bank.takes()) {
        if (contested.contains(take.id)) {
            add(take, conflictFindings(readWork(bank, take)), report.findings);
        }
    }
    sortWorstFirst(doubts);
    std::move(doubts.begin(), doubts.begin() + std::min<std::ptrdiff_t>(boundaries, std::ssize(doubts)),
              std::back_inserter(report.findings));
    sortWorstFirst(report.findings);
    report.coverage = measureCoverage(recorded, diphonesOfLanguage(bank), bank.phones());
    if (const auto unbuilt = std::ssize(bank.chosenTakes()) - report.checked; unbuilt > 0) {
        report.warnings.push_back(counted(unbuilt, "take") + " cannot be checked before the next build");
    }
    return report;
}

}  // namespace vocalise
