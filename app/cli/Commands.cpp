#include "app/cli/Commands.h"

#include "analysis/Words.h"
#include "app/cli/ProgressBar.h"
#include "app/workflow/analyse/MovedMarks.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Demo.h"
#include "storage/formats/Text.h"

#include "app/workflow/analyse/Models.h"
#include "storage/bank/AnalysisStreams.h"
#include <iostream>

namespace vocalise::cli {

namespace {

std::string takes(int count) {
    return counted(count, "take");
}

}  // namespace

void newBank(const Path& bank, const std::string& language, const Path& phoneSet) {
    const PhoneSet phones = makeBank(bank, language, phoneSet).phones();
    std::cout << "Made the bank " << toText(bank) << ", with " << counted(phones.size() - 1, "phoneme") << ".\n";
}

void demo(const Path& bank) {
    const Bank made = withProgress([&](const Progress& progress) { return makeDemoBank(bank, progress); });
    std::cout << "Made the bank " << toText(bank) << ": " << takes(static_cast<int>(made.takes().size()))
              << " of a synthetic French voice.\n";
}

void build(const Path& bank, const BuildOptions& options) {
    Bank opened = Bank::open(bank);
    const BuildReport report =
        withProgress([&](const Progress& progress) { return buildBank(opened, options, progress); });
    warn(report.warnings);
    if (report.analysed + report.aligned == 0) {
        std::cout << (opened.takes().empty() ? "The bank has no takes; import some.\n" : "The bank is up to date.\n");
    } else {
        std::cout << "Analysed " << takes(report.analysed) << (report.trained ? ", learnt the voice" : "")
                  << " and aligned " << report.aligned << ".\n";
    }
    if (const std::string moved = describeMovedMarks(report); !moved.empty()) {
        std::cout << moved << '\n';
    }
}

void check(const Path& bank, int boundaries, CheckForm form, bool describes) {
    Bank opened = Bank::open(bank);
    const CheckReport report = withProgress([&](const Progress& progress) {
        return describes ? describeAndCheck(opened, boundaries, progress) : checkBank(opened, boundaries, progress);
    });
    warn(report.warnings);
    std::cout << describe(report, form);
}

void listTakes(const Path& bank, const std::string& search, bool describes) {
    Bank opened = Bank::open(bank);
    if (!describes) {
        std::cout << takeTable(opened, search);
        return;
    }
    warn(withProgress([&](const Progress& progress) { return describeTakes(opened, 0, progress); }));
    if (std::ranges::any_of(opened.takes(), [&opened](const Take& take) { return !isAnalysed(opened, take); })) {
        warn({"takes have no descriptors until the bank is built"});
    }
    std::cout << takeTable(opened, search, [&opened](const Take& take) { return descriptorSummaryOf(opened, take); });
}

void overview(const Path& bank, const std::string& layer, OverviewTable table, const std::string& unit) {
    const Bank opened = Bank::open(bank);
    if (!layer.empty() &&
        std::ranges::none_of(opened.takes(), [&](const Take& take) { return take.layer.name == layer; })) {
        throw fileError(bank, "has no layer named " + inQuotes(layer));
    }
    if (table == OverviewTable::Instances) {
        const std::optional<UnitName> name =
            unit.empty() ? std::nullopt : std::optional(UnitName::fromText(composed(unit), opened.phones()));
        std::cout << instanceTable(
            withProgress([&](const Progress& progress) { return surveyInstances(opened, layer, progress); }), name,
            opened.phones());
        return;
    }
    std::cout << overviewTable(
        withProgress([&](const Progress& progress) { return overviewOf(opened, layer, progress); }), table,
        opened.phones());
}

void choose(const Path& bank, TakeId take) {
    Bank opened = Bank::open(bank);
    const std::string name = opened.take(take).name;
    opened.choose(take);
    std::cout << "Take " << take << " is now the chosen one of " << name << ".\n";
}

void analyse(const AnalyseRequest& request) {
    const AnalysisSummary summary =
        withProgress([&](const Progress& progress) { return analyseRecording(request, progress); });
    warn(summary.warnings);
    std::cout << "seconds=" << formatNumber(summary.seconds, 3) << " channel=" << summary.channel + 1
              << " voiced=" << formatNumber(summary.voicedShare, 3) << " f0=" << formatNumber(summary.f0, 2)
              << " vuf=" << formatNumber(summary.vuf, 0) << " rd=" << formatNumber(summary.rd, 2) << '\n';
}

void transform(const TransformRequest& request) {
    warn(withProgress([&](const Progress& progress) { return transformRecording(request, progress); }));
    std::cout << toText(request.output) << '\n';
}

}  // namespace vocalise::cli
