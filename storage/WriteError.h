#pragma once

#include "storage/Files.h"

#include <QFileDevice>

namespace vocalise {

/// After a write has failed. Qt gives no reason for one that was only short.
[[nodiscard]] inline InputError writeError(const Path& path, const QFileDevice& device) {
    return fileError(path, "cannot write: " + (device.error() == QFileDevice::NoError
                                                   ? std::make_error_code(std::errc::no_space_on_device).message()
                                                   : device.errorString().toStdString()));
}

}  // namespace vocalise
