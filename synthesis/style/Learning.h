#pragma once

#include "analysis/ParallelFor.h"
#include "synthesis/style/Interpretation.h"
#include "synthesis/style/Style.h"

namespace vocalise {

/// Fits the models to each song, and grows a tree for each kind of gesture (Ardaillon 2017, chapter 5). The songs need
/// a note each, and relative loudness. The result does not depend on `parallelFor`, which is called twice: for the
/// songs, and then for the trees.
[[nodiscard]] Style learnStyle(std::span<const Interpretation> songs, const PhoneSet& phones,
                               const ParallelFor& parallelFor = runSerially);

}  // namespace vocalise
