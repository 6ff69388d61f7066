#pragma once

#include "analysis/phonetics/Edits.h"
#include "storage/formats/FileReading.h"

#include <map>

/// An export of labels carries a record of its marks, so that any bank can tell later which of them someone has
/// changed.
namespace vocalise {

struct ExportedMarks {
    /// The marks as they went out, with their origins. `phonemesEdited` is set if the phonemes are not the prompt's.
    Annotation annotation;
    std::map<std::pair<MarkKind, double>, std::string> authors;  ///< The author of each of a person's marks.
};

/// Returns the record as one line of text, which has no tab or quotation mark unless a phoneme has.
[[nodiscard]] std::string exportedMarksText(const ExportedMarks& marks);
/// Returns whether a text opens as exportedMarksText() does.
[[nodiscard]] bool isExportedMarksText(std::string_view text);
/// Parses a record. Throws InputError if it has been changed so that it is no longer one.
[[nodiscard]] ExportedMarks parseExportedMarks(std::string_view text);

/// Formats that have no room for a record get a list of them beside their files. This returns its name, for labels with
/// an extension such as ".lab".
[[nodiscard]] std::string exportedMarksListName(std::string_view extension);
/// Returns the line of such a list for the labels of one name.
[[nodiscard]] std::string exportedMarksLine(const std::string& name, const ExportedMarks& marks);
/// Reads such a list, and returns the text of each name's record. Throws InputError.
[[nodiscard]] std::map<std::string, std::string> exportedMarksListIn(const Path& path, const FileReading& reading);

}  // namespace vocalise
