#pragma once

#include "storage/bank/Bank.h"

#include "analysis/models/VoiceModels.h"
#include <CLI/CLI.hpp>

/// These functions add the arguments that several commands share.
namespace vocalise::cli {

CLI::App& addCommand(CLI::App& app, const std::string& name, const std::string& purpose,
                     const std::vector<std::string>& examples);
CLI::Option* addPath(CLI::App& command, const std::string& name, Path& path, const std::string& help);
void addBank(CLI::App& command, Path& bank);
/// Adds the option --jobs, which limits the threads of all the work. The second form also stores the number.
CLI::Option* addJobs(CLI::App& command);
void addJobs(CLI::App& command, int& jobs);
void addChannel(CLI::App& command, std::optional<int>& channel);
/// Adds --microphones, which names the channels of recordings.
CLI::Option* addMicrophoneNames(CLI::App& command, std::vector<std::string>& names);
/// Adds the option --with, which selects voice models.
CLI::Option* addModels(CLI::App& command, VoiceModelSet& models, const std::string& help);
/// Adds the options --layer, --pitch, --dynamic and --colour.
void addLayer(CLI::App& command, Layer& layer, const std::string& help);

/// Returns a validator for a range of numbers. CLI11's own lets "nan" through, and prints its limits with six decimals.
[[nodiscard]] CLI::Validator within(double lowest, double highest);
[[nodiscard]] CLI::Validator singableNote();

/// Adds an option whose value is one of the names in `choices`.
template <typename Value>
CLI::Option* addChoice(CLI::App& command, const std::string& name, Value& value,
                       const std::map<std::string, Value>& choices, const std::string& help) {
    return command
        .add_option_function<std::string>(
            name, [&value, choices](const std::string& chosen) { value = choices.at(chosen); }, help)
        ->check(CLI::IsMember(choices));
}

/// Adds the commands `script`, `record` and `split`.
void addRecordingCommands(CLI::App& app);
/// Adds the commands `import` and `export`.
void addExchangeCommands(CLI::App& app);
void addMergeCommand(CLI::App& app);
/// Adds the commands `takes`, `edit` and `layers`.
void addTakeCommands(CLI::App& app);
/// Adds the commands `sing`, `phrases` and `transform`.
void addSingingCommands(CLI::App& app);
void addPlayCommand(CLI::App& app);
void addPronounceCommand(CLI::App& app);
/// Adds the commands `style learn` and `style notes`.
void addStyleCommands(CLI::App& app);
/// Adds the commands `verify` and `backups`.
void addUpkeepCommands(CLI::App& app);

}  // namespace vocalise::cli
