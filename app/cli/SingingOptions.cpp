#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/SingCommands.h"
#include "storage/formats/Encodings.h"

namespace vocalise::cli {

namespace {

template <typename Name>
void addEngine(CLI::App& command, Name& engine) {
    command.add_option("--engine", engine, "The synthesis engine (default: pan)")->check(CLI::IsMember(engineNames()));
}

/// Adds an option for an enumeration. `names` must be in the order of its values.
template <typename Value>
void addNamed(CLI::App& command, const std::string& name, std::optional<Value>& value,
              std::span<const char* const> names, const std::string& help) {
    std::map<std::string, std::optional<Value>> choices;
    for (const char* own : names) {
        choices.emplace(own, static_cast<Value>(choices.size()));
    }
    addChoice(command, name, value, choices, help);
}

/// Adds the options that say what to sing, and returns those of which one must be given.
std::vector<const CLI::Option*> addMusic(CLI::App& command, SingCommand& a) {
    CLI::Option* const score =
        addPath(command, "SCORE", a.score, "A MusicXML, .mxl, MIDI, UST, USTX or ISiS .cfg file");
    command.add_option("--part", a.choice.part, "The score's part, by name or number (default: the first with lyrics)")
        ->needs(score);
    command.add_option("--verse", a.choice.verse, "The verse to start with")->needs(score)->check(within(1, 1000));
    command.add_option("--encoding", a.choice.encoding, "The score's, such as CP932 or GBK, if it is not Unicode")
        ->needs(score)
        ->check([](const std::string& name) { return isKnownEncoding(name) ? "" : "there is no such encoding"; });
    CLI::Option* const saved =
        command.add_option("--phrase", a.saved, "A phrase that is saved in the bank")->excludes(score);
    CLI::Option* const lyrics =
        command.add_option("--lyrics", a.typed.lyrics, "Words, or phonemes in [brackets]; they replace a score's own");
    command.add_option("--notes", a.typed.notes, "One for each vowel: C4, F#3:2 for two beats, _ for a rest")
        ->needs(lyrics)
        ->excludes(score, saved);
    command.add_option("--tempo", a.tempo, "Beats a minute (default: the score's, or 100)")
        ->check(within(Tempo::slowest, Tempo::fastest));
    command.add_option("--semitones", a.semitones, "How far to transpose")->check(within(-48, 48));
    return {score, saved, lyrics};
}

void addExpression(CLI::App& command, SingCommand& a) {
    CLI::Option* const style =
        addPath(command, "--style", a.style, "A style that style learn has made, or one that the bank keeps");
    CLI::Option* const expression = command
                                        .add_option("--expression", a.expression,
                                                    "What f0 and dynamics are made of (default: the style's templates)")
                                        ->check(CLI::IsMember({"rules", styleMethodNames[0], styleMethodNames[1]}));
    CLI::Option* const variation =
        command.add_option("--variation", a.variation, "Other templates; 0 is the most typical")
            ->check(within(0, StyleChoice::lastVariation));
    CLI::Option* const follow = addPath(command, "--follow", a.follow,
                                        "Sing with the timing, pitch and dynamics of this recording of the words")
                                    ->excludes(style, expression, variation, command.get_option("--notes"));
    CLI::Option* const speech =
        addPath(command, "--speech", a.speech, "Sing in the voice of this recording, in which the words are spoken")
            ->excludes(follow);
    command.add_flag("--no-speech", a.usesBanksVoice, "Sing a saved phrase in the bank's voice again")
        ->excludes(speech);
}

void addSing(CLI::App& app) {
    const auto a = std::make_shared<SingCommand>();
    CLI::App& command =
        addCommand(app, "sing", "Sing a score, a saved phrase or a typed one",
                   {"sing alto song.musicxml -o song.wav --part Alto --verse 2",
                    "sing alto --lyrics 'la la la' --notes 'C4 E4 G4:2' -o arpeggio.wav --save arpeggio",
                    "sing alto --phrase arpeggio -o arpeggio.wav --engine svp --units units.tsv",
                    "sing alto --phrase arpeggio -o arpeggio.wav --dynamic 1-2=pp --layer 3=breathy",
                    "sing alto song.musicxml -o song.wav --style alto.json --preset soft --growl 0:0,8:0,9:1",
                    "sing alto --follow me.wav --lyrics 'au clair de la lu-ne' -o alto.wav --morph 0.3"});
    addBank(command, a->bank);
    const std::vector<const CLI::Option*> sources = addMusic(command, *a);
    addPath(command, "-o,--output", a->output, "The audio file to write")->required();
    addEngine(command, a->engine);
    addNamed(command, "--fitting", a->fitting, fittingNames, "How units are fitted to long notes (default: sustain)");
    addNamed(command, "--unit-cost", a->unitCost, unitCostNames,
             "Choose units by their sound, or by their neighbours (default: spectral)");
    addNamed(command, "--joins", a->joining, joiningNames,
             "Mix envelopes at a join, or slide formants (default: envelope)");
    command.add_option("--articulation", a->articulation, "Below 1 is sharper, above 1 smoother")
        ->check(within(FittingOptions::sharpestArticulation, FittingOptions::slowestArticulation));
    command
        .add_option("--dynamic", a->dynamics, "Sing at this dynamic, from ppp to fff; 3=pp or 3-8=pp for those notes")
        ->allow_extra_args(false);
    command.add_option("--layer", a->layers, "Sing from this layer or colour; 3=NAME or 3-8=NAME for those notes")
        ->allow_extra_args(false);
    command.add_option("--pin", a->pins, "Use this unit wherever it fits; NOTE=UNIT for one note only")
        ->allow_extra_args(false);
    addPath(command, "--units", a->units, "Write a table of the units that were used, and the roughness of each join");
    command.add_option("--save", a->saveAs, "Keep it in the bank as a phrase of this name")
        ->check([](const std::string& name) { return name.empty() ? "a phrase needs a name" : ""; });
    addExpression(command, *a);
    addEffects(command, a->effects, true);
    command.callback([a, sources] {
        if (std::ranges::all_of(sources, &CLI::Option::empty)) {
            throw CLI::RequiredError("SCORE, --phrase or --lyrics");
        }
        runSing(*a);
    });
}

void addPhrases(CLI::App& app) {
    const auto a = std::make_shared<PhrasesCommand>();
    CLI::App& command = addCommand(app, "phrases", "List a bank's saved phrases, or ban a unit from all its singing",
                                   {"phrases alto", "phrases alto --remove arpeggio", "phrases alto --ban 12:k-a:1"});
    addBank(command, a->bank);
    command.add_option("--remove", a->removed, "Delete a phrase")->allow_extra_args(false);
    command.add_option("--ban", a->banned, "Stop using a unit, as sing --units names it")->allow_extra_args(false);
    command.add_option("--allow", a->allowed, "Lift a ban")->allow_extra_args(false);
    command.add_flag("--bans", a->listsBans, "List the banned units instead");
    command.callback([a] { runPhrases(*a); });
}

void addTransform(CLI::App& app) {
    const auto values = std::make_shared<TransformRequest>();
    CLI::App& command = addCommand(app, "transform", "Change the pitch, the speed or the colour of one recording",
                                   {"transform take.wav higher.wav --semitones 3",
                                    "transform take.wav slow.wav --stretch 2 --semitones=-1",
                                    "transform take.wav duet.wav --preset breathy --harmony 4 --scale 'G major'"});
    TransformRequest& request = *values;
    addPath(command, "IN", request.input, "The recording")->required();
    addPath(command, "OUT", request.output, "The audio file to write")->required();
    command.add_option("--semitones", request.options.semitones, "How far to transpose")
        ->check(within(-TransformOptions::widestInterval, TransformOptions::widestInterval));
    command.add_option("--stretch", request.options.stretch, "The new length over the old")
        ->check(within(1 / TransformOptions::largestStretch, TransformOptions::largestStretch));
    addEngine(command, request.engine);
    addChannel(command, request.channel);
    addJobs(command, request.jobs);
    const auto effects = std::make_shared<EffectArguments>();
    addEffects(command, *effects, false);
    command.callback([values, effects] {
        requireDistinct(effects->pulses, "recording", {values->output});
        values->effects = effects->over({});
        transform(*values);
    });
}

}  // namespace

void addSingingCommands(CLI::App& app) {
    addSing(app);
    addPhrases(app);
    addTransform(app);
}

}  // namespace vocalise::cli
