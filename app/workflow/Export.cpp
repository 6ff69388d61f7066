#include "app/workflow/Export.h"

#include "storage/bank/Annotations.h"
#include "storage/formats/HtkLabels.h"
#include "storage/formats/Text.h"

#include <algorithm>
#include <fstream>

namespace vocalise {

namespace {

/// A take's name may hold a layer's, which is the user's text. It must not lead out of the folder.
Path fileNameOf(std::string name, std::string_view extension) {
    std::ranges::replace(name, '/', '_');
    std::ranges::replace(name, '\\', '_');
    return toPath(name.append(extension));
}

bool wouldReplace(const Path& path, const std::string& content) {
    std::ifstream file(path, std::ios::binary);
    return file && !std::equal(std::istreambuf_iterator<char>(file), {}, content.begin(), content.end());
}

}  // namespace

std::vector<std::string> exportFormats() {
    return {"htk"};
}

ExportReport exportBank(const Bank& bank, const ExportOptions& options, const Progress& progress) {
    if (std::ranges::count(exportFormats(), options.format) == 0) {
        throw InputError("there is no export format named " + inQuotes(options.format));
    }
    ExportReport report;
    std::map<Path, std::string> files;
    for (const Take& take : bank.chosenTakes()) {
        const Annotation annotation = readAnnotation(bank, take).annotation;
        if (annotation.segments.empty() && !take.prompt.phonemes.empty()) {
            throw fileError(bank.folder(),
                            "take " + inQuotes(take.name) + " has not been aligned; build the bank first");
        }
        if (annotation.segments.empty()) {
            report.warnings.push_back("take " + inQuotes(take.name) + " has no prompt, and so no labels");
            continue;
        }
        const Path path = options.folder / fileNameOf(take.name, ".lab");
        const auto [file, isNew] = files.emplace(path, htkText(annotation.phonemeLabels()));
        if (!isNew) {
            throw fileError(path, "two takes would be exported under this name");
        }
        if (std::error_code error;
            std::filesystem::is_directory(path, error) || (!options.overwrite && wouldReplace(path, file->second))) {
            throw fileError(path, "already exists; export to another folder, or allow overwriting");
        }
    }
    if (files.empty()) {
        throw fileError(bank.folder(), "has no labelled takes to export");
    }
    makeFolder(options.folder);
    for (const auto& [path, content] : files) {
        writeFile(path, content);
        progress.report(Stage::Exporting, ++report.files / static_cast<double>(files.size()));
    }
    return report;
}

}  // namespace vocalise
