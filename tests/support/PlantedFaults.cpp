#include "tests/support/PlantedFaults.h"

#include "analysis/alignment/StableParts.h"
#include "app/workflow/review/Instances.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"

#include <random>

namespace vocalise::testing {

namespace {

/// Spoils a segment, and returns whether there was room to.
bool plant(Annotation& marks, std::size_t index, PlantedFault fault, std::vector<int> labels, const PhoneSet& phones,
           std::mt19937& random) {
    Segment& own = marks.segments[index];
    if (fault == PlantedFault::StablePart) {
        const auto at = [&](double share) {
            return Mark{std::lerp(own.start.time, marks.endOf(index), share), Origin::Person};
        };
        std::tie(own.stableStart, own.cut, own.stableEnd) = std::tuple{at(0), at(0.1), at(0.2)};
        return true;
    }
    if (fault == PlantedFault::Boundary) {
        const double time = own.start.time + (random() % 2 == 0 ? 0.05 : -0.05);
        const bool fits = time > marks.segments[index - 1].start.time + 0.01 && time < marks.endOf(index) - 0.01 &&
                          own.phoneme != marks.segments[index - 1].phoneme;
        marks = fits ? moveMark(marks, {index}, time) : marks;
        return fits;
    }
    std::erase_if(labels, [&](int phone) {
        return phone == phones.indexOf(own.phoneme) ||
               (fault == PlantedFault::SimilarLabel && phones[phone].phoneClass != phones.classOf(own.phoneme));
    });
    own.phoneme = labels.empty() ? own.phoneme : phones[labels[random() % labels.size()]].symbol;
    return !labels.empty();
}

}  // namespace

double shareFoundInFirstTenth(Bank& bank, PlantedFault fault, unsigned seed) {
    const Transaction takenBack(bank.database());
    const PhoneSet& phones = bank.phones();
    const InstanceSurvey clean = surveyInstances(bank);
    std::vector<int> labels;  // Each label is drawn as often as it is sung.
    for (const auto& [unit, instances] : clean.units) {
        labels.insert(labels.end(), unit.before ? 0 : instances.size(), unit.phone);
    }
    std::mt19937 random(seed);
    std::vector<std::pair<std::size_t, std::size_t>> planted;
    for (std::size_t take = 0; take < clean.takes.size(); ++take) {
        const SurveyedTake& own = clean.takes[take];
        Annotation marks = own.annotation;
        for (std::size_t index = 1; index < marks.segments.size(); ++index) {
            if (random() % 30 == 0 && !phones.isSilence(marks.segments[index].phoneme) &&
                plant(marks, index, fault, labels, phones, random)) {
                planted.emplace_back(take, index);
            }
        }
        writeAnnotation(bank, own.take.id,
                        placeChangedStableParts(marks, own.annotation, readTimbre(bank, own.take), phones));
    }
    std::set<std::pair<std::size_t, std::size_t>> first;
    for (const auto& [unit, instances] : surveyInstances(bank).units) {
        for (const Instance& own : std::span(instances).first(unit.before ? 0 : (instances.size() + 9) / 10)) {
            first.emplace(own.take, own.segment);
            first.emplace(own.take, own.segment + (fault == PlantedFault::Boundary ? 1 : 0));
        }
    }
    return static_cast<double>(std::ranges::count_if(planted, [&](const auto& own) { return first.contains(own); })) /
           static_cast<double>(planted.size());
}

}  // namespace vocalise::testing
