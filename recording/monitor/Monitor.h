#pragma once

#include "analysis/Audio.h"
#include "recording/monitor/Yin.h"

#include <array>

namespace vocalise {

struct Reading {
    double time = 0;    ///< The time of the reading's newest sample, in seconds since the monitor's first sample.
    float f0 = 0;       ///< The pitch in Hz; 0 where there is none.
    float levelDb = 0;  ///< The RMS level of the last 17 ms, in dB of full scale.
    float peak = 0;     ///< The largest sample magnitude since the previous reading.
};

/// Measures live pitch and level about every 2.5 ms. Only one thread may use an object.
class Monitor {
public:
    /// Makes a monitor. One that does not follow the pitch takes far less time, and reads it as 0.
    explicit Monitor(int rate, bool followsPitch = true);

    /// Takes any number of samples, and appends the readings that they complete to `readings`.
    void feed(std::span<const float> samples, std::vector<Reading>& readings);

private:
    [[nodiscard]] Reading read();

    int _rate;
    bool _followsPitch;
    int _decimation;
    Yin _yin;
    int _hop;
    float _smoothing;
    SampleIndex _position = 0;
    std::array<float, 3> _lowPass{};
    std::vector<float> _smooth;  ///< The low-passed and decimated samples, from which the pitch is estimated.
    std::vector<float> _raw;
    float _peak = 0;
};

}  // namespace vocalise
