#pragma once

#include "app/workflow/common/Progress.h"
#include "storage/bank/Bank.h"

namespace vocalise {

struct ImportOptions {
    /// The folder to import, with its subfolders. It may hold only labels, for takes that the bank has.
    Path audioFolder;
    /// A prompt table. If this is empty, the tables in the folder are used, or else one in the folder above.
    Path prompts;
    /// A folder of labels, all of whose boundaries become a person's. If this is empty, the labels in `audioFolder` are
    /// used.
    Path labelFolder;
    Path dictionary;             ///< A file of pronunciations to add to the bank's dictionary.
    Layer layer;                 ///< The layer of the new takes. Its empty fields keep the values that the bank has.
    std::optional<int> channel;  ///< The voice's channel, counted from 0. If it is not given, it is detected.
    bool replaceMarks = false;   ///< If set, labels, prompts and f0 may replace a person's corrections.
    int jobs = 0;
    /// If this lists any recordings, the folder's other recordings and its subfolders are left out.
    std::vector<Path> only;
    std::string encoding;      ///< The encoding of text that is not Unicode. If this is empty, it is detected.
    std::string tier;          ///< The TextGrid tier that holds the phonemes. If this is empty, it is detected.
    bool skipsFaults = false;  ///< If set, a bad line or file is listed and left out, and does not stop the import.
    bool dryRun = false;       ///< If set, the import only reports what would happen.
    std::vector<std::string> microphones;  ///< These names are given to the first channels of each recording.
};

enum class PromptSource { None, Bank, Table, TextFile, Name, Aliases, Labels };
enum class ImportOutcome { Added, Updated, Unchanged };

struct ImportedTake {
    std::string name;
    ImportOutcome outcome = ImportOutcome::Unchanged;
    std::string layer;
    Prompt prompt;
    PromptSource source = PromptSource::None;
    Path audio;      ///< The recording's path is empty if only labels or f0 were imported.
    Path labelFile;  ///< The label file's path is empty unless the file changed the take's marks.
    int hints = 0;
    bool gotPitch = false;
    int conflicts = 0;
    int displaced = 0;  ///< Counts the marks by a person that the import has moved or dropped, as it was told to.
};

struct ImportReport {
    int added = 0;
    int updated = 0;  ///< Counts takes with the same audio but a new prompt, channel, labels, hints or f0.
    int unchanged = 0;
    int labelled = 0;
    int conflicts = 0;  ///< Counts the bank's corrections that were kept where a file differed. Each has a warning.
    std::vector<std::string> warnings;
    std::vector<std::string> passedOver;  ///< Names each file that has no use here, such as a picture, with the reason.
    std::vector<ImportedTake> takes;
    /// Counts the boundaries that stay automatic, because the labels have them as a bank exported them.
    int automatic = 0;
};

/// Recognises what a folder holds, and brings it into a bank in one transaction: if it throws, the bank is as it was.
/// A recording under a name that the bank has already becomes a further take of that prompt, and the chosen one.
ImportReport importRecordings(Bank& bank, const ImportOptions& options, const Progress& progress = {});

}  // namespace vocalise
