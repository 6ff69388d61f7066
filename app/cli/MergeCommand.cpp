#include "app/cli/Options.h"
#include "app/cli/ProgressBar.h"
#include "app/cli/Tables.h"
#include "app/workflow/merge/Merge.h"
#include "storage/formats/Text.h"

#include <iostream>

namespace vocalise::cli {

namespace {

struct MergeArguments {
    Path bank;
    Path other;
    bool dryRun = false;
};

std::string agreementTable(std::span<const Agreement> rows) {
    constexpr std::array kinds{"boundary", "stable_start", "cut", "stable_end"};
    std::string table = tableRow({"first", "second", "kind", "marks", "within_20ms", "mean_ms", "median_ms"});
    for (const Agreement& own : rows) {
        table += tableRow({own.first, own.second, own.kind ? kinds[static_cast<std::size_t>(*own.kind)] : "all",
                           std::to_string(own.marks), formatNumber(100 * own.within20Ms, 1) + '%',
                           formatNumber(1000 * own.meanSeconds, 1), formatNumber(1000 * own.medianSeconds, 1)});
    }
    return table;
}

void runMerge(const MergeArguments& a) {
    const MergeReport report =
        withProgress([&](const Progress& progress) { return mergeBanks(a.bank, a.other, a.dryRun, progress); });
    warn(report.warnings);
    for (const MergedTake& take : report.takes) {
        std::cout << take.name << ": " << take.summary() << '\n';
    }
    std::cout << (a.dryRun && report.changesAnything() ? "This is a dry run. " : "") << report.summary() << '\n';
    if (!report.backup.empty()) {
        std::cout << "The backup " << report.backup << " has the bank as it was. Build the bank next.\n";
    }
    if (!a.dryRun && std::ranges::any_of(report.takes, [](const MergedTake& take) { return take.conflicts > 0; })) {
        std::cout << "`check` lists the conflicts; settle them in the studio, or with `edit --settle`.\n";
    }
    if (!report.agreement.empty()) {
        std::cout << "Agreement, on the marks that a person has placed in both banks:\n"
                  << agreementTable(report.agreement);
    }
}

}  // namespace

void addMergeCommand(CLI::App& app) {
    const auto a = std::make_shared<MergeArguments>();
    CLI::App& command = addCommand(app, "merge", "Bring in the takes and corrections of a colleague's bank",
                                   {"merge alto alto-from-bo --dry-run", "merge alto alto-from-bo"});
    addBank(command, a->bank);
    addPath(command, "OTHER", a->other, "The bank to take them from, which is only read")->required();
    command.add_flag("--dry-run", a->dryRun, "Print what would be merged, and how closely the marks agree");
    command.callback([a] { runMerge(*a); });
}

}  // namespace vocalise::cli
