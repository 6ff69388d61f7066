#include "tests/support/SmallDisk.h"

#include <fstream>

#ifdef __linux__
#include <sched.h>
#include <sys/mount.h>
#include <unistd.h>
#endif

namespace vocalise::testing {

#ifdef __linux__

namespace {

void mountMemory(const Path& folder, unsigned long flags) {
    if (mount("tmpfs", folder.c_str(), "tmpfs", flags, "size=48m") != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot mount " + toText(folder));
    }
}

}  // namespace

bool SmallDisk::prepare() {
    const uid_t user = geteuid();
    const gid_t group = getegid();
    if (unshare(CLONE_NEWNS | (user == 0 ? 0 : CLONE_NEWUSER)) != 0) {
        return false;
    }
    if (user != 0) {
        std::ofstream("/proc/self/setgroups") << "deny";
        std::ofstream("/proc/self/uid_map") << user << ' ' << user << " 1";
        std::ofstream("/proc/self/gid_map") << group << ' ' << group << " 1";
    }
    return mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0;
}

SmallDisk::SmallDisk(Path folder) : _folder(std::move(folder)) {
    makeFolder(_folder);
    mountMemory(_folder, 0);
}

SmallDisk::~SmallDisk() {
    umount2(_folder.c_str(), MNT_DETACH);
}

void SmallDisk::setReadOnly(bool readOnly) const {
    mountMemory(_folder, MS_REMOUNT | (readOnly ? MS_RDONLY : 0));
}

#else

bool SmallDisk::prepare() {
    return false;
}
SmallDisk::SmallDisk(Path folder) : _folder(std::move(folder)) {}
SmallDisk::~SmallDisk() = default;
void SmallDisk::setReadOnly(bool /*readOnly*/) const {}

#endif

void SmallDisk::leaveRoomFor(std::uintmax_t bytes) const {
    makeRoom();
    const std::uintmax_t free = std::filesystem::space(_folder).available;
    std::ofstream(_folder / "ballast", std::ios::binary) << std::string(free - std::min(free, bytes), 'x');
}

void SmallDisk::makeRoom() const {
    std::filesystem::remove(_folder / "ballast");
}

}  // namespace vocalise::testing
