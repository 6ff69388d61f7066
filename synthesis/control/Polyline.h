#pragma once

#include "analysis/Frames.h"

namespace vocalise {

/// Straight between its points, and flat beyond them. With none, it is 0.
struct Polyline {
    struct Point {
        double time = 0;
        double value = 0;

        friend bool operator==(const Point&, const Point&) = default;
    };

    std::vector<Point> points;  ///< In order of time.

    [[nodiscard]] static Polyline constant(double value) { return {{{0, value}}}; }
    [[nodiscard]] double at(double time) const;
    /// Its value at each frame, for times in seconds.
    [[nodiscard]] std::vector<float> over(FrameRange frames) const;

    friend bool operator==(const Polyline&, const Polyline&) = default;
};

}  // namespace vocalise
