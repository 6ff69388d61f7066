#pragma once

#include "storage/Files.h"

namespace vocalise::testing {

/// A file system in memory that only this process and its children see, to fill up or to make read-only.
class SmallDisk {
public:
    /// To be called before any thread starts. Returns whether the system allows such disks.
    static bool prepare();

    explicit SmallDisk(Path folder);
    SmallDisk(const SmallDisk&) = delete;
    SmallDisk& operator=(const SmallDisk&) = delete;
    ~SmallDisk();

    void leaveRoomFor(std::uintmax_t bytes) const;
    void makeRoom() const;
    void setReadOnly(bool readOnly) const;

private:
    Path _folder;
};

}  // namespace vocalise::testing
