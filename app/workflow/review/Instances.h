#pragma once

#include "analysis/phonetics/Edits.h"
#include "analysis/quality/Typicality.h"
#include "app/workflow/common/Progress.h"
#include "storage/bank/Bank.h"

/// An instance is one place where a bank has a phoneme or a diphone. These functions list them with the least typical
/// first, which is where wrong labels and marks gather.
namespace vocalise {

/// Names a phoneme, or the diphone that leads into it.
struct UnitName {
    int phone = PhoneSet::silence;
    std::optional<int> before;

    /// Parses a name such as "a" or "k-a". Throws InputError.
    [[nodiscard]] static UnitName fromText(const std::string& text, const PhoneSet& phones);
    [[nodiscard]] std::string text(const PhoneSet& phones) const;

    friend bool operator==(const UnitName&, const UnitName&) = default;
    friend bool operator<(UnitName a, UnitName b) {
        return std::pair(a.phone, a.before) < std::pair(b.phone, b.before);
    }
};

struct SurveyedTake {
    Take take;
    Annotation annotation;
    bool isDone = false;
    float loudDb = 0;
    std::vector<SegmentOddity> oddities;
};

struct Instance {
    /// Names what is oddest about an instance.
    enum class Cause { Start, End, Boundary, Sound, Length, StablePart, Cut };

    std::size_t take = 0;     ///< The index of its take in the survey.
    std::size_t segment = 0;  ///< The index of its phoneme, or of a diphone's second.
    bool isDiphone = false;
    float oddity = 0;  ///< The root of the summed squares of its sides' oddities. An ordinary one has about 2.
    Cause cause = Cause::Sound;
    std::optional<int> soundsLike;  ///< Another phone that it is nearer to, if its sound is the cause.

    /// Returns its five marks in order of time, or four for a phoneme that ends the take. A phoneme has those from its
    /// start to its end, and a diphone those from one cut to the next.
    [[nodiscard]] std::vector<MarkId> marksIn(const Annotation& annotation) const;
    /// Returns the times of its first mark and its end, with no text.
    [[nodiscard]] Label spanIn(const Annotation& annotation) const;
};

/// Holds the chosen takes that are built, and the instances of each unit. What does not match its prompt is left out.
struct InstanceSurvey {
    std::vector<SurveyedTake> takes;
    std::map<UnitName, std::vector<Instance>> units;  ///< Each unit's instances have the least typical first.

    /// Returns whether a person has placed or accepted all of an instance's marks, or has marked its take done.
    [[nodiscard]] bool isAccepted(const Instance& instance) const;
};

/// Surveys one layer, or all layers if `layer` is empty. Throws InputError.
[[nodiscard]] InstanceSurvey surveyInstances(const Bank& bank, const std::string& layer = {},
                                             const Progress& progress = {});

}  // namespace vocalise
