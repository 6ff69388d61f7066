#pragma once

#include "analysis/alignment/Expectations.h"
#include "analysis/alignment/Trellis.h"

namespace vocalise {

/// Raised whenever a change to the aligner should make stored models and alignments stale.
inline constexpr int alignerVersion = 1;

/// A full-covariance Student's t distribution over the observations, whose tails forgive clicks and odd frames.
struct Density {
    static constexpr int dimensions = Observations::dimensions;
    static constexpr float freedom = 6;

    std::array<float, dimensions> mean{};
    /// The inverse of the Cholesky factor of the scatter: lower triangular, packed by rows.
    std::array<float, dimensions*(dimensions + 1) / 2> whitening{};
    float logNormaliser = 0;

    /// The squared Mahalanobis distance of each frame from `firstFrame` on.
    void distances(const Observations& observations, int firstFrame, std::span<float> out) const;
    void logLikelihoods(const Observations& observations, int firstFrame, std::span<float> out) const;
};

/// A log-normal length in frames.
struct Duration {
    float logMean = 0;
    float logDeviation = 0;
};

inline constexpr std::size_t misfitCount = 6;
/// Measures of how badly a take fits its prompt; see PromptMatch.h.
using Misfit = std::array<float, misfitCount>;

/// What one voice's phonemes sound like and how long they last. Immutable once trained; any thread.
class AcousticModel {
public:
    struct State {
        Density density;
        Duration duration;
    };

    /// A model that has heard nothing yet, and goes by each phoneme's class alone.
    explicit AcousticModel(PhoneSet phones);

    [[nodiscard]] const PhoneSet& phones() const { return _phones; }
    [[nodiscard]] bool isTrained() const { return _trained; }

    [[nodiscard]] int stateCount() const { return static_cast<int>(_states.size()); }
    [[nodiscard]] static constexpr int stateOf(int phone, int position) {
        return phone * maxStatesPerPhoneme + position;
    }
    /// The middle of a silence: the room.
    static constexpr int roomState = 1;
    /// Breaths and other noises, which a silence may also hold. It takes the place of a fourth state of silence.
    static constexpr int noiseState = 3;
    /// Whether a state index stands for anything: most phonemes have fewer states than the most.
    [[nodiscard]] bool exists(int state) const;
    [[nodiscard]] StateExpectation expectation(int state) const;
    [[nodiscard]] const State& state(int index) const { return _states[index]; }
    [[nodiscard]] const DurationScores& durationScores(int state) const { return _durationScores[state]; }

    /// The mean length of a phoneme, less any state that may last any time.
    [[nodiscard]] double usualSeconds(int phone) const;

    [[nodiscard]] const Misfit& limits() const { return _limits; }
    void setLimits(const Misfit& limits) { _limits = limits; }

    /// Replaces what was learnt.
    void setStates(std::vector<State> states);

    /// Flat numbers for storage, and back. fromValues gives nothing if they do not fit the phone set.
    [[nodiscard]] std::vector<float> toValues() const;
    [[nodiscard]] static std::optional<AcousticModel> fromValues(PhoneSet phones, std::span<const float> values);

private:
    void tabulateDurations();

    PhoneSet _phones;
    bool _trained = false;
    Misfit _limits{};
    std::vector<State> _states;
    std::vector<DurationScores> _durationScores;
};

}  // namespace vocalise
