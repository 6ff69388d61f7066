#include "analysis/Words.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/RecordingCommands.h"
#include "app/cli/Tables.h"
#include "app/workflow/script/PickUps.h"
#include "app/workflow/script/ScriptLines.h"
#include "app/workflow/script/ScriptSources.h"
#include "storage/formats/Text.h"

#include <iostream>

namespace vocalise::cli {

namespace {

void printLines(const Bank& bank, std::span<const ScriptLine> lines, const std::string& what,
                const ScriptDraft& draft = {}) {
    Standings standings = standingsOf(bank, {});
    std::cout << tableRow({"name", "text", "phonemes", "layer", "takes", "skipped", "comment"});
    for (const ScriptLine& line : lines) {
        std::cout << tableRow({line.name, line.prompt.text, joinSymbols(line.prompt.phonemes), line.layer.name,
                               std::to_string(standings[line.name].takes), line.skipped ? "yes" : "no", line.comment},
                              {2});
    }
    const ScriptReport report = reportOn(lines, bank, draft.addOn, draft.vocabulary.get());
    std::cerr << what << ": " << counted(report.prompts, "prompt") << ", about "
              << counted(std::lround(std::ceil(report.seconds / 60)), "minute") << " to record at "
              << formatNumber(paceOf(bank).beatsPerMinute, 0) << " beats a minute.\n";
    if (report.diphones > 0) {
        const std::vector<std::string> gaps = report.gaps();
        std::cerr << "The script and the takes hold " << counted(report.diphones, "diphone") << ". "
                  << (gaps.empty() ? "There are no gaps."
                                   : "Gaps (" + std::to_string(gaps.size()) + "): " + joinSymbols(gaps))
                  << '\n';
    }
}

void addLines(Bank& bank, const ScriptCommand& command) {
    using Kind = ScriptRequest::Kind;
    ScriptRequest request = command.request;
    request.source = request.kind == Kind::Words || request.kind == Kind::AddOn ? command.words : request.source;
    const ScriptDraft draft =
        withProgress([&](const Progress& progress) { return draftScript(bank, request, progress); });
    warn(draft.warnings);
    if (command.dryRun) {
        printLines(bank, named(draft.lines, bank), "To add", draft);
    } else {
        ScriptDraft stored = draft;
        stored.addOn.phones.clear();  // The bank has them from now on.
        printLines(bank, addToScript(bank, draft), "Added", stored);
    }
    if (!draft.addOn.phones.empty()) {
        std::cerr << describe(draft.addOn) << '\n';
    }
}

}  // namespace

void runScript(const ScriptCommand& command) {
    Bank bank = Bank::open(command.bank);
    const bool changesMore =
        !command.guide.empty() || command.tempo > 0 || !command.struck.empty() || command.picksUp || command.reopens;
    if (command.dryRun && changesMore) {
        throw InputError("--dry-run only previews prompts to add; leave out the other changes");
    }
    if (!command.guide.empty()) {
        importGuide(bank, command.guide, command.request.layer);
        std::cerr << "The layer " << inQuotes(command.request.layer.name) << " has its guide track.\n";
    } else if (!command.adds && !command.dryRun && command.request.layer != Layer{}) {
        bank.setLayer(completed(command.request.layer, bank));
    }
    if (command.tempo > 0) {
        writeTempo(bank, command.tempo);
    }
    if (command.adds) {
        addLines(bank, command);
    } else if (!command.struck.empty()) {
        std::vector<std::string> warnings;
        printLines(bank, withProgress([&](const Progress& progress) {
                       return strikeFromScript(bank, command.struck, command.words, progress, &warnings);
                   }),
                   "Added in their place");
        warn(warnings);
    } else if (command.picksUp) {
        printLines(bank, withProgress([&](const Progress& progress) { return planPickUps(bank, progress); }),
                   "Left to record");
    } else {
        if (command.reopens) {
            std::cerr << "Took back " << counted(reopenSkipped(bank), "skipped prompt") << ".\n";
        }
        printLines(bank, readScript(bank), "The script");
    }
}

void runSplit(const Path& bank, const SplitOptions& options) {
    Bank opened = Bank::open(bank);
    const SplitReport report =
        withProgress([&](const Progress& progress) { return splitRecording(opened, options, progress); });
    std::cout << tableRow({"start", "end", "name", "text"});
    for (const SplitReport::Stretch& stretch : report.stretches) {
        std::cout << tableRow(
            {formatNumber(stretch.start, 3), formatNumber(stretch.end, 3), stretch.name, stretch.text});
    }
    warn(report.warnings);
    if (!options.dryRun) {
        std::cerr << "Added " << counted(report.added, "take") << ". Build and check the bank next.\n";
    }
}

}  // namespace vocalise::cli
