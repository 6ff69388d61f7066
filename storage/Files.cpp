#include "storage/Files.h"

#include "storage/WriteError.h"

#include <QFile>
#include <QSaveFile>

#include <fstream>
#include <set>

#ifndef _WIN32
#include <fcntl.h>
#include <unistd.h>
#endif

namespace vocalise {

namespace fs = std::filesystem;

std::string toText(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

Path toPath(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

InputError fileError(const Path& path, std::string_view cause) {
    return InputError{toText(path) + ": " + std::string(cause)};
}

InputError lineError(const Path& path, int line, std::string_view cause) {
    return InputError{toText(path) + ":" + std::to_string(line) + ": " + std::string(cause)};
}

void requireFile(const Path& path) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (!fs::exists(status)) {
        throw fileError(path, status.type() == fs::file_type::not_found ? "no such file" : error.message());
    }
    if (fs::is_directory(status)) {
        throw fileError(path, "is a folder, not a file");
    }
}

void requireFolder(const Path& path) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
        throw fileError(path, fs::exists(path, error) ? "is a file, not a folder" : "no such folder");
    }
}

void requireDistinct(const Path& input, const std::string& role, std::initializer_list<Path> outputs) {
    std::error_code error;
    std::set<Path> seen;
    for (const Path& output : outputs) {
        if (std::filesystem::equivalent(input, output, error)) {
            throw fileError(output, "is the " + role + " itself; choose another name for the result");
        }
        if (!output.empty() && !std::filesystem::is_other(output, error) &&
            !seen.insert(std::filesystem::absolute(output, error).lexically_normal()).second) {
            throw fileError(output, "is named for two different results");
        }
    }
}

void makeFolder(const Path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error) {
        throw fileError(path, "cannot make the folder: " + error.message());
    }
}

void syncFolder([[maybe_unused]] const Path& folder) {
#ifndef _WIN32
    if (const int handle = ::open(folder.c_str(), O_RDONLY); handle >= 0) {
        ::fsync(handle);
        ::close(handle);
    }
#endif
}

void moveFile(const Path& from, const Path& to) {
    std::error_code error;
    fs::rename(from, to, error);
    if (error) {
        throw fileError(to, "cannot write: " + error.message());
    }
    syncFolder(fs::absolute(to).parent_path());
}

Path freePath(const Path& wanted) {
    Path path = wanted;
    std::error_code error;
    for (int number = 2; fs::exists(path, error); ++number) {
        path.replace_filename(
            toPath(toText(wanted.stem()) + '-' + std::to_string(number) + toText(wanted.extension())));
    }
    return path;
}

OutputFile::OutputFile(Path path) : _path(std::move(path)) {
    const QString name = QString::fromStdString(toText(_path));
    std::error_code error;
    if (fs::is_other(_path, error)) {  // a pipe or a device is written to, never replaced
        _device = std::make_unique<QFile>(name);
    } else {
        _device = std::make_unique<QSaveFile>(name);
    }
    if (!_device->open(QIODevice::WriteOnly)) {
        throw fileError(_path, "cannot write: " + _device->errorString().toStdString());
    }
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    if (_device->write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes)) {
        throw writeError(_path, *_device);
    }
}

void OutputFile::commit() {
    auto* const saved = qobject_cast<QSaveFile*>(_device.get());
    // QSaveFile does not notice when its own last flush fails.
    if (!_device->flush() || (saved != nullptr && !saved->commit())) {
        throw writeError(_path, *_device);
    }
}

void readInPieces(const Path& path, const std::function<void(std::string_view)>& consume) {
    std::ifstream file(path, std::ios::binary);  // QFile cannot open a name that is not Unicode
    for (std::string piece(1 << 18, '\0'); file;) {
        consume(std::string_view(piece.data(), file.read(piece.data(), std::ssize(piece)).gcount()));
    }
    if (!file.eof()) {
        throw fileError(path, "cannot read: " + std::generic_category().message(errno));
    }
}

void writeFile(const Path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace vocalise
