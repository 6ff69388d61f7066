#pragma once

#include "storage/bank/Script.h"

class QLockFile;

/// These functions bring a take from the microphone into the bank. The take is written to the bank's `incoming` folder
/// as it is sung, and is removed from there only once the database has it, so a crash at any moment loses nothing.
/// Failures throw InputError.
namespace vocalise {

/// Makes the error for a bank that is open, but is no longer in its folder.
[[nodiscard]] InputError movedBankError(const Path& bankFolder);

/// Reserves a file in `incoming` for one take of a line. A lock keeps any program from recovering the file while this
/// object lives. The names of its microphones, if it has any, are kept in a file beside it.
class IncomingFile {
public:
    IncomingFile(const Path& bankFolder, std::int64_t line, std::span<const std::string> microphones = {});
    IncomingFile(const IncomingFile&) = delete;
    IncomingFile& operator=(const IncomingFile&) = delete;
    ~IncomingFile();

    [[nodiscard]] const Path& path() const { return _path; }
    /// Returns whether the file is in the bank's `incoming` folder, even if the bank has been moved meanwhile.
    [[nodiscard]] bool exists() const;

private:
    Path _path;
    std::unique_ptr<QLockFile> _lock;
    /// This descriptor follows `incoming` when the bank is moved. Windows needs none, since it moves no open file.
    int _folder = -1;
};

/// Moves a file into the bank as a further take of the line, which is chosen only if the line has no other. A file with
/// no samples is removed, and nothing is returned.
std::optional<TakeId> fileTake(Bank& bank, const Path& file, const ScriptLine& line, const CaptureFaults& faults);

/// Returns the files that an interrupted session left in `incoming`.
[[nodiscard]] std::vector<Path> abandonedTakes(const Path& bankFolder);

/// Adds the takes that an interrupted session left to the bank, and returns a message for the user about each.
std::vector<std::string> recoverTakes(Bank& bank);

}  // namespace vocalise
