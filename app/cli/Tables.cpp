#include "app/cli/Tables.h"

#include "analysis/dsp/Numbers.h"
#include "app/cli/ProgressBar.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/review/TakeSummary.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/formats/Text.h"

#include <QRegularExpression>

namespace vocalise::cli {

namespace {

std::string yesOrNo(bool value) {
    return value ? "yes" : "no";
}

std::string spreadTable(std::span<const Spread> spreads) {
    std::string table = tableRow({"phoneme", "count", "p5", "p25", "median", "p75", "p95"});
    for (const Spread& spread : spreads) {
        std::vector cells{spread.phoneme, std::to_string(spread.count)};
        for (const double value : spread.quantiles) {
            cells.push_back(formatNumber(value, 3));
        }
        table += tableRow(cells, {0});
    }
    return table;
}

/// A spreadsheet takes quotation marks off, and may skip spaces. Apostrophes count as in textCell(), so that an import
/// takes off only the one that was added.
bool needsGuard(const std::string& cell, bool holdsPhonemes) {
    static const QRegularExpression formula(R"(^['" ]*[=+\-@])");
    static const QRegularExpression number(R"(^-\d+(\.\d+)?$)");
    static const QRegularExpression harmlessSymbols(R"(^[+\-@][^(|!=]*$)");  // They call no function and no program.
    const QString text = QString::fromStdString(cell);
    return text.contains(formula) && !text.contains(number) && !(holdsPhonemes && text.contains(harmlessSymbols));
}

std::string rowOf(std::vector<std::string> cells, PhonemeColumns phonemes, bool guards) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
        std::string& cell = cells[column];
        std::ranges::replace_if(
            cell, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r'; }, ' ');
        if (guards && needsGuard(cell, std::ranges::count(phonemes, column) > 0)) {
            cell.insert(cell.begin(), '\'');
        }
    }
    return joinSymbols(cells, "\t") + '\n';
}

}  // namespace

std::string fileRow(std::vector<std::string> cells, PhonemeColumns phonemes) {
    return rowOf(std::move(cells), phonemes, true);
}

std::string tableRow(std::vector<std::string> cells, PhonemeColumns phonemes) {
    static const bool isRedirected = !isTerminal(stdout);
    return rowOf(std::move(cells), phonemes, isRedirected);
}

std::string takeTable(const Bank& bank, const std::string& search, const DescriptorsOfTake& descriptorsOf) {
    const std::span<const DescriptorInfo> described =
        std::span(allDescriptors).first(descriptorsOf ? allDescriptors.size() : 0);
    std::vector<std::string> cells{"id",    "name",     "layer",      "chosen", "seconds", "analysed",
                                   "marks", "phonemes", "confidence", "done",   "starred", "note"};
    for (const DescriptorInfo& info : described) {
        cells.emplace_back(info.name);
    }
    cells.emplace_back("microphone");
    const std::size_t phonemeColumn = std::ranges::find(cells, "phonemes") - cells.begin();
    std::string table = tableRow(cells);
    const TakeSearch wanted(search, bank.phones());
    for (const TakeSummary& summary : summariseTakes(bank)) {
        if (!wanted.matches(summary)) {
            continue;
        }
        const Take& take = summary.take;
        const Annotation annotation = readAnnotation(bank, take).annotation;
        std::vector<std::string> phonemes;
        std::ranges::transform(annotation.segments, std::back_inserter(phonemes), &Segment::phoneme);
        phonemes = annotation.phonemesEdited ? phonemes : take.prompt.phonemes;
        const char* const marks = annotation.hasPersonsMarks() ? "person" : "machine";
        cells = {std::to_string(take.id),
                 take.name,
                 take.layer.name,
                 yesOrNo(take.chosen),
                 formatNumber(take.seconds(), 3),
                 yesOrNo(isAnalysisFresh(bank, take)),
                 annotation.segments.empty() ? "none" : marks,
                 joinSymbols(phonemes),
                 summary.confidence ? formatNumber(*summary.confidence, 2) : "",
                 yesOrNo(summary.remarks.done),
                 yesOrNo(summary.remarks.starred),
                 summary.remarks.note};
        const std::optional<DescriptorValues> values = descriptorsOf ? descriptorsOf(take) : std::nullopt;
        for (const DescriptorInfo& info : described) {
            cells.push_back(values ? formatNumber((*values)[info.id], info.decimals) : "");
        }
        cells.push_back(microphoneInUse(take));
        table += tableRow(cells, {phonemeColumn});
    }
    return table;
}

