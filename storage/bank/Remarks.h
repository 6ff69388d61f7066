#pragma once

#include "analysis/quality/Finding.h"
#include "storage/bank/Bank.h"

#include <set>

namespace vocalise {

/// What a person has said about a take.
struct Remarks {
    /// Its marks are right as they stand: builds keep them and learn from them, and the review passes it over.
    bool done = false;
    bool starred = false;
    std::string note;
    std::set<FindingKind> accepted;  ///< Findings that have been heard, and do no harm.

    friend bool operator==(const Remarks&, const Remarks&) = default;
};

[[nodiscard]] Remarks readRemarks(const Bank& bank, TakeId take);
/// Takes that have none are left out.
[[nodiscard]] std::map<TakeId, Remarks> readAllRemarks(const Bank& bank);
/// Stores only the members that differ between the two, and so keeps what another program has changed in the rest.
void changeRemarks(Bank& bank, TakeId take, const Remarks& from, const Remarks& to);

}  // namespace vocalise
