#pragma once

#include "app/workflow/common/Progress.h"
#include "storage/bank/Script.h"

namespace vocalise {

struct SplitOptions {
    Path audio;
    std::string layer;          ///< The layer whose lines are matched; empty for the whole script.
    std::string from;           ///< The name of the recording's first line; empty for the first line that has no take.
    double pauseSeconds = 0.6;  ///< The shortest pause between two takes. The default is an estimate.
    std::optional<int> channel;
    bool dryRun = false;
    std::vector<std::string> microphones;  ///< These names are given to the first channels. Every channel is kept.
};

struct SplitReport {
    struct Stretch {
        double start = 0;
        double end = 0;
        std::string name;  ///< The name of the line that is sung in the stretch; empty if there is none.
        std::string text;
    };

    std::vector<Stretch> stretches;
    int added = 0;
    std::vector<std::string> warnings;
};

/// Cuts a long recording at its pauses, matches the stretches with the bank's script, and adds them as takes, all or
/// nothing. Of a line that was sung twice, the later take is chosen. Throws InputError.
SplitReport splitRecording(Bank& bank, const SplitOptions& options, const Progress& progress = {});

}  // namespace vocalise
