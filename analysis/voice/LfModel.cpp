#include "analysis/voice/LfModel.h"

#include "analysis/dsp/Numbers.h"

namespace vocalise {

LfPulse::LfPulse(double rd) {
    rd = std::clamp<double>(rd, lowestRd, highestRd);
    const double ra = (4.8 * rd - 1) / 100;
    const double rk = (11.8 * rd + 22.4) / 100;
    const double peakTime = 2 * (0.11 * rd / (0.5 + 1.2 * rk) - ra) / rk;
    _openTime = peakTime * (1 + rk);
    _returnTime = ra;
    _openOmega = std::numbers::pi / peakTime;

    const double closedTime = 1 - _openTime;
    _decay = 1 / ra;
    for (int step = 0; step < 40; ++step) {
        _decay = (1 - std::exp(-_decay * closedTime)) / ra;
    }

    // The growth of the open phase is whatever brings the flow back to zero after one period.
    const double tail = std::exp(-_decay * closedTime);
    const double returnArea = -((1 - tail) / _decay - tail * closedTime) / (_decay * ra);
    double low = -10;
    double high = 100;
    for (int step = 0; step < 40; ++step) {
        _growth = (low + high) / 2;
        (openPhase(0).real() + returnArea > 0 ? low : high) = _growth;
    }
}

std::complex<double> LfPulse::openPhase(double omega) const {
    const std::complex<double> s(_growth, -omega);
    const double sine = std::sin(_openOmega * _openTime);
    const double cosine = std::cos(_openOmega * _openTime);
    return -(s * sine + _openOmega * (std::exp(-s * _openTime) - cosine)) / (sine * (s * s + square(_openOmega)));
}

std::complex<double> LfPulse::spectrum(double harmonic) const {
    const double omega = twoPi * harmonic;
    const double closedTime = 1 - _openTime;
    const std::complex<double> iOmega(0, omega);
    const std::complex<double> turn = std::polar(1.0, -omega * closedTime);
    const double tail = std::exp(-_decay * closedTime);
    const std::complex<double> returnPhase =
        -((1.0 - tail * turn) / (_decay + iOmega) - tail * (1.0 - turn) / iOmega) / (_decay * _returnTime);
    return openPhase(omega) + returnPhase;
}

}  // namespace vocalise
