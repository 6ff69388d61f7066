#pragma once

#include "storage/Files.h"

#include <vector>

/// The files that a bank's phrases use, which are kept in its folder so that they move with it. A name is a path from
/// that folder, with slashes.
namespace vocalise {

inline constexpr const char* stylesFolder = "styles";
inline constexpr const char* performancesFolder = "performances";

/// Copies a file into one of those folders, unless the same is there already, and returns its name. It replaces
/// nothing. Throws InputError.
[[nodiscard]] std::string attach(const Path& bankFolder, const std::string& folder, const Path& file);

/// In order.
[[nodiscard]] std::vector<std::string> attachmentsIn(const Path& bankFolder, const std::string& folder);

/// Whether a name leads into that folder and nowhere else.
[[nodiscard]] bool isAttachmentIn(const std::string& folder, const std::string& name);

}  // namespace vocalise
