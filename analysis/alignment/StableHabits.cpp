#include "analysis/alignment/StableHabits.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <numeric>

// The tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

constexpr std::size_t stableMarks = std::tuple_size_v<StableTimes>;
constexpr std::size_t kindsOfSound = 3;
constexpr std::size_t sharedWeights = 5;

/// A term is one input of a model, with the index of its weight.
struct HabitTerm {
    std::size_t weight = 0;
    double value = 0;
};

using HabitTerms = std::array<HabitTerm, sharedWeights + 2>;

/// Models are kept apart for held sounds, stops and all others.
std::size_t habitModelOf(const StableCues& cues, std::size_t mark) {
    return stableMarks * (isSustained(cues.phoneClass) ? 0 : (isStop(cues.phoneClass) ? 1 : 2)) + mark;
}

std::size_t weightsPerHabit(const PhoneSet& phones) {
    return sharedWeights + phoneClassCount + phones.size();
}

/// Returns how far two people may well differ on a mark, in seconds. They differ more in a long phoneme.
double spreadOfMark(const StableCues& cues) {
    return 0.005 + 0.02 * std::min(cues.end - cues.start, 2.0);
}

/// Each value is the shift, in seconds, that a weight of 1 gives. So it also says how large a shift is credible.
HabitTerms habitTermsOf(const StableCues& cues, std::size_t mark) {
    const double usual = cues.usual[mark];
    const double step = isSustained(cues.phoneClass) ? 0.1 : 0.02;
    const PhoneClass neighbour = mark == 0 ? cues.before : cues.after;
    return {{{0, step},
             {1, (cues.start - usual) / 2},
             {2, (cues.end - usual) / 2},
             {3, (cues.strict[mark] - usual) / 2},
             {4, (cues.loose[mark] - usual) / 2},
             {sharedWeights + static_cast<std::size_t>(neighbour), step / 5},
             {sharedWeights + phoneClassCount + cues.phone, step / 5}}};
}

template <typename Weights>
double habitShift(const StableCues& cues, std::size_t mark, const Weights& weights) {
    double shift = 0;
    for (const HabitTerm& term : habitTermsOf(cues, mark)) {
        shift += weights[term.weight] * term.value;
    }
    return shift;
}

/// Returns how far a model is from a lesson, in spreads.
double habitError(const StableLesson& lesson, const Eigen::VectorXd& weights) {
    const double placed = lesson.cues.usual[lesson.mark] + habitShift(lesson.cues, lesson.mark, weights);
    return std::abs(lesson.time - placed) / spreadOfMark(lesson.cues);
}

/// Fits by ridge regression, with the lessons weighed again in each round so that an odd one counts little (Huber).
Eigen::VectorXd fitHabit(const std::vector<const StableLesson*>& lessons, std::size_t size) {
    constexpr int rounds = 12;
    const auto count = static_cast<Eigen::Index>(size);
    Eigen::VectorXd weights = Eigen::VectorXd::Zero(count);
    for (int round = 0; round < rounds; ++round) {
        Eigen::MatrixXd normal = Eigen::MatrixXd::Identity(count, count);
        Eigen::VectorXd target = Eigen::VectorXd::Zero(count);
        for (const StableLesson* lesson : lessons) {
            const double trust =
                1 / (std::max(1.0, habitError(*lesson, weights)) * std::pow(spreadOfMark(lesson->cues), 2));
            const HabitTerms terms = habitTermsOf(lesson->cues, lesson->mark);
            for (const HabitTerm& row : terms) {
                target[row.weight] += trust * row.value * (lesson->time - lesson->cues.usual[lesson->mark]);
                for (const HabitTerm& column : terms) {
                    normal(row.weight, column.weight) += trust * row.value * column.value;
                }
            }
        }
        weights = normal.llt().solve(target);
    }
    return weights;
}

