#pragma once

#include "storage/Files.h"

#include <functional>
#include <vector>

namespace vocalise {

/// How a reader treats users' files. By default it detects their encoding and stops at the first fault.
struct FileReading {
    std::string encoding;                          ///< Of the files that are not Unicode.
    std::vector<std::string>* warnings = nullptr;  ///< Where doubts go, and the faults that are skipped.
    bool skipsFaults = false;
    bool* hasSkipped = nullptr;  ///< Set at the first fault that is skipped.

    /// As readText().
    [[nodiscard]] std::string text(const Path& path) const;

    void warn(const std::string& message) const;
    /// Throws the error, unless faults are skipped.
    void fault(const InputError& error) const;
    /// Runs `work`, and returns whether it succeeded. An InputError from it is a fault.
    bool attempt(const std::function<void()>& work) const;  // NOLINT(modernize-use-nodiscard)
    /// The same for one line of a file, which is put in front of the error's message.
    void attempt(const Path& path, int line, const std::function<void()>& work) const;
    /// Attempts `use` on each line that is not blank, with its number.
    void forEachLine(const Path& path, const std::function<void(std::string_view line, int number)>& use) const;
};

}  // namespace vocalise
