#include "storage/formats/FileReading.h"

#include "storage/formats/Text.h"

#include <algorithm>

namespace vocalise {

std::string FileReading::text(const Path& path) const {
    std::string guess;
    std::string content = readText(path, encoding, &guess);
    if (!guess.empty() && warnings != nullptr) {
        const std::string doubt = toText(path) + ": is read as " + guess + "; if that is wrong, give its encoding";
        if (std::ranges::count(*warnings, doubt) == 0) {
            warn(doubt);
        }
    }
    return content;
}

void FileReading::warn(const std::string& message) const {
    if (warnings != nullptr && warnings->size() <= limits::skippedFaults.most) {
        warnings->push_back(warnings->size() < limits::skippedFaults.most
                                ? message
                                : message + "; no more are listed, since the import " +
                                      limits::skippedFaults.refusal());
    }
}

void FileReading::fault(const InputError& error) const {
    if (!skipsFaults) {
        throw error;
    }
    if (warnings != nullptr && warnings->size() >= limits::skippedFaults.most) {
        const std::string message = error.what();
        const std::string reason = "; the import " + limits::skippedFaults.refusal();
        throw InputError(message.ends_with(reason) ? message : message + reason);  // attempts may be nested
    }
    if (hasSkipped != nullptr) {
        *hasSkipped = true;
    }
    warn(std::string(error.what()) + " (skipped)");
}

bool FileReading::attempt(const std::function<void()>& work) const {
    try {
        work();
    } catch (const InputError& error) {
        fault(error);
        return false;
    }
    return true;
}

void FileReading::attempt(const Path& path, int line, const std::function<void()>& work) const {
    attempt([&] { naming(toText(path) + ':' + std::to_string(line), work); });
}

void FileReading::forEachLine(const Path& path, const std::function<void(std::string_view, int)>& use) const {
    const std::string content = text(path);
    int number = 0;
    for (const std::string_view line : split(content, '\n')) {
        ++number;
        if (!trimmed(line).empty()) {
            attempt(path, number, [&] { use(line, number); });
        }
    }
}

}  // namespace vocalise
