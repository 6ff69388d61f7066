#include "app/cli/CheckOutput.h"

#include "analysis/Words.h"
#include "storage/formats/Text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace vocalise::cli {

namespace {

std::string asJson(const std::vector<TakeFinding>& findings) {
    const auto rounded = [](double value) { return std::round(value * 1e6) / 1e6; };
    QJsonArray array;
    for (const TakeFinding& own : findings) {
        array.append(QJsonObject{{"take", QString::fromStdString(own.takeName)},
                                 {"kind", QString::fromStdString(std::string(nameOf(own.finding.kind)))},
                                 {"time", rounded(own.finding.time)},
                                 {"severity", rounded(own.finding.severity)},
                                 {"message", QString::fromStdString(own.finding.message)}});
    }
    return QJsonDocument(array).toJson().toStdString();
}

std::string coverageText(const Coverage& coverage, bool listMissing) {
    std::string text = "Diphones recorded:\n";
    for (const CoverageGroup& group : coverage.groups) {
        text +=
            "  " + group.name + ": " + std::to_string(group.covered()) + " of " + std::to_string(group.possible) + '\n';
        if (listMissing && !group.missing.empty()) {
            text += "    missing: " + joinSymbols(group.missing) + '\n';
        }
    }
    return coverage.missingPhonemes.empty()
               ? text
               : text + "Phonemes never recorded: " + joinSymbols(coverage.missingPhonemes) + '\n';
}

}  // namespace

std::string describe(const CheckReport& report, CheckForm form) {
    if (form != CheckForm::Text) {
        return form == CheckForm::Json ? asJson(report.findings) : coverageText(report.coverage, true);
    }
    std::string text;
    for (const TakeFinding& own : report.findings) {
        text += own.takeName + " at " + formatNumber(own.finding.time, 3) + " s, " +
                std::string(nameOf(own.finding.kind)) + ": " + own.finding.message + '\n';
    }
    return text + counted(report.findings.size(), "finding") + " in " + counted(report.checked, "take") + ".\n" +
           coverageText(report.coverage, false);
}

}  // namespace vocalise::cli
