#pragma once

#include "storage/bank/LabelHistory.h"

namespace vocalise {

enum class MergeRule {
    KeepCorrections,
    KeepEverything,  ///< For a take that is done.
    Replace,
};

struct LabelMerge {
    Annotation annotation;               ///< Consistent. Only a person's stable parts and cuts in it mean anything.
    Annotation accepted;                 ///< The file's marks, with a time of -1 for each that was not used.
    std::vector<std::string> conflicts;  ///< What the file changes but the bank keeps.
    bool isAsExported = false;           ///< Nobody has changed the file since it left the bank.
};

/// Brings the marks of a file, which are a person's in `theirs`, into a take that has `ours`. A correction made in the
/// bank stays, and is a conflict if the file has moved the same mark or runs over it. A mark that came from a file, and
/// went out in the export that this file was made from, is the file's to move. Any thread.
[[nodiscard]] LabelMerge mergeLabels(const Annotation& ours, const Annotation& theirs, const LabelHistory& history,
                                     MergeRule rule, const PhoneSet& phones);

}  // namespace vocalise
