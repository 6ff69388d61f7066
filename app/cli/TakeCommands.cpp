#include "analysis/Words.h"
#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/ProgressBar.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/upkeep/MicrophoneChoice.h"
#include "app/workflow/upkeep/ReplaceAudio.h"
#include "storage/bank/Bin.h"
#include "storage/formats/NoteList.h"
#include "storage/formats/Text.h"

#include <iostream>

namespace vocalise::cli {

namespace {

struct MicrophoneArguments {
    std::vector<std::string> names;
    std::optional<std::string> chosen;

    [[nodiscard]] bool areGiven() const { return !names.empty() || chosen; }

    /// Adds --microphones and --microphone, and returns them.
    std::array<CLI::Option*, 2> addTo(CLI::App& command) {
        return {
            addMicrophoneNames(command, names),
            command.add_option("--microphone", chosen, "Analyse, sing from and export this one, by name or number")};
    }

    void apply(BankLayout& layout, std::span<const TakeId> takes, Consequences& consequences) const {
        if (!names.empty()) {
            std::ranges::copy(nameMicrophones(layout, takes, names), std::back_inserter(consequences));
        }
        if (chosen) {
            std::ranges::copy(chooseMicrophone(layout, takes, *chosen), std::back_inserter(consequences));
        }
    }
};

struct EditArguments {
    Path bank;
    std::vector<std::string> takes;
    TakeEdit corrections;
    bool removes = false;
    bool restores = false;
    std::optional<std::string> layer;
    std::optional<std::string> newName;
    Path audio;
    MicrophoneArguments microphones;

