#pragma once

#include "analysis/phonetics/Annotation.h"
#include "analysis/phonetics/Mismatch.h"
#include "storage/bank/Remarks.h"

namespace vocalise {

enum class TakeState { NoPrompt, NotBuilt, Aligned, Marked, Mismatched };

/// Holds what a list of takes shows, sorts and searches for one take.
struct TakeSummary {
    Take take;
    TakeState state = TakeState::NotBuilt;
    Remarks remarks;
    std::vector<int> phones;          ///< The phone indices of the take's annotation, or else of its prompt.
    std::optional<float> confidence;  ///< The confidence of the least certain boundary, once the take is aligned.
    std::vector<Finding> doubts;      ///< A finding for each doubtful boundary.
    std::optional<Mismatch> mismatch;
    std::vector<Finding> conflicts;  ///< A finding for each open conflict.

    /// Returns the prompt's text, or the take's current phonemes if there is no text.
    [[nodiscard]] std::string words(const PhoneSet& phoneSet) const;
    /// Sets `state`, `phones`, `confidence`, `doubts` and `mismatch` from an annotation.
    void describe(const Annotation& annotation, const std::optional<Mismatch>& found, const PhoneSet& phoneSet);
    /// Returns whether a mismatch that nobody has accepted covers a time.
    [[nodiscard]] bool isMismatchedAt(double time) const;
};

[[nodiscard]] std::vector<TakeSummary> summariseTakes(const Bank& bank);

/// Matches takes against a query, in which every term must match. A term is a word anywhere in the name, the text, the
/// layer or the note; a diphone such as k-a; or phonemes in a row, such as [s a k]. A lone phoneme matches as a word
/// too.
class TakeSearch {
public:
    TakeSearch() = default;
    TakeSearch(std::string_view query, const PhoneSet& phones);

    [[nodiscard]] bool matches(const TakeSummary& summary) const;
    /// Returns the span in an annotation of the first term whose phonemes occur in it.
    [[nodiscard]] std::optional<Label> firstHit(const Annotation& annotation, const PhoneSet& phones) const;

private:
    struct Term {
        std::string text;  ///< The term's text in lower case; empty if only its phonemes count.
        std::vector<int> phones;
    };

    std::vector<Term> _terms;
};

}  // namespace vocalise
