#include "analysis/Words.h"
#include "app/workflow/exchange/LabelExports.h"
#include "app/workflow/exchange/LabelledWords.h"
#include "app/workflow/exchange/PhoneticLabels.h"
#include "app/workflow/exchange/Planning.h"
#include "app/workflow/exchange/SafeNames.h"
#include "recording/language/Tags.h"
#include "storage/formats/AnalysisWriter.h"
#include "storage/formats/FaultList.h"
#include "storage/formats/Text.h"

#include <algorithm>
#include <utility>

namespace vocalise {

namespace {

std::ptrdiff_t countSounds(std::span<const Label> labels, const PhoneSet& phones) {
    return std::ranges::count_if(labels, [&](const Label& label) { return phones.find(label.text).value_or(0) > 0; });
}

/// Returns the tier that was asked for, or else the one with the most phonemes. A tier's name only breaks ties: between
/// phonemes and their stable parts, or in favour of a tier in an unknown alphabet, so that the error names its symbols.
const IntervalTier& phonemeTier(const Path& path, std::span<const IntervalTier> tiers, const Planning& planning) {
    if (const std::string& wanted = planning.options.tier; !wanted.empty()) {
        const auto tier =
            std::ranges::find(tiers, lowerCase(wanted), [](const IntervalTier& own) { return lowerCase(own.name); });
        return tier != tiers.end() ? *tier : throw fileError(path, "has no interval tier named " + inQuotes(wanted));
    }
    if (tiers.empty()) {
        throw fileError(path, "has no interval tier");
    }
    return *std::ranges::max_element(tiers, {}, [&](const IntervalTier& tier) {
        return std::tuple{tier.name != stableTierName, countSounds(tier.labels, planning.bank.phones()),
                          lowerCase(tier.name).find("phon") != std::string::npos};
    });
}

std::vector<LabelLine> withoutLineNumbers(std::span<const Label> labels) {
    std::vector<LabelLine> lines;
    std::ranges::transform(labels, std::back_inserter(lines), [](const Label& label) { return LabelLine{label}; });
    return lines;
}

LabelTiers textGridTiers(const Path& path, std::span<const IntervalTier> all, const IntervalTier& chosen,
                         const Planning& planning) {
    const FileReading& reading = planning.reading;
    const PhoneSet& phones = planning.bank.phones();
    LabelTiers tiers{withoutLineNumbers(chosen.labels)};
    for (const IntervalTier& tier : all) {
        if (planning.options.tier.empty() && tier.name != stableTierName && tier.labels != chosen.labels &&
            10 * countSounds(tier.labels, phones) > 9 * countSounds(chosen.labels, phones)) {
            reading.warn(toText(path) + ": its tier " + inQuotes(chosen.name) + " is used, but " + inQuotes(tier.name) +
                         " has phonemes too; name a tier to choose");
        }
        for (const Label& label : tier.labels) {
            if (tier.name == stableTierName && !label.text.empty()) {
                tiers.stableParts.push_back(label);
            } else if (tier.name == diphoneTierName && (label.start > 0 || !label.text.empty())) {
                tiers.cuts.push_back(label.start);
            }
        }
    }
    return tiers;
}

/// Turns point labels, which mark where each phoneme starts, into intervals. The last gets the rest of the take.
void extendPoints(std::vector<LabelLine>& lines) {
    if (std::ranges::all_of(lines, [](const LabelLine& own) { return own.label.end == own.label.start; })) {
        for (std::size_t index = 0; index < lines.size(); ++index) {
            lines[index].label.end =
                index + 1 < lines.size() ? lines[index + 1].label.start : std::numeric_limits<double>::infinity();
        }
    }
}

std::string placeOfLabel(const Path& file, const LabelLine& own) {
    return toText(file) + (own.line > 0 ? ':' + std::to_string(own.line) : "") + " at " +
           formatNumber(own.label.start, 3) + " s";
}

void checkLabelOrder(const Path& file, std::span<const LabelLine> lines, const FileReading& reading) {
    constexpr double rounding = 0.002;  // seconds
    for (std::size_t index = 1; index < lines.size(); ++index) {
        const Label& before = lines[index - 1].label;
        const Label& own = lines[index].label;
        if (before.start == own.start && before.end > before.start && own.end > own.start) {
            throw fileError(file, "two labels start at " + formatNumber(own.start, 3) +
                                      " s, so it times notes and not phonemes");
        }
        if (own.start < before.end - rounding && own.end > own.start) {
            reading.warn(placeOfLabel(file, lines[index]) + ": " + inQuotes(own.text) + " overlaps " +
                         inQuotes(before.text) + ", which is cut short");
        }
    }
}

void planSdif(const Planning& planning, SourceFile& file, PlannedTake& take) {
    SdifTracks tracks = readSdifTracks(file.path);
    file.whyUnused = "it has no f0 or markers that its recording lacks";
    if (tracks.unconfidentPoints > 0 &&
        std::ranges::count(tracks.pitch, 0.0F, &PitchPoint::f0) == std::ssize(tracks.pitch)) {
        planning.reading.warn(toText(file.path) + ": its f0 is not used, because no frame of it has any confidence");
        file.isUsed = true;
    } else if (!tracks.pitch.empty() && take.pitch.empty()) {
        take.pitch = std::move(tracks.pitch);
        take.pitchFile = file.path;
        file.isUsed = true;
    }
    std::map<std::uint32_t, std::vector<Label>>& streams = tracks.markers;
    LabelTiers tiers;
    std::vector<Label> record;
    if (tracks.isOwnAnalysis) {
        record = std::exchange(streams[recordStream], {});
        tiers.stableParts = std::exchange(streams[stableStream], {});
        std::ranges::transform(std::exchange(streams[cutStream], {}), std::back_inserter(tiers.cuts), &Label::start);
        streams.erase(closureStream);
    }
    for (const auto& [stream, labels] : streams) {
        const auto isKnown = [&](const Label& label) { return planning.bank.phones().find(label.text).has_value(); };
        if (2 * std::ranges::count_if(labels, isKnown) <= std::ssize(labels)) {
            take.otherMarkers.insert(take.otherMarkers.end(), labels.begin(), labels.end());
            file.isUsed = file.isUsed || !labels.empty();
        } else if (take.labelFile.empty()) {
            file.isUsed = true;
            giveLabels(planning, file.path, {withoutLineNumbers(labels), tiers.stableParts, tiers.cuts}, take);
            if (!record.empty()) {
                giveExportRecord(planning, file.path, record.front().text, take);
            }
        }
    }
    std::ranges::stable_sort(take.otherMarkers, {}, &Label::start);
}

/// Finds the take of a label file. Tools append to a recording's name, as in "take.wav.f0.sdif", so such endings of an
/// SDIF file are dropped in turn.
PlannedTake* takeOfLabelFile(const Planning& planning, const SourceFile& file) {
    const auto isFree = [](const PlannedTake& take) { return take.labelFile.empty(); };
    for (std::string name = file.stem;; name.resize(name.rfind('.'))) {
        PlannedTake* const take =
            naming(toText(file.path), [&] { return planning.finder.findOne(name, file.path.parent_path(), isFree); });
        if (take != nullptr || file.extension != ".sdif" || name.find('.', 1) == std::string::npos) {
            return take;
        }
    }
}

/// Removes the tier that holds the record of an export, whatever its name and place are now, and returns its text.
std::string takeOutRecord(std::vector<IntervalTier>& tiers) {
    const auto tier = std::ranges::find_if(tiers, [](const IntervalTier& own) {
        return std::ranges::any_of(own.labels, isExportedMarksText, &Label::text);
    });
    if (tier == tiers.end()) {
        return {};
    }
    // Praat splits an interval's text where a boundary is added to all tiers.
    std::string record;
    for (const Label& label : tier->labels) {
        record += label.text + ' ';
    }
    tiers.erase(tier);
    return record;
}

/// Gives a take the phonemes of a TextGrid. If it has none that can be used, its words are offered as the prompt.
void planTextGrid(const Planning& planning, const Path& path, const FileReading& reading, PlannedTake& take) {
    const PhoneSet& phones = planning.bank.phones();
    std::vector<IntervalTier> all = intervalTiersIn(path, reading);
    const std::string record = takeOutRecord(all);
    for (IntervalTier& tier : all) {
        const std::vector<LabelLine> lines = inBanksPhonemes(withoutLineNumbers(tier.labels), planning.pronouncer);
        tier.labels.resize(lines.size());
        std::ranges::transform(lines, tier.labels.begin(), &LabelLine::label);
    }
    const IntervalTier& chosen = phonemeTier(path, all, planning);
    const bool isAsked = !planning.options.tier.empty();
    const bool isEmpty = std::ranges::all_of(chosen.labels, &std::string::empty, &Label::text);
    if (holdsWords(chosen, phones) || (isEmpty && !isAsked)) {
        take.labelledWords = wordsOfTiers(path, isAsked ? std::span(&chosen, 1) : all, phones);
        if (!take.labelledWords.text.empty()) {
            return;
        }
    }
    if (!planning.reading.attempt(
            [&] { giveLabels(planning, path, textGridTiers(path, all, chosen, planning), take); })) {
        take.labelledWords = wordsOfTiers(path, all, phones);
    } else if (!record.empty()) {
        giveExportRecord(planning, path, record, take);
    }
}

void planLabelTrack(const Planning& planning, const Path& path, const FileReading& reading, PlannedTake& take) {
    std::vector<LabelLine> lines = labelLinesIn(path, reading);
    if (LabelledWords words = sentencesOfTrack(path, lines, planning.bank.phones()); words.text.empty()) {
        giveLabels(planning, path, {std::move(lines)}, take);
    } else {
        take.labelledWords = std::move(words);
    }
}

void planLabelFile(const Planning& planning, SourceFile& file, bool asked) {
    PlannedTake* const take = takeOfLabelFile(planning, file);
    if (take == nullptr) {
        const std::string reason = "it is not named after a recording or a take";
        file.whyUnused = reason;
        if (planning.options.only.empty() && (asked || file.extension != ".txt")) {
            planning.reading.warn(file.skipped(reason));
            file.isUsed = true;
        }
    } else if (file.extension == ".sdif") {
        planSdif(planning, file, *take);
    } else if (!take->labelFile.empty()) {
        file.whyUnused = toText(take->labelFile) + " has the labels of its take";
    } else if (file.extension == ".textgrid" || (asked && file.extension == ".lab") ||
               hasTimedLines(planning.reading.text(file.path))) {
        bool hasHoles = false;
        FileReading reading = planning.reading;
        reading.hasSkipped = &hasHoles;
        (file.extension == ".textgrid" ? planTextGrid : planLabelTrack)(planning, file.path, reading, *take);
        take->lostLabels = take->lostLabels || hasHoles;
        file.isUsed = true;
    } else {
        file.whyUnused = "it holds no labels";
    }
}

}  // namespace

void giveLabels(const Planning& planning, const Path& file, LabelTiers tiers, PlannedTake& take) {
    const PhoneSet& phones = planning.bank.phones();
    std::vector<LabelLine>& lines = tiers.phonemes;
    std::ranges::stable_sort(lines, {}, [](const LabelLine& own) { return own.label.start; });
    extendPoints(lines);
    lines = inBanksPhonemes(std::move(lines), planning.pronouncer);
    std::erase_if(lines, [](const LabelLine& own) { return own.label.text.empty(); });
    if (lines.empty()) {
        throw fileError(file, "holds no labels");
    }
    if (lines.size() > 2 && std::ranges::count(lines, lines.back().label.end, [](const LabelLine& own) {
                                return own.label.end;
                            }) == std::ssize(lines)) {
        throw fileError(file, "has the same number in place of every end, as xwaves labels do; those are not read");
    }
    checkLabelOrder(file, lines, planning.reading);
    std::vector<Label> labels;
    std::vector<std::string> unknown;
    std::vector<std::string> symbols;
    for (const LabelLine& own : lines) {
        if (isTag(own.label.text, phones)) {
            planning.reading.warn(placeOfLabel(file, own) + ": " + inQuotes(own.label.text) +
                                  " is taken for a tag, and becomes a pause");
            labels.push_back({own.label.start, own.label.end, phones[PhoneSet::silence].symbol});
            continue;
        }
        try {
            labels.push_back({own.label.start, own.label.end, knownSymbol(own.label.text, phones)});
        } catch (const InputError& error) {
            if (symbols.size() < FaultList::mostListed && std::ranges::count(symbols, inQuotes(own.label.text)) == 0) {
                symbols.push_back(inQuotes(own.label.text));
            }
            // The phone set is listed only once.
            unknown.push_back(placeOfLabel(file, own) + ": " +
                              (unknown.empty() ? error.what() : "unknown phoneme " + inQuotes(own.label.text)));
            requireWithin(file, limits::skippedFaults, unknown.size());
        }
    }
    if (areTooManyUnknown(std::ssize(unknown), countSounds(labels, phones))) {
        throw InputError(unknown.front() + "; with " + counted(unknown.size(), "such label") +
                         (symbols.size() > 1 ? " (" + joinSymbols(symbols, ", ") + ')' : "") +
                         ", none of these are used");
    }
    for (const std::string& message : unknown) {
        planning.reading.fault(InputError(message));
    }
    take.lostLabels = !unknown.empty();
    take.labelFile = file;
    take.labels = std::move(labels);
    take.stableParts = std::move(tiers.stableParts);
    take.cuts = std::move(tiers.cuts);
}

void planLabelFiles(Planning& planning, std::span<SourceFile> files, bool asked) {
    // The extensions are in order of preference.
    constexpr std::array extensions{".textgrid", ".lab", ".txt", ".sdif"};
    std::vector<std::tuple<bool, std::ptrdiff_t, SourceFile*>> order;
    for (SourceFile& file : files) {
        const std::ptrdiff_t kind = std::ranges::find(extensions, file.extension) - extensions.begin();
        if (!file.isUsed && kind < std::ssize(extensions)) {
            order.emplace_back(!planning.finder.hasExactly(file.stem), kind, &file);
        }
    }
    std::ranges::sort(order);
    for (const auto& entry : order) {
        SourceFile& file = *std::get<SourceFile*>(entry);
        if (!asked && !planning.options.labelFolder.empty() && file.extension != ".sdif") {
            file.whyUnused = "the labels are taken from " + toText(planning.options.labelFolder);
        } else if (!planning.reading.attempt([&] { planLabelFile(planning, file, asked); })) {
            file.isUsed = true;
        }
    }
}

}  // namespace vocalise
