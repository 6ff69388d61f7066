#pragma once

#include "analysis/phonetics/Annotation.h"
#include "app/workflow/analyse/Build.h"

namespace vocalise {

/// Counts the sounds that start over a frame from where they did. A take whose sounds have changed counts none.
[[nodiscard]] int countMovedBoundaries(const Annotation& before, const Annotation& after, const PhoneSet& phones);

/// Returns a sentence on how many marks a build has moved, or an empty text if it has moved none.
[[nodiscard]] std::string describeMovedMarks(const BuildReport& report);

}  // namespace vocalise
