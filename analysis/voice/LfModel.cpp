#include "analysis/voice/LfModel.h"

#include "analysis/dsp/Numbers.h"

namespace vocalise {

namespace {

constexpr double tiltOmega = twoPi * 3000;

}  // namespace

double LfShape::returnSeconds() const {
    return std::sqrt(std::pow(10.0, std::max(0.0F, tiltDb) / 10) - 1) / tiltOmega;
}

LfPulse::LfPulse(double rd) {
    rd = std::clamp<double>(rd, lowestRd, highestRd);
    const double ra = (4.8 * rd - 1) / 100;
    const double rk = (11.8 * rd + 22.4) / 100;
    const double peakTime = 2 * (0.11 * rd / (0.5 + 1.2 * rk) - ra) / rk;
    _openTime = peakTime * (1 + rk);
    _returnTime = ra;
    _openOmega = std::numbers::pi / peakTime;

    balance();
}

LfPulse::LfPulse(const LfShape& shape, double f0)
    : _openTime(shape.openQuotient), _returnTime(std::clamp(shape.returnSeconds() * f0, 1e-4, 0.8 * (1 - _openTime))),
      _openOmega(std::numbers::pi / (_openTime * shape.asymmetry)) {
    balance();
}

LfShape LfPulse::shapeAt(double f0) const {
    return {static_cast<float>(_openTime), static_cast<float>(std::numbers::pi / _openOmega / _openTime),
            powerToDb(1 + square(tiltOmega * _returnTime / f0))};
}

void LfPulse::balance() {
    const double ra = _returnTime;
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
