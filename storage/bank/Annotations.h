#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/Mismatch.h"
#include "storage/bank/Bank.h"

namespace vocalise {

struct StoredAnnotation {
    Annotation annotation;
    std::int64_t revision = 0;  ///< Grows with every write; 0 if there has been none.
    /// What the aligner placed its marks from. Empty after a person's edit, until the next build.
    std::string alignedFrom;
    std::optional<Mismatch> mismatch;
    bool mismatchAccepted = false;  ///< By a person who has listened to the take.

    /// Whether the take is kept from being sung from.
    [[nodiscard]] bool isMismatched() const { return mismatch && !mismatchAccepted; }
    /// Whether it has marks, and they say what is sung.
    [[nodiscard]] bool isUsable() const { return !annotation.segments.empty() && !isMismatched(); }
};

[[nodiscard]] StoredAnnotation readAnnotation(const Bank& bank, const Take& take);

/// Replaces all three tiers in one transaction, and returns the new revision.
/// Throws std::invalid_argument if the annotation is not consistent.
std::int64_t writeAnnotation(Bank& bank, TakeId take, const Annotation& annotation, const std::string& alignedFrom = {},
                             const std::optional<Mismatch>& mismatch = std::nullopt);

/// The revision alone, which is quicker to read.
[[nodiscard]] std::int64_t annotationRevision(const Bank& bank, TakeId take);

}  // namespace vocalise
