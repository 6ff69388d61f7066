#pragma once

#include "analysis/Frames.h"

namespace vocalise {

/// A stretch of a recording that is analysed at once, with enough around it that its edges come out right.
struct Block {
    FrameRange own;
    FrameRange padded;

    /// The block's own frames, counted from the start of the padded ones.
    [[nodiscard]] FrameRange kept() const { return {own.first - padded.first, own.end - padded.first}; }
    /// The audio of the padded frames.
    [[nodiscard]] Audio read(AudioSource& source) const;
};

/// Blocks of equal length that cover the source. They depend on nothing but its length and rate.
[[nodiscard]] std::vector<Block> cutIntoBlocks(const AudioSource& source);

}  // namespace vocalise
