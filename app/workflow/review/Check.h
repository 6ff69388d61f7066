#pragma once

#include "analysis/models/Descriptors.h"
#include "analysis/quality/Coverage.h"
#include "analysis/quality/Finding.h"
#include "app/workflow/common/Progress.h"
#include "storage/bank/Bank.h"

namespace vocalise {

struct TakeFinding {
    TakeId take = 0;
    std::string takeName;
    Finding finding;
};

struct CheckReport {
    std::vector<TakeFinding> findings;  ///< The findings are sorted worst first.
    Coverage coverage;                  ///< The diphone coverage of the takes that can be sung from.
    int checked = 0;
    std::vector<std::string> warnings;
    std::map<TakeId, DescriptorValues> descriptors;  ///< The descriptors of each take that has them stored.
};

/// Checks every chosen take that has been built, and adds the `boundaries` least certain boundaries of the bank.
/// It leaves out findings that a person has accepted, and the boundaries of takes that are done. Of a take that has not
/// been built, it lists only what went wrong while it was recorded. Open conflicts are listed for any take.
[[nodiscard]] CheckReport checkBank(const Bank& bank, int boundaries = 0, const Progress& progress = {});

/// Measures the descriptors of the takes that lack them, and then runs checkBank().
[[nodiscard]] CheckReport describeAndCheck(Bank& bank, int boundaries = 0, const Progress& progress = {});

class TakeChecks;

/// Checks the bank as above, but reads only the takes that have changed since `checks` was last used.
[[nodiscard]] CheckReport checkBank(const Bank& bank, TakeChecks& checks, int boundaries,
                                    const Progress& progress = {});

}  // namespace vocalise
