#pragma once

#include "analysis/alignment/Aligner.h"

namespace vocalise {

/// Segments from `first` up to, but not including, `end`.
struct SegmentRange {
    std::size_t first = 0;
    std::size_t end = 0;

    friend bool operator==(const SegmentRange&, const SegmentRange&) = default;
};

/// The segments that have some of their time from `start` to `end`.
[[nodiscard]] SegmentRange segmentsBetween(const Annotation& annotation, double start, double end);

/// The segments between a person's boundaries on either side of a time, or the ends of the take where there is none.
[[nodiscard]] SegmentRange betweenFixedMarks(const Annotation& annotation, double time);

/// Aligns a range again between its two ends. Nothing outside it changes, and no mark of a person. Any thread.
[[nodiscard]] Alignment realign(const AcousticModel& model, Observations observations, const Annotation& current,
                                SegmentRange range);

/// Aligns other phonemes to the take. A person's marks stay on the phonemes that the old and the new have in common,
/// or that one stands in for. Any thread.
[[nodiscard]] Alignment alignOtherPhonemes(const AcousticModel& model, Observations observations,
                                           const Annotation& current, std::span<const std::string> phonemes);

}  // namespace vocalise
