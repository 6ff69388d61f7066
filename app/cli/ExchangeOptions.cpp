#include "app/cli/Commands.h"
#include "app/cli/Options.h"

namespace vocalise::cli {

namespace {

struct ExchangeArguments {
    Path bank;
    ImportOptions importing;
    ExportOptions exporting;
};

void addImport(CLI::App& app, const std::shared_ptr<ExchangeArguments>& values) {
    ExchangeArguments& a = *values;
    CLI::App& command =
        addCommand(app, "import", "Bring a folder of recordings into a bank",
                   {"import alto session1 --prompts prompts.tsv", "import alto session1 --labels corrected",
                    "import alto session2 --prompts prompts.tsv --layer high --pitch A4"});
    ImportOptions& options = a.importing;
    addBank(command, a.bank);
    addPath(command, "DIR", options.audioFolder, "WAV, FLAC, AIFF, Ogg or MP3 files")->required();
    addPath(command, "--prompts", options.prompts, "A table of name, text and phonemes (default: DIR/prompts.tsv)");
    addPath(command, "--labels", options.labelFolder,
            "A folder of NAME.lab or NAME.TextGrid, taken as a person's marks");
    command.add_flag("--replace-marks", options.replaceMarks, "Let labels replace a person's earlier marks");
    addPath(command, "--dictionary", options.dictionary, "Lines of a word and its phonemes, kept in the bank");
    addLayer(command, options.layer, "The layer to add the takes to (default: main)");
    addChannel(command, options.channel);
    addJobs(command, options.jobs);
    command.callback([values, &a] { importFolder(a.bank, a.importing); });
}

void addExport(CLI::App& app, const std::shared_ptr<ExchangeArguments>& values) {
    ExchangeArguments& a = *values;
    CLI::App& command =
        addCommand(app, "export", "Write the labels of every chosen take", {"export alto --format htk labels"});
    addBank(command, a.bank);
    addPath(command, "DIR", a.exporting.folder, "Where to write")->required();
    command.add_option("--format", a.exporting.format, "What to write")
        ->required()
        ->check(CLI::IsMember(exportFormats()));
    command.add_flag("--overwrite", a.exporting.overwrite, "Replace files that are already there");
    command.callback([values, &a] { exportLabels(a.bank, a.exporting); });
}

}  // namespace

void addExchangeCommands(CLI::App& app) {
    const auto values = std::make_shared<ExchangeArguments>();
    addImport(app, values);
    addExport(app, values);
}

}  // namespace vocalise::cli
