#pragma once

#include "analysis/alignment/StableHabits.h"
#include "storage/bank/Bank.h"

/// These functions keep what a bank has learnt from a person's stable parts and cuts. Failures throw InputError.
namespace vocalise {

/// Holds a take's marks, with all that a person has placed or approved counted as theirs.
struct MarkedTake {
    const Take* take = nullptr;
    Annotation annotation;
};

[[nodiscard]] StableHabits storedHabitsOf(const Bank& bank);

/// Learns and stores the habits anew if `always` is set, or if the number of a person's stable edges and cuts has
/// changed by over a tenth. Every take must be analysed. Returns the habits that the bank then has.
StableHabits updateHabits(Bank& bank, std::span<const MarkedTake> takes, bool always);

/// Returns a text that changes whenever stable parts would be placed otherwise.
[[nodiscard]] std::string stampOf(const StableHabits& habits);

}  // namespace vocalise
