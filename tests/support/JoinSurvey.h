#pragma once

#include "app/workflow/sing/Audition.h"

namespace vocalise::testing {

/// Compares the joins of songs with the places where one unit runs on into the next in the same recording.
class JoinSurvey {
public:
    struct Figures {
        int joins = 0;
        double joinedDb = 0;    ///< The mean spectral change at them.
        double unjoinedDb = 0;  ///< The mean of what their phonemes have where they are not joined.
        double sharpestClickDb = 0;
    };

    void add(const Song& song);
    /// Over the joins whose phoneme also occurs unjoined.
    [[nodiscard]] Figures figures() const;

private:
    /// A phone, and whether it is its start, where the halves of a missing diphone meet, or its inside.
    using Place = std::pair<int, bool>;

    std::map<Place, std::vector<double>> _joined;
    std::map<Place, std::vector<double>> _unjoined;
    double _sharpestClickDb = -100;
};

/// Sings the first so many scores of a folder, transposed.
[[nodiscard]] JoinSurvey::Figures surveyJoins(const Bank& bank, const Path& scores, const std::string& engine,
                                              double semitones, std::size_t count, const FittingOptions& fitting = {});

}  // namespace vocalise::testing
