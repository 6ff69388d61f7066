#include "analysis/voice/Snapping.h"

#include "analysis/voice/PitchTrack.h"

namespace vocalise {

namespace {

constexpr double longestPeriod = 1.0 / lowestF0;

}  // namespace

std::vector<double> Snapper::between(double start, double end) const {
    if (_target == SnapTo::Closures) {
        return {std::ranges::lower_bound(_closures, start), std::ranges::upper_bound(_closures, end)};
    }
    std::vector<double> crossings;
    const SampleIndex last = std::min<SampleIndex>(_audio.length() - 1, std::llround(end * _audio.rate) + 1);
    for (SampleIndex n = std::max<SampleIndex>(1, std::llround(start * _audio.rate));
         n <= last && _target == SnapTo::ZeroCrossings; ++n) {
        if (const double before = _audio.samples[n - 1], after = _audio.samples[n]; before < 0 && after >= 0) {
            const double time = (static_cast<double>(n) - after / (after - before)) / _audio.rate;
            if (time >= start && time <= end) {
                crossings.push_back(time);
            }
        }
    }
    return crossings;
}

double Snapper::snapped(double time) const {
    const std::vector<double> near = between(time - longestPeriod / 2, time + longestPeriod / 2);
    return near.empty() ? time : std::ranges::min(near, {}, [time](double own) { return std::abs(own - time); });
}

double Snapper::stepped(double time, double step) const {
    constexpr double apart = 1e-4;  // seconds; anything nearer is the one that it is on
    const std::vector<double> ahead =
        step > 0 ? between(time + apart, time + longestPeriod) : between(time - longestPeriod, time - apart);
    return ahead.empty() ? time + step : (step > 0 ? ahead.front() : ahead.back());
}

}  // namespace vocalise