    [[nodiscard]] bool rearranges() const { return removes || restores || layer || newName || microphones.areGiven(); }
};

struct TakesArguments {
    Path bank;
    TakeId chosen = 0;
    std::string search;
    bool describes = false;
    bool listsBin = false;
    bool emptiesBin = false;
};

struct LayersArguments {
    Path bank;
    std::vector<std::string> layers;
    std::optional<std::string> newName;
    std::optional<std::string> mergedInto;
    std::optional<std::string> pitch;
    std::optional<std::string> dynamic;
    std::optional<std::string> colour;
    MicrophoneArguments microphones;
};

std::vector<TakeId> idsOf(std::span<const Take> takes) {
    std::vector<TakeId> ids;
    std::ranges::transform(takes, std::back_inserter(ids), &Take::id);
    return ids;
}

/// Edits the bank's layout and stores it, all or not at all. It says what else had to change.
void rearrange(Bank& bank, const std::function<void(BankLayout&, Consequences&)>& edit) {
    Transaction transaction(bank.database());
    const BankLayout before = readLayout(bank);
    BankLayout after = before;
    Consequences consequences;
    naming(toText(bank.folder()), [&] { edit(after, consequences); });
    storeLayout(bank, before, after);
    transaction.commit();
    for (const std::string& sentence : consequences) {
        std::cerr << "note: " << sentence << '\n';
    }
}

void rearrangeTakes(Bank& bank, const std::vector<TakeId>& ids, const EditArguments& a) {
    if (a.microphones.areGiven()) {
        noteMicrophones(bank);
    }
    rearrange(bank, [&](BankLayout& layout, Consequences& consequences) {
        const auto note = [&](const Consequences& more) { std::ranges::copy(more, std::back_inserter(consequences)); };
        if (a.removes || a.restores) {
            note(a.removes ? removeTakes(layout, ids) : restoreTakes(layout, ids));
        }
        if (a.layer) {
            note(moveTakes(layout, ids, *a.layer));
        }
        if (a.newName) {
            note(renameTakes(layout, ids, *a.newName));
        }
        a.microphones.apply(layout, ids, consequences);
    });
}

void runReplaceAudio(Bank& bank, const std::vector<Take>& takes, const Path& audio) {
    const ReplaceReport report =
        withProgress([&](const Progress& progress) { return replaceAudio(bank, takes, audio, progress); });
    warn(report.warnings);
    if (report.putBack > 0) {
        std::cout << "Put back " << counted(report.putBack, "recording") << " that the bank had lost.\n";
    }
    if (!report.newTakes.empty()) {
        std::cout << "Replaced the audio of " << counted(report.newTakes.size(), "take")
                  << ". What it replaced is in the bin. Build the bank to analyse it.\n";
    }
}

void runEdit(const EditArguments& a) {
    Bank bank = Bank::open(a.bank);
    const std::vector<Take> takes = takesNamed(bank, a.takes, a.restores ? Among::Bin : Among::Bank);
    if (!a.audio.empty()) {
        runReplaceAudio(bank, takes, a.audio);
        return;
    }
    if (a.corrections == TakeEdit{} && !a.rearranges()) {
        if (takes.size() > 1) {
            throw CLI::ValidationError("TAKE", "name one take to print its marks, or say what to change in these");
        }
        std::cout << markTable(bank, takes.front());
        return;
    }
    if (a.rearranges()) {
        rearrangeTakes(bank, idsOf(takes), a);
    }
    std::vector<std::string> faults;
    for (const TakeId id : idsOf(takes)) {
        const Take take = bank.take(id);
        try {
            if (a.corrections != TakeEdit{}) {
                warn(withProgress(
                    [&](const Progress& progress) { return editTake(bank, take, a.corrections, progress); }));
            }
            std::cout << (a.removes ? "Removed" : (a.restores ? "Restored" : "Edited")) << " take " << id << ", "
                      << take.name << (a.removes ? ", to the bin" : "")
                      << (a.layer ? ", now in the layer " + take.layer.name : "") << ".\n";
        } catch (const InputError& error) {
            faults.push_back((takes.size() > 1 ? take.name + ": " : "") + error.what());
        }
    }
    if (!faults.empty()) {
        throw InputError(joinSymbols(faults, "\n"));
    }
}

void runBin(const TakesArguments& a) {
    Bank bank = Bank::open(a.bank);
    const std::vector<Take> takes = takesInBin(bank);
    if (a.emptiesBin) {
        std::cout << "Deleted " << counted(deleteFromBin(bank, idsOf(takes)), "take") << " for good.\n";
        return;
    }
    std::cout << tableRow({"id", "name", "layer", "seconds"});
    for (const Take& take : takes) {
        std::cout << tableRow({std::to_string(take.id), take.name, take.layer.name, formatNumber(take.seconds(), 3)});
    }
}

void printLayers(const BankLayout& layout) {
    std::cout << tableRow({"name", "pitch", "dynamic", "colour", "takes", "prompts"});
    for (const auto& [id, layer] : layout.layers) {
        const auto takes = std::ranges::count_if(
            layout.takes, [own = id](const auto& take) { return take.second.layer == own && !take.second.isInBin(); });
        const auto lines =
            std::ranges::count_if(layout.lines, [own = id](const auto& line) { return line.second.layer == own; });
        std::cout << tableRow({layer.name, layer.pitch ? noteName(*layer.pitch) : "", layer.dynamic, layer.colour,
                               std::to_string(takes), std::to_string(lines)});
    }
}

void runLayers(const LayersArguments& a) {
    Bank bank = Bank::open(a.bank);
    if (a.microphones.areGiven()) {
        noteMicrophones(bank);
    }
    if (!a.layers.empty()) {
        rearrange(bank, [&](BankLayout& layout, Consequences& consequences) {
            for (const std::string& name : a.layers) {
                const LayerId id = layerNamed(layout, name);
                const Layer old = layout.layers.at(id);
                a.microphones.apply(layout, takesOfLayer(layout, id), consequences);
                if (a.mergedInto) {
                    std::ranges::copy(mergeLayer(layout, id, layerNamed(layout, *a.mergedInto)),
                                      std::back_inserter(consequences));
                } else {
                    describeLayer(layout, id,
                                  {a.newName.value_or(old.name), a.pitch ? parsePitch(*a.pitch) : old.pitch,
                                   composed(a.dynamic.value_or(old.dynamic)), composed(a.colour.value_or(old.colour))});
                }
            }
        });
    }
    printLayers(readLayout(bank));
}

void addTakes(CLI::App& app) {
    const auto a = std::make_shared<TakesArguments>();
    CLI::App& command =
        addCommand(app, "takes", "List a bank's takes, choose one, or empty the bin",
                   {"takes alto", "takes alto --search k-a", "takes alto --choose 12", "takes alto --bin"});
    addBank(command, a->bank);
    CLI::Option* const choice =
        command.add_option("--choose", a->chosen, "Make the take with this id the chosen one of its prompt");
    CLI::Option* const search =
        command.add_option("--search", a->search, "Words, diphones such as k-a, or phonemes in [brackets]")
            ->excludes(choice);
    CLI::Option* const described =
        command.add_flag("--descriptors", a->describes, "Add jitter, vibrato, breathiness and the like")
            ->excludes(choice);
    CLI::Option* const bin = command.add_flag("--bin", a->listsBin, "List the takes that have been removed")
                                 ->excludes(choice, search, described);
    command.add_flag("--empty-bin", a->emptiesBin, "Delete the removed takes and their recordings for good")
        ->excludes(choice, search, described, bin);
    command.callback([a, choice] {
        if (a->listsBin || a->emptiesBin) {
            runBin(*a);
        } else {
            choice->empty() ? listTakes(a->bank, a->search, a->describes) : choose(a->bank, a->chosen);
        }
    });
}

void addFindingKinds(CLI::App& command, const std::string& name, std::set<FindingKind>& kinds,
                     const std::string& help) {
    std::vector<std::string> names;
    for (int kind = 0; kind < findingKindCount; ++kind) {
        names.emplace_back(nameOf(static_cast<FindingKind>(kind)));
    }
    std::erase(names, nameOf(FindingKind::Boundary));
    std::erase(names, nameOf(FindingKind::Conflict));
    const auto add = [&kinds](const std::vector<std::string>& given) {
        for (const std::string& own : given) {
            kinds.insert(findingKindNamed(own).value());
        }
    };
    command.add_option_function<std::vector<std::string>>(name, add, help)
        ->check(CLI::IsMember(names))
        ->allow_extra_args(false);
}

void addCorrections(CLI::App& command, TakeEdit& changes) {
    command.add_flag_function(
        "--done,!--not-done", [&changes](std::int64_t count) { changes.done = count > 0; },
        "Its marks are right: builds keep them, and learn from them");
    command.add_flag_function(
        "--star,!--no-star", [&changes](std::int64_t count) { changes.starred = count > 0; }, "Star it");
    command.add_option_function<std::string>(
        "--note", [&changes](const std::string& text) { changes.note = text; }, "Write its note");
    addFindingKinds(command, "--accept", changes.accept, "Stop listing this kind of finding for it");
    addFindingKinds(command, "--reopen", changes.reopen, "List that kind again");
    addChoice<std::optional<Version>>(command, "--settle", changes.settle,
                                      {{"ours", Version::Ours}, {"theirs", Version::Theirs}},
                                      "Settle its conflicts for this bank's version, or for the other's");
    command.add_option("--text", changes.text, "Change what it says, and realign");
    command.add_option("--phonemes", changes.phonemes, "Change its phonemes, and realign");
    command.add_flag("--realign", changes.realign, "Place the machine's marks again");
    CLI::Option* const octave =
        command.add_option("--octave", changes.octaves, "Shift f0 by so many octaves")->check(within(-3, 3));
    CLI::Option* const unvoice = command.add_flag("--unvoice", changes.unvoice, "Remove f0")->excludes(octave);
    command.add_flag("--restore-f0", changes.restorePitch, "Go back to the measured f0")->excludes(octave, unvoice);
    command.add_option("--from", changes.from, "Where to start correcting f0, realigning or settling, in seconds")
        ->check(within(0, 1e6));
    command.add_option("--to", changes.to, "Where to stop")->check(within(0, 1e6));
}

void addEdit(CLI::App& app) {
    const auto a = std::make_shared<EditArguments>();
    CLI::App& command =
        addCommand(app, "edit", "Correct, move, rename or remove takes, or print the marks of one",
                   {"edit alto take07", "edit alto take07 --text 'mon ami' --done",
                    "edit alto take07 --octave=-1 --from 1.2 --to 1.5",
                    "edit alto 12 --accept noise --note 'a car, between the words'", "edit alto take07 take08 --remove",
                    "edit alto 'high*' --layer high --rename 'A4-{n}'", "edit alto '*' --microphone room"});
    addBank(command, a->bank);
    command.add_option("TAKE", a->takes, "The names or ids of takes; * stands for any part of a name")->required();
    addCorrections(command, a->corrections);
    CLI::Option* const remove = command.add_flag("--remove", a->removes, "Put it in the bin");
    command.add_flag("--restore", a->restores, "Take it out of the bin again")->excludes(remove);
    command.add_option("--layer", a->layer, "Move it to this layer, which may be new")->excludes(remove);
    command.add_option("--rename", a->newName, "Rename it; {name} stands for the old name, and {n} counts the takes")
        ->excludes(remove);
    for (CLI::Option* option : a->microphones.addTo(command)) {
        option->excludes(remove);
    }
    addPath(command, "--replace-audio", a->audio,
            "Give it another recording: a file, or a folder of files named after the takes");
    command.callback([a] {
        if (!a->audio.empty() && (a->rearranges() || a->corrections != TakeEdit{})) {
            throw CLI::ExcludesError("--replace-audio", "every other change");
        }
        runEdit(*a);
    });
}

void addLayers(CLI::App& app) {
    const auto a = std::make_shared<LayersArguments>();
    CLI::App& command = addCommand(
        app, "layers", "List a bank's layers, or rename, describe or merge them",
        {"layers alto", "layers alto main --rename low --pitch D4", "layers alto monday tuesday --merge-into low"});
    addBank(command, a->bank);
    CLI::Option* const layers = command.add_option("LAYER", a->layers, "The layers to change");
    CLI::Option* const merge =
        command
            .add_option("--merge-into", a->mergedInto, "Move their takes and prompts to this layer, and remove them")
            ->needs(layers);
    const CLI::Validator note = singableNote();
    for (CLI::Option* option :
         {command.add_option("--rename", a->newName, "Give it another name"),
          command.add_option("--pitch", a->pitch, "Its note, such as D4, or none")
              ->check([note](const std::string& text) { return text == "none" ? "" : note(text); }),
          command.add_option("--dynamic", a->dynamic, "Its dynamic, such as mf"),
          command.add_option("--colour", a->colour, "Its colour, such as breathy")}) {
        option->needs(layers)->excludes(merge);
    }
    for (CLI::Option* option : a->microphones.addTo(command)) {
        option->needs(layers);
    }
    command.callback([a] { runLayers(*a); });
}

}  // namespace

void addTakeCommands(CLI::App& app) {
    addTakes(app);
    addEdit(app);
    addLayers(app);
}

}  // namespace vocalise::cli
