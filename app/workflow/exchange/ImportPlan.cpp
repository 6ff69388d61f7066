#include "app/workflow/exchange/ImportPlan.h"

#include "app/workflow/exchange/Planning.h"
#include "recording/language/DictionaryFile.h"
#include "storage/formats/Encodings.h"
#include "storage/formats/Text.h"

#include <algorithm>
#include <set>

namespace vocalise {

namespace {

/// Each is named by its file, behind its folders if a recording elsewhere has the same name.
void addRecordings(std::span<SourceFile> files, const ImportOptions& options, ImportPlan& plan) {
    std::map<std::string, std::map<std::vector<std::string>, const SourceFile*>> byStem;
    std::vector<const SourceFile*> recordings;
    for (SourceFile& file : files) {
        file.isUsed = hasAudioExtension(file.path);
        if (!file.isUsed ||
            (!options.only.empty() && std::ranges::count(options.only, file.path.filename(), &Path::filename) == 0)) {
            continue;
        }
        if (const auto [first, isNew] = byStem[file.stem].emplace(file.folders, &file); isNew) {
            recordings.push_back(&file);
        } else {
            plan.warnings.push_back(file.skipped(toText(first->second->path.filename()) + " has the same name"));
        }
    }
    std::set<std::string> names;
    for (const SourceFile* file : recordings) {
        const bool isShared = byStem[file->stem].size() > 1 && !file->folders.empty();
        const std::string wanted = (isShared ? joinSymbols(file->folders, "-") + '-' : "") + file->stem;
        std::string name = wanted;
        for (int number = 2; !names.insert(name).second; ++number) {
            name = wanted + '~' + std::to_string(number);
        }
        plan.takes.push_back({.audio = file->path, .prompt = {name}, .stem = file->stem});
    }
}

/// Files may be for these too. If a layer is given they are for its takes only, which also go by their prompts' names.
void addBanksTakes(const Bank& bank, const Layer& layer, ImportPlan& plan) {
    const bool isAnyLayer = layer.name == Layer{}.name;
    for (const Take& take : bank.chosenTakes()) {
        if (isAnyLayer || take.layer.name == layer.name) {
            plan.takes.push_back(
                {.prompt = {take.name}, .known = take.id, .stem = isAnyLayer ? take.name : take.prompt.name});
        }
    }
}

void planGivenLabels(Planning& planning, std::span<SourceFile> others, ImportPlan& plan, const Progress& progress) {
    const ImportOptions& options = planning.options;
    std::vector<SourceFile> files =
        scanFolder(options.labelFolder, {true, planning.reading, progress}, plan.passedOver);
    std::erase_if(files, [](const SourceFile& file) {
        return file.extension != ".lab" && file.extension != ".textgrid" && file.extension != ".txt" &&
               file.extension != ".sdif";
    });
    if (files.empty()) {
        throw fileError(options.labelFolder, "holds no .lab, .TextGrid, .txt or .sdif files");
    }
    planLabelFiles(planning, files, true);
    std::map<Path, SourceFile*> alsoOffered;
    for (SourceFile& file : others) {
        alsoOffered.emplace(normalPath(file.path), &file);
    }
    for (const SourceFile& file : files) {
        if (const auto same = alsoOffered.find(normalPath(file.path)); same != alsoOffered.end()) {
            same->second->isUsed = same->second->isUsed || file.isUsed;
        } else if (!file.isUsed) {
            plan.passedOver.push_back(file.skipped(whyPassedOver(file)));
        }
    }
}

/// Leaves out the bank's takes that nothing was found for, and the recordings that a table or an oto.ini has no use
/// for.
void dropUnwantedTakes(const ImportOptions& options, ImportPlan& plan) {
    std::erase_if(plan.takes, [&](const PlannedTake& take) {
        if (take.audio.empty()) {
            return take.source == PromptSource::None && take.labels.empty() && take.pitch.empty() &&
                   take.otherMarkers.empty();
        }
        // A table that was asked for chooses the recordings.
        const bool isWanted = take.source == PromptSource::Table || take.skipReason.empty() ||
                              (options.prompts.empty() ? take.source != PromptSource::None || !take.labels.empty()
                                                       : take.labelFile == options.prompts);
        if (!isWanted) {
            plan.warnings.push_back(SourceFile{take.audio}.skipped(take.skipReason));
        }
        return !isWanted;
    });
}

void planFolder(const Bank& bank, const ImportOptions& options, const FileReading& reading, ImportPlan& plan,
                const Progress& progress) {
    std::vector<SourceFile> files =
        scanFolder(options.audioFolder, {options.only.empty(), reading, progress}, plan.passedOver);
    addRecordings(files, options, plan);
    if (options.only.empty()) {
        addBanksTakes(bank, options.layer, plan);
    }
    if (!options.dictionary.empty()) {
        plan.newWords = readDictionary(options.dictionary, bank.phones(), reading);
    }
    const Pronouncer pronouncer = pronouncerOf(bank, plan.newWords);
    Planning planning{bank, options, pronouncer, reading, plan.takes, TakeFinder(plan.takes)};
    if (!options.labelFolder.empty()) {
        planGivenLabels(planning, files, plan, progress);
    }
    planTables(planning, files);
    planUtauBanks(planning, files);
    planLabelFiles(planning, files, false);
    planExportRecords(planning, files);
    planLoosePrompts(planning, files);
    planUntitledTables(planning, files);
    dropUnwantedTakes(options, plan);
    std::ranges::stable_sort(plan.takes, {}, &PlannedTake::row);
    for (const SourceFile& file : files) {
        const bool isDictionary =
            !options.dictionary.empty() && normalPath(file.path) == normalPath(options.dictionary);
        if (!file.isUsed && !isDictionary && options.only.empty()) {
            plan.passedOver.push_back(file.skipped(whyPassedOver(file)));
        }
    }
}

}  // namespace

ImportPlan planImport(const Bank& bank, const ImportOptions& options, const Progress& progress) {
    if (!options.encoding.empty() && !isKnownEncoding(options.encoding)) {
        throw InputError("there is no encoding named " + inQuotes(options.encoding));
    }
    if (Bank::existsAt(options.audioFolder)) {
        throw fileError(options.audioFolder, "is a bank; merge it, or export it and import what that writes");
    }
    ImportPlan plan;
    const Orthography orthography = orthographyOf(bank);
    const FileReading reading{options.encoding, &plan.warnings, options.skipsFaults, nullptr, &orthography};
    reading.gatheringFaults(
        [&](const FileReading& gathering) { planFolder(bank, options, gathering, plan, progress); });
    return plan;
}

}  // namespace vocalise
