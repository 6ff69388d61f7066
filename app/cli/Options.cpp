#include "app/cli/Options.h"

#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/common/Threads.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/Text.h"

#include <QString>

namespace vocalise::cli {

CLI::App& addCommand(CLI::App& app, const std::string& name, const std::string& purpose,
                     const std::vector<std::string>& examples) {
    return *app.add_subcommand(name, purpose)
                ->footer("Examples:\n  vocalise " + joinSymbols(examples, "\n  vocalise "));
}

CLI::Option* addPath(CLI::App& command, const std::string& name, Path& path, const std::string& help) {
    const auto notEmpty = [](const std::string& text) { return text.empty() ? "the path is empty" : ""; };
    return command
        .add_option_function<std::string>(
            name, [&path](const std::string& text) { path = toPath(text); }, help)
        ->check(notEmpty)
        ->type_name("PATH");
}

CLI::Validator within(double lowest, double highest) {
    const std::string range = QString("%1 to %2").arg(lowest).arg(highest).toStdString();
    return {[=](const std::string& text) {
                const std::optional<double> value = parseNumber(text);
                return value && *value >= lowest && *value <= highest
                           ? ""
                           : inQuotes(text) + " is not a number from " + range;
            },
            range};
}

void addBank(CLI::App& command, Path& bank) {
    addPath(command, "BANK", bank, "The bank's folder")->required();
}

CLI::Option* addJobs(CLI::App& command) {
    return command
        .add_option_function<int>("-j,--jobs", setDefaultThreadCount, "Threads to use (default: one for each core)")
        ->check(within(1, 256));
}

void addJobs(CLI::App& command, int& jobs) {
    addJobs(command)->each(
        [&jobs](const std::string& text) { jobs = static_cast<int>(parseNumber(text).value_or(0)); });
}

void addChannel(CLI::App& command, std::optional<int>& channel) {
    command
        .add_option_function<int>(
            "--channel", [&channel](int number) { channel = number - 1; },
            "The voice's channel; 1 is left (default: found by listening)")
        ->check(within(1, 1024));
}

CLI::Option* addMicrophoneNames(CLI::App& command, std::vector<std::string>& names) {
    const auto set = [&names](const std::string& text) {
        const std::vector<std::string_view> parts = split(text, ',');
        try {
            names = tidyMicrophoneNames(std::vector<std::string>(parts.begin(), parts.end()));
        } catch (const InputError& error) {
            throw CLI::ValidationError("--microphones", error.what());
        }
    };
    return command.add_option_function<std::string>("--microphones", set, "Name the channels, such as close,room");
}

CLI::Validator singableNote() {
    return {[](const std::string& text) {
                return Score::canSing(parsePitch(text).value_or(0)) ? ""
                                                                    : inQuotes(text) + " is not a note from C1 to C7";
            },
            "NOTE"};
}

CLI::Option* addModels(CLI::App& command, VoiceModelSet& models, const std::string& help) {
    const auto add = [&models](const std::vector<std::string>& names) {
        for (const std::string& name : names) {
            models.insert(static_cast<VoiceModel>(std::ranges::find(voiceModelNames, name) - voiceModelNames.begin()));
        }
    };
    return command.add_option_function<std::vector<std::string>>("--with", add, help)
        ->check(CLI::IsMember(std::vector<std::string>(voiceModelNames.begin(), voiceModelNames.end())))
        ->delimiter(',')
        ->allow_extra_args(false);
}

void addLayer(CLI::App& command, Layer& layer, const std::string& help) {
    command.add_option("--layer", layer.name, help);
    command
        .add_option_function<std::string>(
            "--pitch", [&layer](const std::string& text) { layer.pitch = parsePitch(text); },
            "The layer's note, such as D4")
        ->check(singableNote());
    command.add_option("--dynamic", layer.dynamic, "The layer's dynamic, such as mf");
    command.add_option("--colour", layer.colour, "The layer's colour, such as breathy");
}

}  // namespace vocalise::cli
