#pragma once

#include "storage/Files.h"

#include <functional>
#include <vector>

class QLockFile;
class QTemporaryDir;

namespace vocalise {

/// Collects the files of one export in a hidden folder inside the target, and moves them into place at commit().
/// Without a commit, or if it fails, the target is left as it was. The remains of an export that was killed are
/// removed. Every member throws InputError on failure.
class ExportFolder {
public:
    ExportFolder(Path target, bool overwrite);
    ExportFolder(const ExportFolder&) = delete;
    ExportFolder& operator=(const ExportFolder&) = delete;
    ~ExportFolder();

    /// Returns whether the target's file system tells apart names that differ only in case.
    [[nodiscard]] bool caseMatters() const;

    /// Adds a file. `name` is relative, with `/` after each folder. `make` writes the file at the path that it is
    /// given.
    void add(const std::string& name, const std::function<void(const Path&)>& make);
    void add(const std::string& name, std::string_view bytes);
    /// Adds a file that describes the others, and so replaces that of an earlier export in any case.
    void addReplacing(const std::string& name, std::string_view bytes);

    /// Moves the files into the target, and returns their number.
    int commit();

private:
    void makeFolders(const Path& folder);
    void removeNewFolders();
    /// Returns whether a new file must be moved in, which is false if an identical one is there. Throws if something is
    /// in the way.
    [[nodiscard]] bool checkPlace(const Path& name) const;

    Path _target;
    bool _overwrite;
    std::vector<Path> _newFolders;
    std::unique_ptr<QTemporaryDir> _hidden;
    std::unique_ptr<QLockFile> _lock;  ///< The lock tells a later export that the hidden folder is still in use.
    Path _fresh;
    std::vector<Path> _names;
    std::vector<Path> _replacing;
};

}  // namespace vocalise
