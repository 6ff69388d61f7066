#pragma once

#include "analysis/dsp/Numbers.h"

#include <QApplication>
#include <benchmark/benchmark.h>

#include <chrono>

namespace vocalise::testing {

inline double millisecondsOf(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

inline void report(benchmark::State& state, const std::string& name, const std::vector<double>& milliseconds) {
    state.counters[name + "_median_ms"] = median(milliseconds);
    state.counters[name + "_worst_ms"] = quantile(milliseconds, 1);
}

inline void runUntil(const std::function<bool()>& condition) {
    while (!condition()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QApplication::processEvents();
}

}  // namespace vocalise::testing
