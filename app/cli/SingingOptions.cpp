#include "app/cli/Commands.h"
#include "app/cli/Options.h"

namespace vocalise::cli {

namespace {

struct SingingArguments {
    Path bank;
    Path file;
    Path output;
    std::string engine = engineNames().front();
    Phrase phrase;
    TransformRequest transforming;
};

void addEngine(CLI::App& command, std::string& engine) {
    command.add_option("--engine", engine, "The synthesis engine")->check(CLI::IsMember(engineNames()));
}

void addSing(CLI::App& app, const std::shared_ptr<SingingArguments>& values) {
    SingingArguments& a = *values;
    CLI::App& command = addCommand(
        app, "sing", "Sing a score or a typed phrase",
        {"sing alto song.cfg -o song.wav", "sing alto --lyrics 'la la la' --notes 'C4 E4 G4:2' -o arpeggio.wav"});
    addBank(command, a.bank);
    CLI::Option* const score = addPath(command, "SCORE", a.file, "An ISiS .cfg score");
    addPath(command, "-o,--output", a.output, "The audio file to write")->required();
    CLI::Option* const lyrics =
        command.add_option("--lyrics", a.phrase.lyrics, "Words, or phonemes in [brackets]")->excludes(score);
    command.add_option("--notes", a.phrase.notes, "One for each vowel: C4, F#3:2 for two beats, _ for a rest")
        ->needs(lyrics);
    command.add_option("--tempo", a.phrase.beatsPerMinute, "Beats a minute (default: 100)")
        ->needs(lyrics)
        ->check(within(1, 1000));
    addEngine(command, a.engine);
    command.callback([values, &a, score, lyrics] {
        if (score->empty() && lyrics->empty()) {
            throw CLI::RequiredError("SCORE or --lyrics");
        }
        sing(a.bank, a.file, a.phrase, a.engine, a.output);
    });
}

void addTransform(CLI::App& app, const std::shared_ptr<SingingArguments>& values) {
    SingingArguments& a = *values;
    CLI::App& command = addCommand(
        app, "transform", "Change the pitch or the speed of one recording",
        {"transform take.wav higher.wav --semitones 3", "transform take.wav slow.wav --stretch 2 --semitones=-1"});
    TransformRequest& request = a.transforming;
    addPath(command, "IN", request.input, "The recording")->required();
    addPath(command, "OUT", request.output, "The audio file to write")->required();
    command.add_option("--semitones", request.options.semitones, "How far to transpose")
        ->check(within(-TransformOptions::widestInterval, TransformOptions::widestInterval));
    command.add_option("--stretch", request.options.stretch, "The new length over the old")
        ->check(within(1 / TransformOptions::largestStretch, TransformOptions::largestStretch));
    addEngine(command, request.engine);
    addChannel(command, request.channel);
    addJobs(command, request.jobs);
    command.callback([values, &request] { transform(request); });
}

}  // namespace

void addSingingCommands(CLI::App& app) {
    const auto values = std::make_shared<SingingArguments>();
    addSing(app, values);
    addTransform(app, values);
}

}  // namespace vocalise::cli
