#include "app/workflow/analyse/BankHabits.h"

#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/Streams.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

const std::string habitsName = "stable-parts";
const std::string habitsAlgorithm = "stable/" + std::to_string(stablePartsVersion);

std::ptrdiff_t countStableLessons(const Annotation& annotation) {
    return std::ranges::count_if(annotation.segments, &Mark::byPerson, &Segment::stableStart) +
           std::ranges::count_if(annotation.segments, &Mark::byPerson, &Segment::cut) +
           std::ranges::count_if(annotation.segments, &Mark::byPerson, &Segment::stableEnd);
}

}  // namespace

StableHabits storedHabitsOf(const Bank& bank) {
    std::optional<StoredModel> stored = readModel(bank, habitsName);
    return stored && stored->provenance.algorithm == habitsAlgorithm
               ? StableHabits::fromValues(std::move(stored->values), bank.phones())
               : StableHabits();
}

StableHabits updateHabits(Bank& bank, std::span<const MarkedTake> takes, bool always) {
    constexpr double largestUnlearntShare = 0.1;  // as for boundaries
    constexpr std::size_t enoughLessons = 30000;  // This bounds the time. It was not fitted to data.
    double count = 0;
    for (const MarkedTake& own : takes) {
        count += static_cast<double>(countStableLessons(own.annotation));
    }
    const Provenance now{habitsAlgorithm, std::to_string(bank.phones().size()) + " phonemes", formatNumber(count, 0)};
    const Provenance last = readModel(bank, habitsName).value_or(StoredModel{}).provenance;
    const bool isSameKind = last.algorithm == now.algorithm && last.parameters == now.parameters;
    const double learnt = isSameKind ? parseNumber(last.inputs).value_or(0) : 0;
    if ((always && count > 0) || std::abs(count - learnt) > largestUnlearntShare * count) {
        std::vector<StableLesson> lessons;
        for (const MarkedTake& own : takes) {
            if (lessons.size() < enoughLessons && countStableLessons(own.annotation) > 0) {
                std::ranges::move(stableLessonsIn(own.annotation, readTimbre(bank, *own.take), bank.phones()),
                                  std::back_inserter(lessons));
            }
        }
        writeModel(bank, habitsName, {now, StableHabits::learn(lessons, bank.phones()).toValues()});
    }
    return storedHabitsOf(bank);
}

std::string stampOf(const StableHabits& habits) {
    return habitsAlgorithm + (habits.toValues().empty() ? "" : ' ' + digestOf(habits.toValues()));
}

}  // namespace vocalise
