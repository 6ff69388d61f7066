#include "app/workflow/exchange/Export.h"

#include "app/workflow/exchange/ExportedTakes.h"
#include "app/workflow/exchange/LabelExports.h"
#include "app/workflow/exchange/VoiceExports.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/LabelHistory.h"
#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

namespace {

using Content = ExportFormat::Content;

const ExportFormat& formatNamed(const std::string& name) {
    const std::span<const ExportFormat> formats = exportFormats();
    const auto format = std::ranges::find(formats, name, &ExportFormat::name);
    return format != formats.end() ? *format : throw InputError("there is no export format named " + inQuotes(name));
}

/// Notes in the bank what went out. It opens a connection of its own, since an export otherwise only reads.
void rememberExport(const Bank& exported, std::span<const ExportedTake> takes, const ExportFormat& format,
                    std::map<TakeId, std::vector<std::string>> digests, std::vector<std::string>& warnings) {
    try {
        Bank bank = Bank::open(exported.folder());
        Transaction transaction(bank.database());
        for (const ExportedTake& own : takes) {
            if (format.content != Content::Voice) {
                noteExportedLabels(bank, own.take.id, own.annotation);
            }
            if (format.content == Content::Analyses) {
                digests[own.take.id].push_back(digestOf(own.take.prompt));
                digests[own.take.id].push_back(digestOf(readPitch(exported, own.take).f0));
            }
            noteExportedDigests(bank, own.take.id, digests[own.take.id]);
        }
        transaction.commit();
    } catch (const InputError& error) {
        warnings.push_back(std::string(error.what()) +
                           "; so it will not know its own prompts, f0 and audio if they come back");
    }
}

}  // namespace

std::span<const ExportFormat> exportFormats() {
    static const std::vector<ExportFormat> formats{
        {"htk", "HTK labels", "A .lab file of phonemes for each take, as vLabeler and WaveSurfer open them.",
         Content::Labels, exportHtk},
        {"textgrid", "Praat TextGrids", "Phonemes, stable parts, diphones and the text of each take, as tiers.",
         Content::Labels, exportTextGrids},
        {"audacity", "Audacity labels", "A .txt file of phonemes for each take, to import as a label track.",
         Content::Labels, exportAudacity},
        {"sdif", "SDIF analyses", "Every analysis and mark of each take, for IRCAM's tools. The files are large.",
         Content::Analyses, exportSdif},
        {"csv", "CSV tables", "A table of takes, one of marks, and each take's f0, VUF, Rd and loudness.",
         Content::Analyses, exportCsv},
        {"utau", "UTAU or OpenUtau voicebank",
         "Recordings with their oto.ini and .frq files, a folder for each layer, ready to sing.", Content::Voice,
         exportUtau, /*namesTheSinger=*/true},
        {"diffsinger", "DiffSinger data set",
         "Clips with their phonemes, breaths and notes, and a dictionary, to train on.", Content::Voice,
         exportDiffSinger},
        {"nnsvs", "NNSVS or ENUNU data set", "Recordings with labels and a matching UST score each, to train on.",
         Content::Voice, exportNnsvs}};
    return formats;
}

std::vector<std::string> exportFormatNames() {
    std::vector<std::string> names;
    std::ranges::transform(exportFormats(), std::back_inserter(names), &ExportFormat::name);
    return names;
}

ExportReport exportBank(const Bank& bank, const ExportOptions& options, const Progress& progress) {
    const ExportFormat& format = formatNamed(options.format);
    const bool isVoice = format.content == Content::Voice;
    if (!options.models.empty() && format.content != Content::Analyses) {
        throw InputError("only the formats sdif and csv can hold the voice models");
    }
    ExportReport report;
    ExportFolder folder(options.folder, options.overwrite);
    const Snapshot oneMoment(bank.database());
    constexpr double selectingShare = 0.05;
    const FileNames names =
        isVoice ? FileNames(NameRules::Portable, false) : FileNames(NameRules::Local, folder.caseMatters());
    const std::vector<ExportedTake> takes =
        takesToExport(bank, format.content, options, names, report.warnings, progress.part(0, selectingShare));
    const double split = options.withAudio && !isVoice ? 0.5 : 1;
    std::map<TakeId, std::vector<std::string>> waves;
    format.write({bank, options, takes, folder, report.warnings, progress.part(selectingShare, split), waves});
    if (split < 1) {
        exportRecordings({bank, options, takes, folder, report.warnings, progress.part(split, 1), waves});
    }
    // First, so that no file is ever out of which the bank knows nothing.
    rememberExport(bank, takes, format, std::move(waves), report.warnings);
    report.files = folder.commit();
    return report;
}

}  // namespace vocalise
