#include "app/workflow/exchange/ExportFolder.h"

#include "storage/Leftovers.h"

#include <QTemporaryDir>

#include <algorithm>
#include <fstream>

namespace vocalise {

namespace {

bool haveSameBytes(const Path& a, const Path& b) {
    std::ifstream first(a, std::ios::binary);
    std::ifstream second(b, std::ios::binary);
    return first && second &&
           std::equal(std::istreambuf_iterator<char>(first), {}, std::istreambuf_iterator<char>(second), {});
}

std::filesystem::file_type typeAt(const Path& path) {
    std::error_code error;
    return std::filesystem::symlink_status(path, error).type();
}

const std::string hiddenPrefix = ".exporting-";

std::unique_ptr<QLockFile> lockOfExport(const Path& hidden) {
    return lifelongLock(hidden / "lock");
}

bool isAbandoned(const Path& hidden) {
    // A program that was killed while it made its lock leaves an empty one, which names no process. Qt removes a lock
    // only if no program has it open.
    const std::unique_ptr<QLockFile> lock = lockOfExport(hidden);
    std::error_code error;
    return lock->tryLock() || (std::filesystem::file_size(hidden / "lock", error) == 0 && lock->removeStaleLockFile());
}

void removeAbandonedExports(const Path& target) {
    std::error_code error;
    for (const Path& folder : entriesOf(target)) {
        if (toText(folder.filename()).starts_with(hiddenPrefix) &&
            typeAt(folder) == std::filesystem::file_type::directory && isAbandoned(folder)) {
            std::filesystem::remove_all(folder, error);
        }
    }
}

}  // namespace

ExportFolder::ExportFolder(Path target, bool overwrite) : _target(std::move(target)), _overwrite(overwrite) {
    try {
        makeFolders(_target);
        requireFolder(_target);
        removeAbandonedExports(_target);
        _hidden = std::make_unique<QTemporaryDir>(QString::fromStdString(toText(_target / (hiddenPrefix + "XXXXXX"))));
        if (!_hidden->isValid()) {
            throw fileError(_target, "cannot write: " + _hidden->errorString().toStdString());
        }
        _fresh = toPath(_hidden->path().toStdString()) / "new";
        _lock = lockOfExport(_fresh.parent_path());
        static_cast<void>(_lock->tryLock());  // if the folder is not writable, the first file reports that
        makeFolder(_fresh);
    } catch (const InputError&) {
        removeNewFolders();
        throw;
    }
}

ExportFolder::~ExportFolder() {
    removeNewFolders();
}

void ExportFolder::makeFolders(const Path& folder) {
    if (std::error_code error; folder.has_relative_path() && !std::filesystem::exists(folder, error)) {
        makeFolders(folder.parent_path());
        makeFolder(folder);
        _newFolders.push_back(folder);
    }
}

void ExportFolder::removeNewFolders() {
    _lock.reset();
    _hidden.reset();
    for (std::error_code ignored; !_newFolders.empty(); _newFolders.pop_back()) {
        std::filesystem::remove(_newFolders.back(), ignored);  // only if it is empty
    }
}

bool ExportFolder::caseMatters() const {
    return typeAt(_fresh.parent_path() / "NEW") == std::filesystem::file_type::not_found;
}

bool ExportFolder::checkPlace(const Path& name) const {
    using Type = std::filesystem::file_type;
    for (Path folder = name.parent_path(); !folder.empty(); folder = folder.parent_path()) {
        if (const Type type = typeAt(_target / folder); type != Type::not_found && type != Type::directory) {
            throw fileError(_target / folder, "is in the way: it is a file or a link, and not a folder");
        }
    }
    const Type type = typeAt(_target / name);
    if (type == Type::regular && haveSameBytes(_target / name, _fresh / name)) {
        return false;
    }
    if (type == Type::directory) {
        throw fileError(_target / name, "already exists, and is a folder");
    }
    if (type != Type::not_found && !_overwrite && std::ranges::count(_replacing, name) == 0) {
        throw fileError(_target / name, "already exists; export to another folder, or allow overwriting");
    }
    return true;
}

void ExportFolder::add(const std::string& name, const std::function<void(const Path&)>& make) {
    const Path relative = toPath(name);
    if (relative.has_root_path() || std::count(relative.begin(), relative.end(), Path("..")) > 0 ||
        typeAt(_fresh / relative) != std::filesystem::file_type::not_found) {
        throw fileError(_target / relative, "cannot be written: the name is used twice, or leads out of the folder");
    }
    makeFolder((_fresh / relative).parent_path());
    make(_fresh / relative);
    static_cast<void>(checkPlace(relative));  // so that a long export stops at the first file in its way
    _names.push_back(relative);
}

void ExportFolder::add(const std::string& name, std::string_view bytes) {
    add(name, [bytes](const Path& path) { writeFile(path, bytes); });
}

void ExportFolder::addReplacing(const std::string& name, std::string_view bytes) {
    _replacing.push_back(toPath(name));
    add(name, bytes);
}

int ExportFolder::commit() {
    std::vector<std::pair<Path, Path>> moves;
    const auto move = [&](const Path& from, const Path& to, const Path& shown) {
        std::error_code error;
        std::filesystem::rename(from, to, error);
        if (error) {
            throw fileError(shown, "cannot write: " + error.message());
        }
        moves.emplace_back(from, to);
    };
    try {
        for (const Path& name : _names) {
            const Path place = _target / name;
            if (!checkPlace(name)) {
                continue;
            }
            makeFolders(place.parent_path());
            if (typeAt(place) != std::filesystem::file_type::not_found) {
                // The old file is kept through a hard link, so that its place is never empty.
                const Path aside = _fresh.parent_path() / std::to_string(moves.size());
                std::error_code noLinks;
                std::filesystem::create_hard_link(place, aside, noLinks);
                noLinks ? move(place, aside, place) : static_cast<void>(moves.emplace_back(place, aside));
            }
            move(_fresh / name, place, place);
        }
    } catch (const InputError&) {
        for (std::error_code error; !moves.empty(); moves.pop_back()) {
            std::filesystem::rename(moves.back().second, moves.back().first, error);
            _hidden->setAutoRemove(_hidden->autoRemove() && !error);  // it may hold a file that could not be put back
        }
        throw;
    }
    return static_cast<int>(_names.size());
}

}  // namespace vocalise
