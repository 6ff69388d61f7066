#pragma once

#include "storage/bank/Bank.h"

#include "analysis/models/VoiceModels.h"
#include <CLI/CLI.hpp>

/// The arguments that several commands have.
namespace vocalise::cli {

CLI::App& addCommand(CLI::App& app, const std::string& name, const std::string& purpose,
                     const std::vector<std::string>& examples);
CLI::Option* addPath(CLI::App& command, const std::string& name, Path& path, const std::string& help);
void addBank(CLI::App& command, Path& bank);
void addJobs(CLI::App& command, int& jobs);
void addChannel(CLI::App& command, std::optional<int>& channel);
/// --with.
CLI::Option* addModels(CLI::App& command, VoiceModelSet& models, const std::string& help);
/// --layer, --pitch, --dynamic and --colour.
void addLayer(CLI::App& command, Layer& layer, const std::string& help);

/// CLI11's own range lets "nan" through, and prints its limits with six decimals.
[[nodiscard]] CLI::Validator within(double lowest, double highest);
[[nodiscard]] CLI::Validator singableNote();

/// An option whose value is one of a few names.
template <typename Value>
CLI::Option* addChoice(CLI::App& command, const std::string& name, Value& value,
                       const std::map<std::string, Value>& choices, const std::string& help) {
    return command
        .add_option_function<std::string>(
            name, [&value, choices](const std::string& chosen) { value = choices.at(chosen); }, help)
        ->check(CLI::IsMember(choices));
}

/// script, record and split.
void addRecordingCommands(CLI::App& app);
/// import and export.
void addExchangeCommands(CLI::App& app);
/// sing, phrases and transform.
void addSingingCommands(CLI::App& app);
void addPlayCommand(CLI::App& app);
/// style learn and style notes.
void addStyleCommands(CLI::App& app);
/// verify and backups.
void addUpkeepCommands(CLI::App& app);

}  // namespace vocalise::cli
