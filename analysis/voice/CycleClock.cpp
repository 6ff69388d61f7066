#include "analysis/voice/CycleClock.h"

namespace vocalise {

CycleClock::CycleClock(std::span<const float> f0) : _f0(f0.begin(), f0.end()), _cycles(f0.size()) {
    for (std::size_t frame = 1; frame < _f0.size(); ++frame) {
        _cycles[frame] = _cycles[frame - 1] + (_f0[frame - 1] + _f0[frame]) / (2 * framesPerSecond);
    }
}

double CycleClock::slope(std::size_t frame) const {
    return frame + 1 < _f0.size() ? (_f0[frame + 1] - _f0[frame]) * framesPerSecond : 0.0;
}

double CycleClock::cyclesAt(double seconds) const {
    if (seconds < 0) {
        return seconds * _f0.front();
    }
    const std::size_t frame = std::min(static_cast<std::size_t>(seconds * framesPerSecond), _f0.size() - 1);
    const double elapsed = seconds - frameTime(static_cast<double>(frame));
    return _cycles[frame] + elapsed * (_f0[frame] + 0.5 * elapsed * slope(frame));
}

double CycleClock::secondsAt(double cycles) const {
    if (cycles < 0) {
        return cycles / _f0.front();
    }
    const std::size_t frame = std::ranges::upper_bound(_cycles, cycles) - _cycles.begin() - 1;
    const double left = cycles - _cycles[frame];
    const double f0 = _f0[frame];
    // The form of the quadratic's root that stays exact as the slope goes to 0.
    return frameTime(static_cast<double>(frame)) + 2 * left / (f0 + std::sqrt(f0 * f0 + 2 * slope(frame) * left));
}

}  // namespace vocalise
