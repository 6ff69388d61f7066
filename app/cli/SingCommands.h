#pragma once

#include "app/cli/EffectArguments.h"
#include "app/workflow/sing/Audition.h"

/// This header declares the commands `sing` and `phrases`, which run once their arguments are parsed.
namespace vocalise::cli {

/// Holds the arguments of `sing`. The music comes from `score`, or else from the `saved` phrase, or else from `typed`.
struct SingCommand {
    Path bank;
    Path score;
    ScoreChoice choice;
    std::optional<std::string> saved;
    Phrase typed;
    std::optional<double> tempo;
    double semitones = 0;
    std::optional<std::string> engine;
    std::optional<Fitting> fitting;
    std::optional<double> articulation;
    std::vector<std::string> pins;  ///< The units to pin, each written as "UNIT" or "NOTE=UNIT".
    std::optional<std::string> saveAs;
    Path units;
    Path output;
    Path style;  ///< The path of a style file, or the name of a style that the bank keeps.
    std::optional<std::string> expression;
    std::optional<int> variation;
    Path follow;
    Path speech;
    bool usesBanksVoice = false;
    EffectArguments effects;
    std::optional<Joining> joining;
    std::optional<UnitCost> unitCost;
    /// Each layer and each dynamic is written alone, for the whole phrase, or after "NOTE=" or "FIRST-LAST=".
    std::vector<std::string> layers;
    std::vector<std::string> dynamics;
};

void runSing(const SingCommand& command);

struct PhrasesCommand {
    Path bank;
    std::vector<std::string> removed;
    std::vector<std::string> banned;
    std::vector<std::string> allowed;
    bool listsBans = false;
};

/// Applies the removals and bans, and then prints the saved phrases or the banned units as a table.
void runPhrases(const PhrasesCommand& command);

}  // namespace vocalise::cli
