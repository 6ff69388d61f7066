#pragma once

#include "storage/bank/Bank.h"

#include <array>

/// These functions note each change to those parts of a take that have no author of their own. When two copies of a
/// bank are merged, the changes tell whether one copy has all that the other has seen. Failures throw InputError.
namespace vocalise {

enum class Aspect {
    Wording,  ///< The wording is the prompt, together with the phonemes if a person has edited them.
    Pitch,
    Notes,
    Done,
    Star,
    Note,
    Accepted
};

inline constexpr std::array allAspects{Aspect::Wording, Aspect::Pitch, Aspect::Notes,   Aspect::Done,
                                       Aspect::Star,    Aspect::Note,  Aspect::Accepted};

struct Change {
    std::string token;  ///< The token is a digest of the new value and of the changes before it.
    std::string author;

    friend bool operator==(const Change&, const Change&) = default;
};

/// Returns the changes with the oldest first. The first stands for the value that the take had before any was noted, so
/// there is always one, even in a bank of an earlier version.
[[nodiscard]] std::vector<Change> readChanges(const Bank& bank, TakeId take, Aspect aspect);
void writeChanges(Bank& bank, TakeId take, Aspect aspect, std::span<const Change> changes);

/// Watches some aspects of a take while they are written. Make it and call note() inside the same transaction.
class ChangeWatch {
public:
    ChangeWatch(Bank& bank, TakeId take, std::initializer_list<Aspect> aspects);

    /// Notes a change by whoever runs the program, for each aspect whose value is no longer what it was.
    void note();

private:
    Bank& _bank;
    TakeId _take;
    std::map<Aspect, std::string> _before;
};

}  // namespace vocalise
