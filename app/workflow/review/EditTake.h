#pragma once

#include "app/workflow/review/Settling.h"
#include "storage/bank/Remarks.h"

namespace vocalise {

/// Lists the corrections of a take that need no mouse, as the `edit` command offers them. Whatever is not set stays as
/// it is.
struct TakeEdit {
    std::optional<bool> done;
    std::optional<bool> starred;
    std::optional<std::string> note;
    std::set<FindingKind> accept;
    std::set<FindingKind> reopen;

    /// Setting `text` or `phonemes` changes the prompt, and realigns. See withPrompt().
    std::string text;
    std::string phonemes;
    bool realign = false;

    int octaves = 0;
    bool unvoice = false;
    bool restorePitch = false;
    /// `from` and `to` bound the stretch, in seconds, whose f0 is corrected, whose phonemes are realigned or whose
    /// conflicts are settled. The default is the whole take.
    std::optional<double> from;
    std::optional<double> to;
    std::optional<Version> settle;  ///< The version for which the open conflicts are settled.

    friend bool operator==(const TakeEdit&, const TakeEdit&) = default;
};

/// Returns the chosen take of that name, or else the take with that id. Throws InputError.
[[nodiscard]] Take takeNamed(const Bank& bank, const std::string& nameOrId);

enum class Among { Bank, Bin };

/// Returns the takes that names or ids stand for, each once. A `*` stands for any part of a name. In the bin, a name is
/// that of the take that was removed last, and a pattern gives every take that fits. Throws InputError, naming all that
/// are not found.
[[nodiscard]] std::vector<Take> takesNamed(const Bank& bank, std::span<const std::string> namesOrIds, Among among);

/// Applies and stores the corrections, and returns warnings, as when they displace a person's marks. f0 is corrected
/// first, since the alignment depends on it. Throws InputError.
std::vector<std::string> editTake(Bank& bank, const Take& take, const TakeEdit& edit, const Progress& progress = {});

}  // namespace vocalise
