#include "analysis/Words.h"
#include "app/cli/Options.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/Tables.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/Import.h"
#include "storage/formats/Encodings.h"
#include "storage/formats/Text.h"

#include <iostream>

namespace vocalise::cli {

namespace {

struct ExchangeArguments {
    Path bank;
    ImportOptions importing{.skipsFaults = true};
    ExportOptions exporting;
};

std::string importTable(const ImportReport& report) {
    constexpr std::array outcomes{"add", "update", "keep"};
    constexpr std::array sources{"none", "bank", "table", "text", "name", "aliases", "labels"};
    std::string table =
        tableRow({"name", "action", "layer", "prompt_from", "phonemes", "audio", "labels", "hints", "f0", "conflicts"});
    for (const ImportedTake& take : report.takes) {
        table += tableRow({take.name, outcomes[static_cast<std::size_t>(take.outcome)], take.layer,
                           sources[static_cast<std::size_t>(take.source)], joinSymbols(take.prompt.phonemes),
                           toText(take.audio), toText(take.labelFile), std::to_string(take.hints),
                           take.gotPitch ? "yes" : "no", std::to_string(take.conflicts)},
                          {4});
    }
    return table;
}

void importFolder(const Path& bank, const ImportOptions& options) {
    Bank opened = Bank::open(bank);
    const ImportReport report =
        withProgress([&](const Progress& progress) { return importRecordings(opened, options, progress); });
    for (const std::string& line : report.passedOver) {
        std::cerr << "note: " << line << '\n';
    }
    warn(report.warnings);
    if (options.dryRun) {
        std::cout << importTable(report);
        return;
    }
    std::cout << "Added " << counted(report.added, "take") << ", updated " << report.updated << ", left "
              << report.unchanged << " unchanged; " << report.labelled << " got labels.\n";
    if (const auto named = std::ranges::count(report.takes, PromptSource::Name, &ImportedTake::source); named > 0) {
        std::cerr << "note: " << counted(named, "prompt")
                  << " came from the names of the files; the takes command lists them\n";
    }
    if (report.automatic > 0) {
        std::cout << "Boundaries that nobody has changed since a bank exported them stay automatic: "
                  << report.automatic << "; --labels makes them a person's.\n";
    }
    if (report.conflicts > 0) {
        std::cout << "Kept the bank's corrections in " << counted(report.conflicts, "conflict")
                  << "; --replace-marks takes the files' instead.\n";
    }
}

void exportFolder(const Path& bank, const ExportOptions& options) {
    const Bank opened = Bank::open(bank);
    const ExportReport report =
        withProgress([&](const Progress& progress) { return exportBank(opened, options, progress); });
    warn(report.warnings);
    std::cout << "Wrote " << counted(report.files, "file") << " to " << toText(options.folder) << ".\n";
}

void addImport(CLI::App& app, const std::shared_ptr<ExchangeArguments>& values) {
    ExchangeArguments& a = *values;
    CLI::App& command = addCommand(
        app, "import", "Bring recordings, labels, an UTAU bank or a DiffSinger data set into a bank",
        {"import alto session1 --prompts prompts.tsv", "import alto my-utau-bank --dry-run",
         "import alto corrected-labels", "import alto session2 --prompts prompts.tsv --layer high --pitch A4"});
    ImportOptions& options = a.importing;
    addBank(command, a.bank);
    addPath(command, "DIR", options.audioFolder, "What it and its subfolders hold is recognised")->required();
    addPath(command, "--prompts", options.prompts,
            "A table of name, text and phonemes (default: those in or just above DIR)");
    addPath(
        command, "--labels", options.labelFolder,
        "A folder of labels whose boundaries are all a person's (default: those in DIR, as far as they were changed)");
    command.add_option("--tier", options.tier, "The TextGrid tier of phonemes (default: the one with the most)");
    command.add_flag("--replace-marks", options.replaceMarks,
                     "Let labels, prompts and f0 replace the corrections in the bank");
    addPath(command, "--dictionary", options.dictionary, "Lines of a word and its phonemes, kept in the bank");
    command
        .add_option("--encoding", options.encoding,
                    "Of text that is not Unicode, such as cp932, gbk or cp1252 (default: detected)")
        ->check([](const std::string& name) {
            return isKnownEncoding(name) ? "" : inQuotes(name) + " is no known encoding";
        });
    addLayer(command, options.layer, "The layer to add the takes to (default: main, or the notes of an UTAU bank)");
    addChannel(command, options.channel);
    addMicrophoneNames(command, options.microphones);
    command.add_flag("--dry-run", options.dryRun, "Print what would be imported, and change nothing");
    command.add_flag_callback(
        "--strict", [&options] { options.skipsFaults = false; }, "Import nothing if any line or file is faulty");
    addJobs(command, options.jobs);
    command.callback([values, &a] { importFolder(a.bank, a.importing); });
}

void addExport(CLI::App& app, const std::shared_ptr<ExchangeArguments>& values) {
    ExchangeArguments& a = *values;
    CLI::App& command =
        addCommand(app, "export", "Write the chosen takes as labels, analyses, or a voice for another synthesizer",
                   {"export alto --format htk labels", "export alto --format textgrid --audio for-review",
                    "export alto --format utau --name Alto alto-utau"});
    addBank(command, a.bank);
    addPath(command, "DIR", a.exporting.folder, "Where to write")->required();
    command.add_option("--format", a.exporting.format, "What to write")
        ->required()
        ->check(CLI::IsMember(exportFormatNames()));
    command.add_flag("--audio", a.exporting.withAudio, "Put the recordings beside labels or analyses");
    command.add_option("--microphone", a.exporting.microphone,
                       "Take the audio from this one (default: the one in use)");
    command.add_flag("--breaths", a.exporting.breaths, "Label the breaths that the aligner heard, in place of pauses");
    command.add_option("--name", a.exporting.name, "The singer's name in an UTAU bank (default: the bank's folder)");
    addModels(command, a.exporting.models, "Add these to sdif or csv; part several with commas");
    command.add_flag("--overwrite", a.exporting.overwrite, "Replace files that are already there");
    command.callback([values, &a] {
        if (!a.exporting.models.empty() && a.exporting.format != "sdif" && a.exporting.format != "csv") {
            throw CLI::RequiresError("--with", "--format sdif or csv");
        }
        exportFolder(a.bank, a.exporting);
    });
}

}  // namespace

void addExchangeCommands(CLI::App& app) {
    const auto values = std::make_shared<ExchangeArguments>();
    addImport(app, values);
    addExport(app, values);
}

}  // namespace vocalise::cli
