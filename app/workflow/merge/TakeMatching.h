#pragma once

#include "storage/bank/Bank.h"

namespace vocalise {

/// Pairs a take of another bank with this bank's take of the same recording.
struct TakeMatch {
    Take theirs;
    std::optional<Take> ours;
    bool isInTheirBin = false;
    bool isInOurBin = false;
};

/// Returns a match for each take of `other`, in the order in which they were added. Takes in the bins count too. Where
/// a recording has several takes, those of the same name, layer and channel are paired first.
[[nodiscard]] std::vector<TakeMatch> matchTakes(const Bank& bank, const Bank& other);

/// Gives the other bank's new takes their names and layers in this one.
class NewTakePlaces {
public:
    NewTakePlaces(const Bank& bank, const Bank& other, std::span<const TakeMatch> matches);

    /// Returns a new take as this bank is to store it, with `chosen` set if it is to be sung from. Adds a warning for
    /// whatever differs from the other bank.
    [[nodiscard]] Take placed(const Take& theirs, std::vector<std::string>& warnings);

private:
    struct Place {
        std::string name;
        std::string layer;
    };

    [[nodiscard]] Place placeOfName(const Take& theirs, std::vector<std::string>& warnings);

    const Bank& _bank;
    std::string _otherName;
    std::map<std::string, Place> _places;  ///< The place here of each name that the other bank has.
    std::map<std::string, Take> _holders;  ///< A take, or a script line as one, of each name that is in use here.
    std::set<TakeId> _shared;              ///< The takes of this bank that the other has too.
    TakeId _firstNew = 0;                  ///< A chosen take with this id or a higher one has come from the other bank.
};

}  // namespace vocalise