std::string markTable(const Bank& bank, const Take& take) {
    std::string table =
        tableRow({"phoneme", "start", "stable_start", "cut", "stable_end", "end", "confidence", "fixed"});
    const Annotation annotation = readAnnotation(bank, take).annotation;
    for (std::size_t index = 0; index < annotation.segments.size(); ++index) {
        const Segment& segment = annotation.segments[index];
        std::vector cells{segment.phoneme};
        std::vector<std::string> fixed;
        for (const Mark& mark : segment.marks()) {
            if (mark.byPerson()) {
                fixed.emplace_back(std::array{"start", "stable_start", "cut", "stable_end"}.at(cells.size() - 1));
            }
            cells.push_back(formatNumber(mark.time, 4));
        }
        cells.insert(cells.end(),
                     {formatNumber(annotation.endOf(index), 4),
                      formatNumber(segment.start.byPerson() ? 1 : segment.confidence, 2), joinSymbols(fixed)});
        table += tableRow(cells, {0});
    }
    return table;
}

std::string overviewTable(const BankOverview& overview, OverviewTable table, const PhoneSet& phones) {
    if (table == OverviewTable::Consonants || table == OverviewTable::Vowels) {
        return spreadTable(table == OverviewTable::Vowels ? overview.vowelLoudness : overview.consonantSeconds);
    }
    if (table == OverviewTable::Takes) {
        std::string text = tableRow({"id", "name", "layer", "f0", "cents", "level", "rd"});
        for (const TakeTrend& own : overview.trends) {
            text += tableRow({std::to_string(own.take), own.name, own.layer, formatNumber(midiToHz(own.pitch), 2),
                              formatNumber(own.cents, 0), formatNumber(own.levelDb, 1), formatNumber(own.rd, 2)});
        }
        return text;
    }
    std::map<Diphone, int> counts = overview.recorded;
    for (const Diphone& diphone : overview.possible) {
        counts.emplace(diphone, 0);
    }
    std::string text = tableRow({"first", "second", "takes"});
    for (const auto& [diphone, takes] : counts) {
        text += tableRow({phones[diphone.first].symbol, phones[diphone.second].symbol, std::to_string(takes)}, {0, 1});
    }
    return text;
}

std::string instanceTable(const InstanceSurvey& survey, std::optional<UnitName> unit, const PhoneSet& phones) {
    constexpr std::array causes{"start", "end", "boundary", "sound", "length", "stable-part", "cut"};
    std::vector<std::pair<UnitName, Instance>> rows;
    for (const auto& [name, instances] : survey.units) {
        for (const Instance& instance : (unit ? name == *unit : !name.before) ? instances : std::vector<Instance>{}) {
            rows.emplace_back(name, instance);
        }
    }
    std::ranges::stable_sort(rows, std::greater<>(), [](const auto& row) { return row.second.oddity; });
    std::string text = tableRow({"unit", "take", "start", "end", "oddity", "cause", "sounds_like", "accepted"});
    for (const auto& [name, instance] : rows) {
        const SurveyedTake& take = survey.takes[instance.take];
        const Label span = instance.spanIn(take.annotation);
        text += tableRow({name.text(phones), take.take.name, formatNumber(span.start, 3), formatNumber(span.end, 3),
                          formatNumber(instance.oddity, 2), causes[static_cast<std::size_t>(instance.cause)],
                          instance.soundsLike ? phones[*instance.soundsLike].symbol : "",
                          yesOrNo(survey.isAccepted(instance))},
                         {0, 6});
    }
    return text;
}

}  // namespace vocalise::cli
