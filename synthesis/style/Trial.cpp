#include "synthesis/style/Trial.h"

#include "analysis/dsp/Tracks.h"
#include "analysis/voice/Loudness.h"
#include "analysis/voice/VibratoSplit.h"
#include "synthesis/style/Contexts.h"

#include <numeric>

namespace vocalise {

namespace {

Miss missOver(std::span<const double> errors) {
    Miss miss;
    for (const double error : errors) {
        miss.mean += std::abs(error) / static_cast<double>(errors.size());
        miss.rms += square(error) / static_cast<double>(errors.size());
    }
    return {miss.mean, std::sqrt(miss.rms)};
}

Timeline withUsualConsonants(Timeline timeline, const std::map<std::string, double>& usualSeconds,
                             const PhoneSet& phones) {
    std::vector<double> all;
    std::ranges::transform(usualSeconds, std::back_inserter(all), [](const auto& own) { return own.second; });
    std::vector<double> seconds;
    for (const TimedPhoneme& own : timeline.phonemes) {
        const auto usual = usualSeconds.find(phones[own.phone].symbol);
        seconds.push_back(usual != usualSeconds.end() ? usual->second : std::max(0.01, median(all)));
    }
    retimeConsonants(timeline, seconds);
    return timeline;
}

}  // namespace

Trial tryExpression(const Expression& expression, std::span<const Interpretation> songs,
                    const std::map<std::string, double>& usualSeconds, const PhoneSet& phones) {
    std::vector<double> cents;
    std::vector<double> baselineCents;
    std::vector<double> extentCents;
    std::vector<double> milliseconds;
    std::vector<double> decibels;
    for (const Interpretation& song : songs) {
        Timeline timeline = withUsualConsonants(song.timeline, usualSeconds, phones);
        expression.time(timeline, phones);
        const Delivery delivery = expression.deliver(timeline, phones);
        for (const Contexts::Consonant consonant : Contexts(timeline, phones).consonants()) {
            milliseconds.push_back(1000 * (timeline.phonemes[consonant.phoneme].seconds() -
                                           song.timeline.phonemes[consonant.phoneme].seconds()));
        }
        const VibratoSplit own = splitVibrato(delivery.pitch);
        const VibratoSplit sung = splitVibrato(bridged(song.pitch));
        std::vector<double> levels;
        for (int frame = 0; frame < timeline.frames(); ++frame) {
            if (song.pitch[frame] > 0) {
                cents.push_back(100 * (delivery.pitch[frame] - song.pitch[frame]));
                baselineCents.push_back(100 * (own.baseline[frame] - sung.baseline[frame]));
                extentCents.push_back(100 * (own.extent[frame] - sung.extent[frame]));
            }
            if (song.loudness[frame] > 0) {
                levels.push_back(decibelsPerNeper / loudnessExponent *
                                 std::log(delivery.loudness[frame] / song.loudness[frame]));
            }
        }
        const double sum = std::accumulate(levels.begin(), levels.end(), 0.0);
        for (const double level : levels) {
            decibels.push_back(level - sum / static_cast<double>(levels.size()));
        }
    }
    return {missOver(cents), missOver(baselineCents), missOver(extentCents), missOver(milliseconds),
            missOver(decibels)};
}

}  // namespace vocalise
