#include "synthesis/control/PitchCurve.h"

#include "analysis/Frames.h"
#include "analysis/dsp/Numbers.h"

namespace vocalise {

namespace {

double smoothStep(double value, double from, double to) {
    const double t = ramp(value, from, to);
    return t * t * (3 - 2 * t);
}

double withVibrato(const TimedNote& note, double time, const PitchCurveOptions& options) {
    const double elapsed = time - note.start - options.vibratoDelay;
    const double depth = smoothStep(elapsed, 0, options.vibratoDelay) * options.vibratoCents / 100;
    return note.pitch + depth * std::sin(twoPi * options.vibratoHz * elapsed);
}

/// When the voice leaves one note, and when it has reached the next.
std::pair<double, double> glideBetween(const TimedNote& from, const TimedNote& to, const PitchCurveOptions& options) {
    const double length = std::min({options.glideSeconds, (from.end - from.start) / 2, (to.end - to.start) / 2});
    const double rest = to.start - from.end;
    const double middle = rest > length ? from.end + rest / 2 : to.start - length / 4;
    return {middle - length / 2, middle + length / 2};
}

}  // namespace

std::vector<float> pitchCurve(const Timeline& timeline, const PitchCurveOptions& options) {
    const std::vector<TimedNote>& notes = timeline.notes;
    std::vector<float> f0(nearestFrame(timeline.seconds()) + 1);
    std::size_t current = 0;
    for (int frame = 0; frame < std::ssize(f0); ++frame) {
        const double time = frameTime(frame);
        while (current + 1 < notes.size() && time >= glideBetween(notes[current], notes[current + 1], options).second) {
            ++current;
        }
        double pitch = withVibrato(notes[current], time, options);
        if (current + 1 < notes.size()) {
            const auto [from, to] = glideBetween(notes[current], notes[current + 1], options);
            pitch = std::lerp(pitch, notes[current + 1].pitch, smoothStep(time, from, to));
        }
        f0[frame] = static_cast<float>(midiToHz(pitch));
    }
    return f0;
}

}  // namespace vocalise
