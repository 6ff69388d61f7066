#include "analysis/models/OpenPhase.h"

#include "analysis/dsp/Numbers.h"

namespace vocalise {

OpenPhase::OpenPhase(double asymmetry) : _omega(std::numbers::pi / asymmetry) {
    const double sine = std::sin(_omega);
    const double cosine = std::cos(_omega);
    // The last flow falls with the growth, and is convex in it, so Newton's method cannot overshoot from 0.
    for (int step = 0; step < 12; ++step) {
        const double decay = std::exp(-_growth);
        _growth -= (_omega * (decay - cosine) + _growth * sine) / (sine - _omega * decay);
    }
    _scale = -std::exp(-_growth) / sine;
}

double OpenPhase::flowAt(double time) const {
    if (time <= 0 || time >= 1) {
        return 0;
    }
    const double angle = _omega * time;
    return _scale * (_omega + std::exp(_growth * time) * (_growth * std::sin(angle) - _omega * std::cos(angle))) /
           (square(_growth) + square(_omega));
}

double OpenPhase::derivativeAt(double time) const {
    return time <= 0 || time > 1 ? 0 : _scale * std::exp(_growth * time) * std::sin(_omega * time);
}

}  // namespace vocalise
