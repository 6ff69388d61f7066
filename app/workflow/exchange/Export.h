#pragma once

#include "analysis/models/VoiceModels.h"
#include "app/workflow/common/Progress.h"
#include "storage/bank/Bank.h"

namespace vocalise {

struct ExportOptions {
    std::string format = "htk";
    Path folder;
    bool overwrite = false;  ///< If set, a file that is already there, and differs, may be replaced.
    bool withAudio = false;  ///< If set, labels get their recordings beside them. Voices always have theirs.
    std::string name;        ///< An UTAU bank gives the singer this name, or else that of the bank's folder.
    VoiceModelSet models;    ///< These models are added to SDIF files and CSV tracks.
    bool breaths = false;    ///< If set, the breaths that the aligner heard are labelled. Otherwise they are pauses.
    std::string microphone;  ///< Audio comes from the microphone of this name or number, or else from the one in use.
};

struct ExportReport {
    int files = 0;
    std::vector<std::string> warnings;
};

struct Exporting;

/// An export format is one row of the list that the command line and the studio offer.
struct ExportFormat {
    enum class Content {
        Labels,    ///< Labels can be corrected elsewhere, and imported again.
        Analyses,  ///< Analyses come with the labels, and may include the voice models.
        Voice,     ///< A voice is for another synthesizer to sing with or to train on.
    };

    std::string name;  ///< The name is what `--format` takes.
    const char* title;
    const char* description;
    Content content;
    void (*write)(const Exporting&);
    bool namesTheSinger = false;
};

/// Returns every export format, in the order in which they are offered.
[[nodiscard]] std::span<const ExportFormat> exportFormats();
[[nodiscard]] std::vector<std::string> exportFormatNames();

/// Writes every chosen take, completely or not at all: if it throws, the folder is as it was. The bank remembers the
/// marks that went out as labels. What needs a missing or damaged recording is left out, with a warning. Throws
/// InputError if a take is not yet aligned or a file is in the way.
ExportReport exportBank(const Bank& bank, const ExportOptions& options, const Progress& progress = {});

}  // namespace vocalise
