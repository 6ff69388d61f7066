#pragma once

#include "app/workflow/upkeep/Verify.h"
#include "storage/bank/Bank.h"

/// The parts of verifyBank.
namespace vocalise {

struct Inspection {
    Bank& bank;
    const VerifyOptions& options;
    VerifyReport& report;
    bool needsBuild = false;

    /// Notes a defect and, if repairs are wanted, calls `repair`. That returns what it did, or nothing if it could not.
    void mend(Defect defect, const std::function<std::string()>& repair) const {
        if (std::string done = options.repairs ? repair() : ""; !done.empty()) {
            defect.remedy = std::move(done);
            defect.repaired = true;
        }
        report.defects.push_back(std::move(defect));
    }
};

/// Returns the files that are still missing or damaged.
std::set<std::string> inspectAudioFolder(Inspection& inspection, const Progress& progress);

/// Its marks, its corrections and its analysis.
void inspectTake(Inspection& inspection, TakeId take, bool hasAudio);

}  // namespace vocalise
