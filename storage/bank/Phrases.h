#pragma once

#include "storage/bank/Bank.h"
#include "synthesis/score/Sheet.h"
#include "synthesis/units/TimeCorrection.h"

/// What a bank keeps of its auditions.
namespace vocalise {

/// Music, and how the bank is to sing it.
struct Arrangement {
    Sheet sheet;
    std::string engine = engineNames().front();
    FittingOptions fitting;

    friend bool operator==(const Arrangement&, const Arrangement&) = default;
};

/// The one saved last comes first.
[[nodiscard]] std::vector<std::string> phraseNames(const Bank& bank);
/// Throws InputError if there is none of that name, or it is damaged.
[[nodiscard]] Arrangement readPhrase(const Bank& bank, const std::string& name);
/// Replaces any of that name.
void writePhrase(Bank& bank, const std::string& name, const Arrangement& phrase);
void removePhrase(Bank& bank, const std::string& name);

/// The units that no phrase is to use.
[[nodiscard]] std::vector<UnitId> bannedUnits(const Bank& bank);
void setBanned(Bank& bank, const UnitId& unit, bool banned);

}  // namespace vocalise
