#pragma once

#include "storage/Files.h"

#include <functional>
#include <vector>

class QLockFile;
class QTemporaryDir;

namespace vocalise {

/// The files of one export. They are made in a hidden folder inside the target, and moved into place at commit().
/// Without that, or if it fails, the target is left as it was. What a killed export left there is removed.
/// Every member throws InputError on failure.
class ExportFolder {
public:
    ExportFolder(Path target, bool overwrite);
    ExportFolder(const ExportFolder&) = delete;
    ExportFolder& operator=(const ExportFolder&) = delete;
    ~ExportFolder();

    /// Whether its file system tells names apart that differ only in case.
    [[nodiscard]] bool caseMatters() const;

    /// `name` is relative, with `/` after each folder. `make` writes the file at the path that it is given.
    void add(const std::string& name, const std::function<void(const Path&)>& make);
    void add(const std::string& name, std::string_view bytes);

    /// Returns the number of files.
    int commit();

private:
    void makeFolders(const Path& folder);
    void removeNewFolders();
    /// Whether the new file is to be moved in, which it need not be if the same is there.
    [[nodiscard]] bool checkPlace(const Path& name) const;

    Path _target;
    bool _overwrite;
    std::vector<Path> _newFolders;
    std::unique_ptr<QTemporaryDir> _hidden;
    std::unique_ptr<QLockFile> _lock;  ///< Tells a later export that the hidden folder is not abandoned.
    Path _fresh;
    std::vector<Path> _names;
};

}  // namespace vocalise
