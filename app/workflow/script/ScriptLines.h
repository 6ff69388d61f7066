#pragma once

#include "recording/guide/Cue.h"
#include "recording/script/Cover.h"
#include "storage/bank/Script.h"

/// What the lines of a script hold, and what they are called.
namespace vocalise {

/// With no name of its own yet: `kind` is the start of the one that it will get.
[[nodiscard]] ScriptLine lineOf(const Wording& wording, const std::string& kind, const Layer& layer,
                                const PhoneSet& phones);
[[nodiscard]] ScriptLine lineOf(const Prompt& prompt, const Layer& layer, const PhoneSet& phones);

/// Gives each line a name that no other line, and no take of another layer, has. Those that are in the script already
/// are left out.
[[nodiscard]] std::vector<ScriptLine> named(std::vector<ScriptLine> lines, const Bank& bank);

/// The script, and then a line with an id of 0 for each chosen take that has a prompt and is not in it.
[[nodiscard]] std::vector<ScriptLine> linesAndTakes(const Bank& bank);

[[nodiscard]] std::set<Diphone> diphonesOf(const Prompt& prompt, const PhoneSet& phones);
[[nodiscard]] std::set<Diphone> diphonesOfLayer(std::span<const ScriptLine> lines, const std::string& layer,
                                                const PhoneSet& phones);
/// Of its script and its takes.
[[nodiscard]] std::set<Diphone> diphonesOfLayer(const Bank& bank, const std::string& layer);
[[nodiscard]] std::set<Diphone> without(std::set<Diphone> diphones, const std::set<Diphone>& others);

/// The bank's own tempo, or else one that suits its language.
[[nodiscard]] Pace paceOf(const Bank& bank);

struct ScriptReport {
    int prompts = 0;
    double seconds = 0;  ///< To record them by the beat, with no retakes.
    int diphones = 0;    ///< Of the bank with these lines.
    Coverage coverage;   ///< Likewise.

    /// Those that matter most to singing first.
    [[nodiscard]] std::vector<std::string> gaps() const;
};

[[nodiscard]] ScriptReport reportOn(std::span<const ScriptLine> lines, const Bank& bank);

}  // namespace vocalise
