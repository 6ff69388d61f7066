#pragma once

#include "storage/formats/FileReading.h"

#include <span>

namespace vocalise {

/// One line of UTAU's oto.ini. Times are in milliseconds; the offset counts from the file's start, the rest from it.
struct OtoEntry {
    std::string file;
    std::string alias;
    double offset = 0;
    double consonant = 0;     ///< Where stretching may begin.
    double cutoff = 0;        ///< Back from the file's end, or if negative, minus the entry's length.
    double preutterance = 0;  ///< What lands on the start of the note.
    double overlap = 0;       ///< Where the note before has faded out. It may be negative.
    int line = 0;

    /// From the start of a file of that length.
    [[nodiscard]] double endIn(double fileLength) const { return cutoff < 0 ? offset - cutoff : fileLength - cutoff; }
    friend bool operator==(const OtoEntry&, const OtoEntry&) = default;
};

/// Its encoding is that of `reading`, of a `#Charset:` line, or of its bank, whichever is known first. Throws
/// InputError.
[[nodiscard]] std::vector<OtoEntry> readOtoIni(const Path& path, const FileReading& reading = {},
                                               const std::string& banksEncoding = {});

/// With CRLF. The format cannot hold `=` in a file's name, nor that or a comma in an alias.
[[nodiscard]] std::string otoText(std::span<const OtoEntry> entries);

}  // namespace vocalise
