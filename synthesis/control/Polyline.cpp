#include "synthesis/control/Polyline.h"

#include "analysis/dsp/Numbers.h"

namespace vocalise {

namespace {

double valueBefore(std::span<const Polyline::Point> points, std::size_t next, double time) {
    if (points.empty()) {
        return 0;
    }
    const Polyline::Point& before = points[next > 0 ? next - 1 : 0];
    const Polyline::Point& after = points[std::min(next, points.size() - 1)];
    return std::lerp(before.value, after.value, after.time > before.time ? ramp(time, before.time, after.time) : 0);
}

}  // namespace

double Polyline::at(double time) const {
    return valueBefore(points, std::ranges::upper_bound(points, time, {}, &Point::time) - points.begin(), time);
}

std::vector<float> Polyline::over(FrameRange frames) const {
    std::vector<float> values(frames.size());
    std::size_t next = 0;
    for (int frame = frames.first; frame < frames.end; ++frame) {
        while (next < points.size() && points[next].time <= frameTime(frame)) {
            ++next;
        }
        values[frame - frames.first] = static_cast<float>(valueBefore(points, next, frameTime(frame)));
    }
    return values;
}

}  // namespace vocalise
