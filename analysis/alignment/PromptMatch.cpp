#include "analysis/alignment/PromptMatch.h"

#include "analysis/dsp/Numbers.h"

#include <numeric>

namespace vocalise {

namespace {

enum Measure { Overall, Skipping, Repeating, Replacing };

}  // namespace

PromptFit measureFit(const Utterance& utterance, std::span<const Visit> path) {
    PromptFit fit;
    double shortfall = 0;
    double news = 1;
    for (const Visit& visit : path) {
        const double time = frameTime(visit.frames.first);
        for (const auto& [measure, gain] :
             {std::pair{Skipping, visit.doubts.skipping}, std::pair{Repeating, visit.doubts.repeating},
              std::pair{Replacing, visit.doubts.replacing}}) {
            if (gain > fit.misfit[measure]) {
                fit.misfit[measure] = gain;
                fit.times[measure] = time;
            }
        }
        shortfall += visit.shortfall;
        if (visit.state >= AcousticModel::stateOf(PhoneSet::silence + 1, 0)) {
            const std::span<const float> novelty =
                utterance.observations.novelty().subspan(visit.frames.first, visit.frames.size());
            news += std::reduce(novelty.begin(), novelty.end());
            fit.silent = utterance.observations.isSilent();
        }
    }
    // The worst of many places is worse than the worst of a few, by chance alone.
    constexpr float ordinaryStates = 300;
    for (const Measure measure : {Skipping, Repeating, Replacing}) {
        fit.misfit[measure] /= 1 + 0.5F * std::log(std::max(1.0F, static_cast<float>(path.size()) / ordinaryStates));
    }
    fit.misfit[Overall] = static_cast<float>(shortfall / news);
    fit.times[Overall] = fit.times[Replacing];
    return fit;
}

Misfit misfitLimits(std::span<const PromptFit> fits) {
    std::vector<float> overall;
    std::vector<float> local;
    for (const PromptFit& fit : fits) {
        if (!fit.silent) {
            overall.push_back(fit.misfit[Overall]);
            local.push_back(std::max(fit.misfit[Skipping], fit.misfit[Repeating]));
        }
    }
    // In a clear recording no change to a right prompt gains anything. Slurred or noisy singing gains a little.
    const float slack = std::min(quantile(local, 0.75), 2 * quantile(local, 0.4) + 3);
    return {std::max(0.45F, 2.5F * quantile(overall, 0.4)), 7 + 3 * slack, 15 + 3.5F * slack, 40 + 3 * slack};
}

std::optional<Mismatch> judgeFit(const PromptFit& fit, const Misfit& limits) {
    using enum Mismatch::Cause;
    if (fit.silent) {
        return Mismatch{Silence, 0, 1};
    }
    Misfit excess{};
    std::ranges::transform(fit.misfit, limits, excess.begin(), std::divides<>());
    const auto worst = static_cast<Measure>(std::ranges::max_element(excess) - excess.begin());
    if (excess[worst] > 1) {
        // Any edit improves on a wrong word, so one is only named if arbitrary sounds do much worse.
        const bool isEdit = (worst == Skipping || worst == Repeating) && excess[Overall] < 1 &&
                            fit.misfit[Replacing] < 0.6F * fit.misfit[worst];
        return Mismatch{isEdit ? (worst == Skipping ? Dropped : Repeated) : OtherSounds, fit.times[worst],
                        1 - 1 / excess[worst]};
    }
    return std::nullopt;
}

}  // namespace vocalise
