#pragma once

#include "synthesis/score/Sheet.h"

namespace vocalise {

/// Quick, for a sheet that is being read. Throws InputError if it has too many notes, bars or tempos.
void requireRoomOn(const Sheet& sheet);

/// The same for a whole sheet, which is also refused for too many words or for numbers that no music has.
void requirePlausible(const Sheet& sheet);

}  // namespace vocalise
