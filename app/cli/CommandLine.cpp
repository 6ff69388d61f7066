#include "app/cli/CommandLine.h"

#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/ShellCommands.h"
#include "app/workflow/common/BankLanguage.h"
#include "storage/bank/Mirror.h"
#include "storage/formats/Text.h"

#include <csignal>

namespace vocalise::cli {

namespace {

constexpr int badInput = 1;
constexpr int badUsage = 2;

/// Where the arguments land. Only one command runs, so they share it.
struct Arguments {
    Path bank;
    Path file;
    std::string language;
    int boundaries = 0;
    std::string name;
    OverviewTable table = OverviewTable::Takes;
    BuildOptions building;
    AnalyseRequest analysing;
};

void addNew(CLI::App& app, Arguments& a) {
    CLI::App& command =
        addCommand(app, "new", "Make an empty bank", {"new alto --language fr", "new alto --phones catalan.phones"});
    addBank(command, a.bank);
    CLI::App& sounds = *command.add_option_group("Sounds", "What the voice will sing")->require_option(1);
    sounds.add_option("--language", a.language, "A built-in language")
        ->check(CLI::IsMember(languageCodes(), CLI::ignore_case))
        ->transform(lowerCase);
    addPath(sounds, "--phones", a.file, "A phone set: lines of a symbol and its class");
    command.callback([&a] { newBank(a.bank, a.language, a.file); });
}

void addDemo(CLI::App& app, Arguments& a) {
    CLI::App& command = addCommand(app, "demo", "Make a small French bank of a synthetic voice",
                                   {"demo demo-bank", "sing demo-bank --lyrics 'bonjour madame' -o hello.wav"});
    addBank(command, a.bank);
    command.callback([&a] { demo(a.bank); });
}

void addBuild(CLI::App& app, Arguments& a) {
    CLI::App& command =
        addCommand(app, "build", "Analyse and align whatever is new or stale", {"build alto", "build alto --jobs 4"});
    addBank(command, a.bank);
    addJobs(command, a.building.jobs);
    command.add_flag("--retrain", a.building.retrain, "Learn the voice again, even if little has changed");
    command.callback([&a] { build(a.bank, a.building); });
}

void addCheck(CLI::App& app, Arguments& a) {
    CLI::App& command = addCommand(app, "check", "List faulty takes, doubtful boundaries and missing diphones",
                                   {"check alto", "check alto --json --boundaries 50", "check alto --coverage"});
    addBank(command, a.bank);
    CLI::Option* const json = command.add_flag("--json")->description("Print the findings as JSON, worst first");
    CLI::Option* const boundaries =
        command.add_option("--boundaries", a.boundaries, "Add this many of the least certain boundaries")
            ->check(within(0, 1e9));
    const CLI::Option* const coverage = command.add_flag("--coverage")
                                            ->description("List every missing diphone instead")
                                            ->excludes(json)
                                            ->excludes(boundaries);
    const CLI::Option* const quick =
        command.add_flag("--quick")->description("Measure no descriptors that the bank lacks");
    command.callback([&a, json, coverage, quick] {
        check(a.bank, a.boundaries,
              json->empty() ? (coverage->empty() ? CheckForm::Text : CheckForm::Coverage) : CheckForm::Json,
              quick->empty() && coverage->empty());
    });
}

void addOverview(CLI::App& app, Arguments& a) {
    CLI::App& command =
        addCommand(app, "overview", "Print how the voice held up, or what the bank covers",
                   {"overview alto", "overview alto --table consonants --layer high", "overview alto --unit k-a"});
    addBank(command, a.bank);
    addChoice(command, "--table", a.table,
              {{"takes", OverviewTable::Takes},
               {"diphones", OverviewTable::Diphones},
               {"consonants", OverviewTable::Consonants},
               {"vowels", OverviewTable::Vowels},
               {"instances", OverviewTable::Instances}},
              "What to print (default: takes)");
    command.add_option("--layer", a.name, "Count only this layer");
    const auto unit = std::make_shared<std::string>();
    command.add_option("--unit", *unit, "List the instances of this phoneme or diphone, the least typical first");
    command.callback(
        [&a, unit] { overview(a.bank, a.name, unit->empty() ? a.table : OverviewTable::Instances, *unit); });
}

void addAnalyse(CLI::App& app, Arguments& a) {
    CLI::App& command = addCommand(app, "analyse", "Analyse one recording",
                                   {"analyse take.wav --csv take.csv --gci closures.txt",
                                    "analyse vowel.wav --sdif vowel.sdif --envelope multi-frame",
                                    "analyse vowel.wav --csv vowel.csv --with descriptors,glottis"});
    AnalyseRequest& request = a.analysing;
    command.alias("analyze");
    addPath(command, "AUDIO", request.audio, "The recording")->required();
    addPath(command, "--csv", request.csv, "Write f0, confidence, VUF, Rd and loudness every 5 ms");
    addPath(command, "--gci", request.closures, "Write the glottal closures, one time a line");
    addPath(command, "--sdif", request.sdif, "Write the complete analysis, with envelopes and noise");
    addPath(command, "--formants", request.formants, "Write five formants and their bandwidths every 5 ms");
    addPath(command, "--noise", request.noise, "Write the noise component as audio");
    addChoice(command, "--envelope", request.envelope,
              {{"true", EnvelopeMethod::True},
               {"all-pole", EnvelopeMethod::AllPole},
               {"multi-frame", EnvelopeMethod::MultiFrame}},
              "The envelope that --sdif holds (default: true)");
    addModels(command, request.models, "Add these to --csv and --sdif; part several with commas");
    addChannel(command, request.channel);
    addJobs(command, request.jobs);
    command.callback([&request] {
        if (!request.models.empty() && request.csv.empty() && request.sdif.empty()) {
            throw CLI::RequiresError("--with", "--csv or --sdif");
        }
        analyse(request);
    });
}

/// Mirrors whatever the command has changed in its bank, even if it failed part of the way.
void mirrorBankOf(const CLI::App& app) {
    const CLI::App* command = &app;
    while (!command->get_subcommands().empty()) {
        command = command->get_subcommands().front();
    }
    const CLI::Option* const folder = command->get_option_no_throw("BANK");
    const CLI::Option* const dryRun = command->get_option_no_throw("--dry-run");
    if (folder == nullptr || folder->empty() || (dryRun != nullptr && !dryRun->empty())) {
        return;
    }
    std::optional<Bank> bank;
    try {
        bank = Bank::open(toPath(folder->results().front()));
        updateMirror(*bank);
    } catch (const std::exception& error) {
        if (bank) {  // Otherwise the command has said why the bank cannot be opened.
            warn({"the latest changes are in the bank, but not in its backups: " + messageOf(error)});
        }
    }
}

}  // namespace

int run(const std::vector<std::string>& arguments) {
    CLI::App app("Vocalise builds singing-voice databases, and sings with them.", "vocalise");
    app.set_version_flag("--version", "vocalise " VOCALISE_VERSION);
    app.require_subcommand(0, 1);
    Arguments values;
    addNew(app, values);
    addDemo(app, values);
    addPronounceCommand(app);
    addRecordingCommands(app);
    addExchangeCommands(app);
    addMergeCommand(app);
    addBuild(app, values);
    addCheck(app, values);
    addTakeCommands(app);
    addOverview(app, values);
    addAnalyse(app, values);
    addSingingCommands(app);
    addPlayCommand(app);
    addStyleCommands(app);
    addUpkeepCommands(app);
    addShellCommands(app);
    // These commands work in parallel too, in steps that take no number of threads.
    for (const char* name : {"demo", "script", "record", "split", "export", "check", "takes", "edit", "sing"}) {
        addJobs(*app.get_subcommand(name));
    }
    app.footer("Examples:\n"
               "  vocalise new alto --language fr\n"
               "  vocalise import alto recordings --prompts prompts.tsv\n"
               "  vocalise build alto\n"
               "  vocalise sing alto song.cfg -o song.wav\n\n"
               "Each command has its own --help. vocalise-studio does the same in a window.");
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
        if (app.get_subcommands().empty()) {
            std::cerr << app.help();
            return badUsage;
        }
        if (!std::cout.flush()) {
            throw InputError("the results could not be written in full; is the disk full?");
        }
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : badUsage;
    } catch (const Cancelled&) {
        mirrorBankOf(app);
        std::raise(SIGINT);  // so that a shell script stops too
        return badInput;
    } catch (const std::exception& error) {
        std::cerr << "vocalise: " << messageOf(error) << '\n';
        mirrorBankOf(app);
        return badInput;
    }
    mirrorBankOf(app);
    return 0;
}

}  // namespace vocalise::cli
