#include "analysis/alignment/Training.h"

#include "analysis/alignment/Statistics.h"

namespace vocalise {

namespace {

Statistics listenTo(const AcousticModel& model, std::span<const Utterance> utterances, const ParallelFor& parallelFor) {
    // Sums are kept for fixed groups of takes and added in order, so that rounding is the same on any number of
    // threads.
    constexpr std::size_t groups = 16;
    std::vector<Statistics> sums(groups, Statistics(model.stateCount()));
    const auto add = [](Statistics& total, const Statistics& more) {
        for (std::size_t state = 0; state < total.size(); ++state) {
            if (more[state].frames > 0) {
                total[state] += more[state];
            }
        }
    };
    parallelFor(groups, [&](std::size_t group) {
        for (std::size_t index = group; index < utterances.size(); index += groups) {
            const Utterance& utterance = utterances[index];
            add(sums[group], gatherStatistics(model, utterance, decode(model, utterance, Boundaries::Best)));
        }
    });
    for (std::size_t group = 1; group < groups; ++group) {
        add(sums.front(), sums[group]);
    }
    return std::move(sums.front());
}

}  // namespace

AcousticModel trainModel(const PhoneSet& phones, std::span<const Utterance> utterances,
                         const TrainingOptions& options) {
    const int pooledRounds = 2;
    const int rounds = 12;
    AcousticModel model(phones);
    for (int round = 0; round < rounds; ++round) {
        const double classFrames = round < pooledRounds ? 1e6 : 20.0F;
        model.setStates(estimateStates(model, listenTo(model, utterances, options.parallelFor), classFrames));
        if (options.onProgress) {
            options.onProgress((round + 1.0) / rounds);
        }
    }
    return model;
}

}  // namespace vocalise
