#include "app/cli/Options.h"
#include "app/cli/RecordingCommands.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "recording/language/Language.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/Text.h"

namespace vocalise::cli {

namespace {

void addScriptKinds(CLI::App& command, ScriptCommand& script) {
    using Kind = ScriptRequest::Kind;
    CLI::App& kinds = *command.add_option_group("Prompts", "What to do; with none of these, the script is printed")
                           ->require_option(0, 1);
    const auto adding = [&script](CLI::Option* option, Kind kind) {
        return option->each([&script, kind](const std::string&) {
            script.request.kind = kind;
            script.adds = true;
        });
    };
    adding(kinds.add_flag("--words")->description("Add words that cover every diphone"), Kind::Words);
    adding(addPath(kinds, "--sentences", script.request.source,
                   "Add sentences of this text, the commonest diphones first"),
           Kind::Sentences);
    adding(kinds.add_flag("--syllables")->description("Add a systematic list of syllables"), Kind::Syllables);
    const auto setPitches = [&script](const std::vector<std::string>& notes) {
        for (const std::string& note : notes) {
            script.request.pitches.push_back(parsePitch(note).value());
        }
    };
    adding(kinds
               .add_option_function<std::vector<std::string>>("--vowels", setPitches,
                                                              "Add held vowels on these notes, such as C4,G4")
               ->delimiter(',')
               ->allow_extra_args(false)
               ->check(singableNote()),
           Kind::Vowels);
    adding(addPath(kinds, "--list", script.request.source, "Add a recording list, or a prompt table"), Kind::List);
    adding(kinds.add_option("--copy", script.request.copyFrom, "Add this layer's prompts again, to another layer"),
           Kind::Copy);
    const auto setAddOn = [&script](const std::string& source) {
        if (std::ranges::count(languageCodes(), lowerCase(source)) > 0) {
            script.request.language = lowerCase(source);
        } else {
            script.request.phonemes = toPath(source);
        }
    };
    adding(kinds
               .add_option_function<std::string>("--add-on", setAddOn,
                                                 "Add the phonemes of a language (" +
                                                     joinSymbols(languageCodes(), ", ") +
                                                     ") or of a phone-set file, and prompts for their diphones")
               ->type_name("CODE|FILE"),
           Kind::AddOn);
    kinds.add_option("--strike", script.struck, "Replace the prompts that have this word")->allow_extra_args(false);
    kinds.add_flag("--pick-up", script.picksUp, "Leave only the fewest prompts that fill what is missing or faulty");
    kinds.add_flag("--reopen", script.reopens, "Take back every skipped prompt");
}

void addScript(CLI::App& app) {
    CLI::App& command = addCommand(app, "script", "Write or print what is to be recorded",
                                   {"script alto --words --pitch D4", "script alto --strike parking",
                                    "script alto --vowels B3,F4,D5 --dynamics pp,mf,ff",
                                    "script alto --list reclist.txt --guide guide-D4.wav --pitch D4",
                                    "script alto --copy main --layer high --pitch A4", "script alto --add-on en",
                                    "script alto --pick-up"});
    const auto script = std::make_shared<ScriptCommand>();
    ScriptRequest& request = script->request;
    addBank(command, script->bank);
    addScriptKinds(command, *script);
    addPath(command, "--word-list", script->words,
            "For --words, --add-on and --strike: your own words, with their phonemes if need be");
    command.add_option("--count", request.count, "For --sentences: the most to add")->check(within(1, 1e6));
    command.add_option("--dynamics", request.dynamics, "For --vowels, such as pp,mf,ff (default: mf)")
        ->delimiter(',')
        ->allow_extra_args(false);
    addPath(command, "--comments", request.comments, "For --list (default: OREMO-comment.txt beside it)");
    addLayer(command, request.layer, "The layer to add the prompts or the guide to (default: main)");
    addPath(command, "--guide", script->guide, "A guide track for the layer, with its timing in a .txt beside it");
    command.add_option("--tempo", script->tempo, "The beats a minute to record at")->check(within(20, 300));
    command.add_flag("--dry-run", script->dryRun, "Print the prompts that would be added, and change nothing");
    command.callback([script] { runScript(*script); });
}

/// Reads items such as "2" and "2=room".
std::vector<InputChannel> inputChannelsOf(std::span<const std::string> items) {
    constexpr int highest = 1024;
    std::vector<InputChannel> channels;
    std::vector<std::string> labels;
    try {
        for (const std::string& item : items) {
            const std::size_t sign = std::min(item.find('='), item.size());
            const double number = parseNumber(item.substr(0, sign)).value_or(0);
            if (number < 1 || number > highest || number != std::floor(number)) {
                throw InputError(inQuotes(item.substr(0, sign)) + " is not a number from 1 to " +
                                 std::to_string(highest));
            }
            const InputChannel channel{static_cast<int>(number) - 1,
                                       composed(trimmed(item.substr(std::min(sign + 1, item.size()))))};
            if (std::ranges::count(channels, channel.index, &InputChannel::index) > 0) {
                throw InputError("channel " + std::to_string(channel.index + 1) + " is given twice");
            }
            channels.push_back(channel);
            labels.push_back(channel.label());
        }
        if (tidyMicrophoneNames(labels).empty()) {
            throw InputError("give a channel's number");
        }
        limits::channels.require(channels.size());
    } catch (const InputError& error) {
        throw CLI::ValidationError("--channel", error.what());
    }
    return channels;
}

void addRecord(CLI::App& app) {
    CLI::App& command = addCommand(app, "record", "Record the script from a microphone, with a verdict on each take",
                                   {"record alto", "record alto --flow beat --guide metronome",
                                    "record alto --device usb --channel 2 --rate 96000",
                                    "record alto --channel 1=close,2=room", "record --devices"});
    const auto record = std::make_shared<RecordCommand>();
    SessionOptions& options = record->session;
    CLI::Option* const bank = addPath(command, "BANK", record->bank, "The bank's folder");
    const CLI::Option* const devices =
        command.add_flag("--devices")->description("List the microphones instead")->excludes(bank);
    command.add_option("--device", record->input.device, "Part of a microphone's name (default: the system's)");
    command
        .add_option_function<std::vector<std::string>>(
            "--channel",
            [&input = record->input](const std::vector<std::string>& items) {
                input.channels = inputChannelsOf(items);
            },
            "Its channels, the main one first, each with a name if you like: 1=close,2=room (default: 1)")
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_option("--rate", record->input.rate, "In Hz (default: the device's own)")
        ->check(within(lowestSampleRate, highestSampleRate));
    command.add_option("--bits", options.bits, "32 is floating point (default: 24)")
        ->check(CLI::IsMember({16, 24, 32}));
    addChoice(command, "--flow", options.flow, {{"key", Flow::Key}, {"beat", Flow::Beat}, {"silence", Flow::Silence}},
              "What ends a take (default: key)");
    addChoice(command, "--guide", options.guide.guide,
              {{"none", Guide::None},
               {"tone", Guide::Tone},
               {"metronome", Guide::Metronome},
               {"track", Guide::Track},
               {"imitate", Guide::Imitation}},
              "What the singer hears (default: tone)");
    addPath(command, "--example", options.guide.example, "The bank to imitate (default: this one)");
    command.add_option("--count-in", options.guide.pace.countIn, "Beats before each take (default: 2)")
        ->check(within(0, 16));
    command.callback([record, bank, devices] {
        if (bank->empty() && devices->empty()) {
            throw CLI::RequiredError("BANK");
        }
        devices->empty() ? runRecord(*record) : listMicrophones();
    });
}

void addSplit(CLI::App& app) {
    CLI::App& command = addCommand(app, "split", "Cut a long recording into takes of the script",
                                   {"split alto session.wav --dry-run", "split alto second-day.wav --from word-301"});
    const auto bank = std::make_shared<Path>();
    const auto options = std::make_shared<SplitOptions>();
    addBank(command, *bank);
    addPath(command, "AUDIO", options->audio, "The prompts sung in order, with pauses between them")->required();
    command.add_option("--layer", options->layer, "Match only this layer's prompts");
    command.add_option("--from", options->from, "The name of its first prompt (default: the first with no take)");
    command.add_option("--pause", options->pauseSeconds, "The shortest pause between takes, in seconds (default: 0.6)")
        ->check(within(0.2, 10));
    addChannel(command, options->channel);
    addMicrophoneNames(command, options->microphones);
    command.add_flag("--dry-run", options->dryRun, "Print the takes that would be added, and change nothing");
    command.callback([bank, options] { runSplit(*bank, *options); });
}

}  // namespace

void addRecordingCommands(CLI::App& app) {
    addScript(app);
    addRecord(app);
    addSplit(app);
}

}  // namespace vocalise::cli
