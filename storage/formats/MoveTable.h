#pragma once

#include "storage/Files.h"
#include "synthesis/live/Moves.h"

namespace vocalise {

/// A table of a player's gestures, as docs/live.md describes it, in order of time. Throws InputError with the line.
[[nodiscard]] std::vector<Move> readMoves(const Path& path);

}  // namespace vocalise
