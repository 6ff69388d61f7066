#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/LeftOutSpans.h"
#include "app/workflow/exchange/Export.h"
#include "app/workflow/exchange/ExportFolder.h"

namespace vocalise {

struct ExportedTake {
    Take take;
    Annotation annotation;
    std::string fileName;        ///< A safe and unique name for the take's files, with no extension.
    bool hasRecording = true;    ///< A take whose recording is missing or damaged has none.
    LeftOutSpans leftOut;        ///< A voice must be made without these spans.
    std::optional<int> channel;  ///< The channel is set if the export asks for a microphone that the take has.

    /// Returns the take with the channel whose audio is to go out. Its analyses stay those of `take`.
    [[nodiscard]] Take heard() const {
        Take other = take;
        other.channel = channel.value_or(take.channel);
        return other;
    }
};

/// Holds everything that the writer of an export format is given.
struct Exporting {
    const Bank& bank;
    const ExportOptions& options;
    std::span<const ExportedTake> takes;
    ExportFolder& folder;
    std::vector<std::string>& warnings;
    Progress progress;
    /// The digests of the converted audio that has been written, for each take.
    std::map<TakeId, std::vector<std::string>>& waves;

    void forEachTake(const std::function<void(const ExportedTake&)>& write) const {
        for (std::size_t index = 0; index < takes.size(); ++index) {
            write(takes[index]);
            progress.report(Stage::Exporting, static_cast<double>(index + 1) / static_cast<double>(takes.size()));
        }
    }
};

}  // namespace vocalise
