#include "recording/monitor/Monitor.h"

#include "analysis/dsp/Simd.h"

#include <numeric>
#include <utility>

namespace vocalise {

namespace {

/// Faster input is decimated to at most this rate, since the cost of YIN grows with the square of the rate.
constexpr int highestPitchRate = 24000;
/// Below this level, a pitch is taken for the hum of the room. The level is an estimate, not fitted to data.
constexpr float faintestVoiceDb = -55;
/// Each of the filter's three poles has this cut-off, since formants and aspiration noise only blur the period. It is
/// an estimate, a little above Yin::highestHz.
constexpr double lowPassHz = 1800;

void keepLast(std::vector<float>& samples, std::size_t count) {
    samples.erase(samples.begin(), samples.end() - static_cast<std::ptrdiff_t>(count));
}

}  // namespace

Monitor::Monitor(int rate, bool followsPitch)
    : _rate(rate), _followsPitch(followsPitch),
      _decimation(std::max(1, (rate + highestPitchRate - 1) / highestPitchRate)),
      _yin(static_cast<double>(rate) / _decimation), _hop(rate / 400 / _decimation * _decimation),
      _smoothing(static_cast<float>(1 - std::exp(-twoPi * lowPassHz / rate))), _smooth(_yin.length()),
      _raw(static_cast<std::size_t>(rate / Yin::lowestHz)) {}

void Monitor::feed(std::span<const float> samples, std::vector<Reading>& readings) {
    constexpr float denormalGuard = 1e-15F;
    for (const float sample : samples) {
        float smooth = sample + denormalGuard;
        for (float& state : _lowPass) {
            smooth = state += _smoothing * (smooth - state);
        }
        _raw.push_back(sample);
        _peak = std::max(_peak, std::abs(sample));
        if (++_position % _decimation == 0) {
            _smooth.push_back(smooth);
        }
        if (_position % _hop == 0) {
            readings.push_back(read());
        }
    }
}

Reading Monitor::read() {
    keepLast(_smooth, _yin.length());
    keepLast(_raw, _raw.size() - _hop);
    const auto count = static_cast<double>(_raw.size());
    const double offset = std::reduce(_raw.begin(), _raw.end()) / count;
    const float levelDb = powerToDb(std::max(0.0, simd::dot(_raw, _raw) / count - square(offset)));
    return {static_cast<double>(_position) / _rate,
            _followsPitch && levelDb > faintestVoiceDb ? _yin.estimate(_smooth) : 0, levelDb, std::exchange(_peak, 0)};
}

}  // namespace vocalise
