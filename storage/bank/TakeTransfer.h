#pragma once

#include "storage/bank/Bank.h"

/// These functions copy what belongs to a take from one bank to another, in which the take has another id. Failures
/// throw InputError.
namespace vocalise {

/// Gives a new take the rows that say how it was recorded, its banned units and its displaced marks.
void transferRecords(const Bank& from, TakeId theirs, Bank& to, TakeId ours);

/// Gives a new take the streams that hold in any bank: its analyses, hints, markers, and corrections of f0 and notes.
void transferStreams(const Bank& from, TakeId theirs, Bank& to, TakeId ours);

}  // namespace vocalise
