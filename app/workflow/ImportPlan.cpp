#include "app/workflow/ImportPlan.h"

#include "storage/formats/HtkLabels.h"
#include "storage/formats/Text.h"
#include "storage/formats/TextGrid.h"

#include <algorithm>

namespace vocalise {

namespace {

namespace fs = std::filesystem;

/// The files of one kind in a folder, by their names without the extension.
class FilesByName {
public:
    template <typename Wanted>
    FilesByName(const Path& folder, Wanted wanted, std::vector<std::string>& warnings) {
        requireFolder(folder);
        std::error_code error;
        std::vector<Path> paths(fs::directory_iterator(folder, error), fs::directory_iterator{});
        if (error) {
            throw fileError(folder, "cannot be read: " + error.message());
        }
        std::ranges::sort(paths);
        for (const Path& path : paths) {
            // macOS leaves a "._" file beside each real one.
            if (!wanted(path) || toText(path.filename()).starts_with("._") || fs::is_directory(path, error)) {
                continue;
            }
            if (const auto [first, isNew] = _files.emplace(composed(toText(path.stem())), path); !isNew) {
                warnings.push_back(toText(path) + ": skipped, because " + toText(first->second.filename()) +
                                   " has the same name");
            }
        }
    }

    /// Removes and returns the file of that name, or else the only one that differs from it in case.
    std::optional<std::pair<std::string, Path>> take(const std::string& name) {
        auto found = _files.find(name);
        if (found == _files.end()) {
            const auto alike = [lower = lowerCase(name)](const auto& file) { return lowerCase(file.first) == lower; };
            found = std::ranges::count_if(_files, alike) == 1 ? std::ranges::find_if(_files, alike) : found;
        }
        if (found == _files.end()) {
            return std::nullopt;
        }
        const auto node = _files.extract(found);
        return std::pair{node.key(), node.mapped()};
    }

    [[nodiscard]] const std::map<std::string, Path>& remaining() const { return _files; }

private:
    std::map<std::string, Path> _files;
};

std::string extensionOf(const Path& path) {
    return lowerCase(toText(path.extension()));
}

/// The tier whose name says so, or else the one with the most labels that are phonemes.
std::vector<Label> phonemeTier(const Path& path, const PhoneSet& phones) {
    const std::vector<IntervalTier> tiers = readTextGrid(path);
    if (tiers.empty()) {
        throw fileError(path, "has no interval tier");
    }
    return std::ranges::max(tiers, {},
                            [&](const IntervalTier& tier) {
                                const auto isPhoneme = [&](const Label& label) {
                                    return phones.find(label.text).has_value();
                                };
                                return std::pair{lowerCase(tier.name).find("phon") != std::string::npos,
                                                 std::ranges::count_if(tier.labels, isPhoneme)};
                            })
        .labels;
}

std::vector<Label> readLabels(const Path& path, const PhoneSet& phones) {
    std::vector<Label> labels = extensionOf(path) == ".lab" ? readHtkLabels(path) : phonemeTier(path, phones);
    std::erase_if(labels, [](const Label& label) { return label.text.empty(); });
    if (labels.empty()) {
        throw fileError(path, "holds no labels");
    }
    for (const Label& label : labels) {
        naming(toText(path) + " at " + formatNumber(label.start, 3) + " s", [&] {
            phones.requireAll({&label.text, 1});
        });
    }
    const auto shareTimes = [](const Label& a, const Label& b) {
        return a.start == b.start && a.end > a.start && b.end > b.start;
    };
    if (const auto first = std::ranges::adjacent_find(labels, shareTimes); first != labels.end()) {
        throw fileError(path, "two labels start at " + formatNumber(first->start, 3) +
                                  " s, so it times notes and not phonemes");
    }
    return labels;
}

void addPromptedTakes(const Path& table, const Path& folder, FilesByName& audio, const Bank& bank, ImportPlan& plan) {
    Lexicon words = plan.newWords;
    words.merge(bank.dictionary());
    const Pronouncer pronouncer(bank.phones(), spellingRulesOf(bank.language()), std::move(words));
    for (PromptRow& row : readPromptTable(table)) {
        Prompt& prompt = row.prompt;
        naming(toText(table) + ':' + std::to_string(row.line), [&] {
            if (prompt.phonemes.empty()) {
                prompt.phonemes = pronouncer.pronounce(prompt.text);
            }
            bank.phones().requireAll(prompt.phonemes);
            auto file = audio.take(prompt.name);
            if (!file && hasAudioExtension(toPath(prompt.name))) {
                prompt.name = toText(toPath(prompt.name).stem());
                file = audio.take(prompt.name);
            }
            if (!file) {
                throw InputError("there is no recording named " + inQuotes(prompt.name) + " in " + toText(folder));
            }
            plan.takes.push_back({file->second, prompt});
        });
    }
}

void addLabels(const Path& folder, const PhoneSet& phones, ImportPlan& plan) {
    const auto isLabelFile = [](const Path& path) {
        return extensionOf(path) == ".lab" || extensionOf(path) == ".textgrid";
    };
    FilesByName files(folder, isLabelFile, plan.warnings);
    if (files.remaining().empty()) {
        throw fileError(folder, "holds no .lab or .TextGrid files");
    }
    for (PlannedTake& take : plan.takes) {
        if (const auto file = files.take(take.prompt.name)) {
            take.labelFile = file->second;
            take.labels = readLabels(take.labelFile, phones);
        }
    }
    for (const auto& [name, path] : files.remaining()) {
        plan.warnings.push_back(toText(path) + ": skipped, because no recording of that name is imported");
    }
}

}  // namespace

ImportPlan planImport(const Bank& bank, const ImportOptions& options) {
    ImportPlan plan;
    FilesByName audio(options.audioFolder, hasAudioExtension, plan.warnings);
    if (audio.remaining().empty()) {
        throw fileError(options.audioFolder, "holds no audio files (WAV, FLAC, AIFF, Ogg or MP3)");
    }
    if (!options.dictionary.empty()) {
        plan.newWords = readDictionary(options.dictionary, bank.phones());
    }
    std::error_code error;
    const Path besideAudio = options.audioFolder / "prompts.tsv";
    const Path table = options.prompts.empty() && fs::exists(besideAudio, error) ? besideAudio : options.prompts;
    if (!table.empty()) {
        addPromptedTakes(table, options.audioFolder, audio, bank, plan);
    }
    for (const auto& [name, path] : audio.remaining()) {
        if (table.empty()) {
            plan.takes.push_back({path, {name}});
        } else {
            plan.warnings.push_back(toText(path) + ": skipped, because the prompt table does not name it");
        }
    }
    std::erase_if(plan.takes, [&](const PlannedTake& take) {
        return !options.only.empty() && std::ranges::count(options.only, take.audio.filename(), &Path::filename) == 0;
    });
    if (!options.labelFolder.empty()) {
        addLabels(options.labelFolder, bank.phones(), plan);
    }
    return plan;
}

}  // namespace vocalise
