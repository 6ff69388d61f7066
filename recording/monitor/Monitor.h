#pragma once

#include "analysis/Audio.h"
#include "recording/monitor/Yin.h"

#include <array>

namespace vocalise {

struct Reading {
    double time = 0;    ///< Seconds since the monitor's first sample, at the newest one that went into it.
    float f0 = 0;       ///< Hz; 0 where there is no pitch.
    float levelDb = 0;  ///< RMS over the last 17 ms, of full scale.
    float peak = 0;     ///< The largest magnitude since the reading before.
};

/// Live pitch and level, about every 2.5 ms. One thread an object.
class Monitor {
public:
    explicit Monitor(int rate);

    /// Any number of samples. The readings that they complete are appended.
    void feed(std::span<const float> samples, std::vector<Reading>& readings);

private:
    [[nodiscard]] Reading read();

    int _rate;
    int _decimation;
    Yin _yin;
    int _hop;
    float _smoothing;
    SampleIndex _position = 0;
    std::array<float, 3> _lowPass{};
    std::vector<float> _smooth;  ///< Low-passed and decimated, for the pitch.
    std::vector<float> _raw;
    float _peak = 0;
};

}  // namespace vocalise
