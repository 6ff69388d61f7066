#pragma once

#include "app/workflow/script/AddOn.h"
#include "recording/guide/Cue.h"
#include "recording/script/Cover.h"
#include "storage/bank/Script.h"

/// These functions make and name the lines of a script, and count their diphones.
namespace vocalise {

/// Makes a line that has no name of its own yet. `kind` is the prefix of the name that named() will give it.
[[nodiscard]] ScriptLine lineOf(const Wording& wording, const std::string& kind, const Layer& layer,
                                const PhoneSet& phones);
[[nodiscard]] ScriptLine lineOf(const Prompt& prompt, const Layer& layer, const PhoneSet& phones);

/// Gives each line a name that no other line, and no take of another layer, has. Lines that are in the script already
/// are left out.
[[nodiscard]] std::vector<ScriptLine> named(std::vector<ScriptLine> lines, const Bank& bank);

/// Returns the script, followed by a line with an id of 0 for each chosen take that has a prompt and is not in it.
[[nodiscard]] std::vector<ScriptLine> linesAndTakes(const Bank& bank);

[[nodiscard]] std::set<Diphone> diphonesOf(const Prompt& prompt, const PhoneSet& phones);
[[nodiscard]] std::set<Diphone> diphonesOfLayer(std::span<const ScriptLine> lines, const std::string& layer,
                                                const PhoneSet& phones);
/// Returns the diphones in a layer's script and takes.
[[nodiscard]] std::set<Diphone> diphonesOfLayer(const Bank& bank, const std::string& layer);
[[nodiscard]] std::set<Diphone> without(std::set<Diphone> diphones, const std::set<Diphone>& others);

/// Returns the bank's own tempo, or else one that suits its language.
[[nodiscard]] Pace paceOf(const Bank& bank);

struct ScriptReport {
    int prompts = 0;
    double seconds = 0;  ///< The time needed to record the prompts by the beat, with no retakes.
    int diphones = 0;    ///< The number of diphones that the bank has once these lines are added.
    Coverage coverage;   ///< The bank's coverage once these lines are added.

    /// Returns the missing diphones, with those that matter most to singing first.
    [[nodiscard]] std::vector<std::string> gaps() const;
};

/// Reports on lines that are in the script, or are to be added with an add-on. If they were made from a vocabulary,
/// only the diphones that its words can make count as gaps.
[[nodiscard]] ScriptReport reportOn(std::span<const ScriptLine> lines, const Bank& bank, const AddOn& addOn = {},
                                    const std::vector<Wording>* vocabulary = nullptr);

}  // namespace vocalise