/// Returns whether models of some lessons come clearly nearer to the others than the usual marks do.
bool isHabit(const std::vector<const StableLesson*>& lessons, std::size_t size) {
    constexpr std::size_t fewestLessons = 6;
    constexpr std::size_t folds = 3;
    constexpr double largestShareLeft = 0.85;
    if (lessons.size() < fewestLessons) {
        return false;
    }
    const Eigen::VectorXd none = Eigen::VectorXd::Zero(static_cast<Eigen::Index>(size));
    double before = 0;
    double after = 0;
    for (std::size_t fold = 0; fold < folds; ++fold) {
        // A fold is a run of lessons, so that those of one take mostly stay together.
        const auto first = lessons.begin() + static_cast<std::ptrdiff_t>(fold * lessons.size() / folds);
        const auto last = lessons.begin() + static_cast<std::ptrdiff_t>((fold + 1) * lessons.size() / folds);
        std::vector<const StableLesson*> others(lessons.begin(), first);
        others.insert(others.end(), last, lessons.end());
        const Eigen::VectorXd weights = fitHabit(others, size);
        for (const StableLesson* lesson : std::span(first, last)) {
            before += habitError(*lesson, none);
            after += habitError(*lesson, weights);
        }
    }
    return after < largestShareLeft * before;
}

}  // namespace

std::vector<StableLesson> stableLessonsIn(const Annotation& annotation, const TimbreTrack& timbre,
                                          const PhoneSet& phones) {
    std::vector<StableLesson> lessons;
    for (std::size_t index = 0; index < annotation.segments.size(); ++index) {
        const Segment& segment = annotation.segments[index];
        const std::array marks{segment.stableStart, segment.cut, segment.stableEnd};
        if (phones.isSilence(segment.phoneme) || std::ranges::none_of(marks, &Mark::byPerson)) {
            continue;
        }
        const StableCues cues = stableCuesOf(annotation, index, timbre, phones);
        for (std::size_t mark = 0; mark < stableMarks; ++mark) {
            if (marks[mark].byPerson()) {
                lessons.push_back({cues, mark, marks[mark].time});
            }
        }
    }
    return lessons;
}

StableHabits StableHabits::learn(std::span<const StableLesson> lessons, const PhoneSet& phones) {
    std::array<std::vector<const StableLesson*>, kindsOfSound * stableMarks> groups;
    for (const StableLesson& lesson : lessons) {
        groups[habitModelOf(lesson.cues, lesson.mark)].push_back(&lesson);
    }
    const std::size_t size = weightsPerHabit(phones);
    StableHabits habits;
    for (std::size_t model = 0; model < groups.size(); ++model) {
        if (isHabit(groups[model], size)) {
            habits._weights.resize(groups.size() * size);
            const Eigen::VectorXf weights = fitHabit(groups[model], size).cast<float>();
            std::copy_n(weights.data(), size, habits._weights.data() + model * size);
        }
    }
    return habits;
}

StableHabits StableHabits::fromValues(std::vector<float> values, const PhoneSet& phones) {
    StableHabits habits;
    if (values.size() == kindsOfSound * stableMarks * weightsPerHabit(phones) &&
        std::ranges::all_of(values, [](float own) { return std::isfinite(own); })) {
        habits._weights = std::move(values);
    }
    return habits;
}

StableTimes StableHabits::timesFor(const StableCues& cues) const {
    if (_weights.empty() || cues.phoneClass == PhoneClass::Silence) {
        return cues.usual;
    }
    const std::size_t size = _weights.size() / (kindsOfSound * stableMarks);
    StableTimes times{};
    for (std::size_t mark = 0; mark < stableMarks; ++mark) {
        const std::span<const float> weights = std::span(_weights).subspan(habitModelOf(cues, mark) * size, size);
        times[mark] = std::clamp(cues.usual[mark] + habitShift(cues, mark, weights), cues.start, cues.end);
    }
    // A habit of long phonemes would leave a short one nothing to stretch, so a quarter of the usual part stays.
    const double shortest = (cues.usual.back() - cues.usual.front()) / 4;
    if (times.back() - times.front() < shortest) {
        const double middle = std::clamp(std::midpoint(times.front(), times.back()), cues.usual.front() + shortest / 2,
                                         cues.usual.back() - shortest / 2);
        times = {middle - shortest / 2, middle, middle + shortest / 2};
    }
    times[1] = std::clamp(times[1], times.front(), times.back());
    return times;
}

}  // namespace vocalise
