#pragma once

#include "storage/bank/Authors.h"
#include "storage/bank/LabelHistory.h"
#include "storage/formats/ExportedMarks.h"

namespace vocalise {

/// Says which of the bank's marks win over a file's: a person's corrections, all of them, or none.
enum class MergeRule {
    KeepCorrections,
    KeepEverything,  ///< This rule is for a take that is marked done.
    Replace,
};

/// Holds what is known of where a file's marks come from, besides the history of the take's exports.
struct LabelOrigin {
    ExportedMarks exported;  ///< The record that came with the file. It has no segments if none did.
    MarkAuthors known;       ///< Each of a person's marks that the take has or has had.
    bool vouches = false;    ///< If set, all the file's boundaries become a person's, whether or not they were moved.
};

struct LabelMerge {
    /// The merged annotation is consistent. Of its stable parts and cuts, only a person's are meaningful.
    Annotation annotation;
    Annotation accepted;  ///< The file's marks, with a time of -1 for each that did not become a person's.
    std::vector<std::string> conflicts;  ///< Describes each change in the file that the bank has refused.
    bool isAsExported = false;           ///< True if nobody has changed the file since it was exported.
};

/// Merges a file's marks, given as a person's in `theirs`, into a take's marks `ours`. Of a file that a bank exported,
/// only what someone has changed becomes a person's. A correction made in the bank stays, and is a conflict if the file
/// has moved the same mark or runs over it. The file may move a mark that itself came from a file, if that mark was in
/// the export that this file was made from. Heard breaths that the export left out stay in their pauses. `words` are
/// those of the take's prompt. Any thread may call this.
[[nodiscard]] LabelMerge mergeLabels(const Annotation& ours, const Annotation& theirs, const LabelHistory& history,
                                     MergeRule rule, const PhoneSet& phones, std::span<const PromptWord> words = {},
                                     const LabelOrigin& origin = {});

/// Returns how many of a person's marks in `before` are not a person's in `after`, at that time and on that phoneme.
[[nodiscard]] int countReplacedMarks(const Annotation& before, const Annotation& after, const PhoneSet& phones);

}  // namespace vocalise
