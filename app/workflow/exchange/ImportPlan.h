#pragma once

#include "analysis/phonetics/Hint.h"
#include "app/workflow/common/BankLanguage.h"
#include "app/workflow/exchange/Import.h"
#include "storage/formats/ExportedMarks.h"
#include "storage/formats/MarkTable.h"
#include "storage/formats/SdifMarkers.h"

#include <limits>

namespace vocalise {

/// Holds the text of a label file that has words in place of phonemes.
struct LabelledWords {
    Path file;
    std::string text;
    std::string origin;  ///< Says where in the file the text is from. It is empty if that leaves no doubt.
};

/// Holds everything that the import folder says about one recording, or about one take of the bank.
struct PlannedTake {
    Path audio;      ///< The recording's path is empty for a take that is already in the bank.
    Prompt prompt;   ///< The prompt's name is also the take's name.
    Path labelFile;  ///< The label file's path is empty if there is none.
    std::vector<Label> labels;

    TakeId known = 0;  ///< The bank's take that is meant, if `audio` is empty.
    std::string stem;  ///< The recording's name, without its folders and extension.
    PromptSource source = PromptSource::None;
    /// The take's line in a prompt table. Takes are imported in this order.
    int row = std::numeric_limits<int>::max();
    bool isFromExportedTable = false;
    std::vector<Label> stableParts;
    std::vector<double> cuts;
    bool lostLabels = false;  ///< True if a faulty line has left a gap in the labels.
    std::vector<Hint> hints;
    Path pitchFile;
    std::vector<PitchPoint> pitch;
    std::vector<Label> otherMarkers;
    bool isUtau = false;  ///< True if the recording is in an UTAU bank, whose layers are found from the sung pitch.
    std::string colour;
    std::string skipReason;  ///< The reason to report if nothing gives the recording a prompt and it is left out.
    Path promptFile;         ///< The table or the text file that gave the prompt, if one did.
    LabelledWords labelledWords;
    ExportedMarks exported;  ///< The record of the export that the labels come from. Other labels have none.
};

struct ImportPlan {
    std::vector<PlannedTake> takes;
    Lexicon newWords;
    std::vector<std::string> warnings;
    std::vector<std::string> passedOver;
};

/// Pairs recordings with their prompts and labels, and checks all text against the bank's phone set. It decodes no
/// audio and changes nothing. Throws InputError.
[[nodiscard]] ImportPlan planImport(const Bank& bank, const ImportOptions& options, const Progress& progress = {});

}  // namespace vocalise
