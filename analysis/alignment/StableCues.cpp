#include "analysis/alignment/StableCues.h"

#include "analysis/dsp/Numbers.h"

// The constants for closures were chosen by eye, on spectrograms of the ALYS, PJS and Alex Floarea voices. The other
// tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

/// Returns the distance in dB between the 15 ms before each frame and the 15 ms after it.
std::vector<float> rateOfChange(const TimbreTrack& timbre, FrameRange frames) {
    constexpr int span = 3;
    constexpr float weightOfLevel = 0.5F;
    std::vector<float> rates;
    for (int frame = frames.first; frame < frames.end; ++frame) {
        const TimbreFrame before = meanTimbre(timbre, {frame - span, frame});
        const TimbreFrame after = meanTimbre(timbre, {frame + 1, frame + span + 1});
        rates.push_back(std::hypot(timbreDistance(before.cepstrum, after.cepstrum),
                                   weightOfLevel * (after.levelDb - before.levelDb)));
    }
    return rates;
}

/// Returns the stretch that lies furthest under the threshold in sum. A brief excess inside it does not split it.
FrameRange stretchUnder(std::span<const float> values, float threshold) {
    FrameRange best{0, 1};
    float bestSum = -1e30F;
    FrameRange current;
    float sum = 0;
    for (int index = 0; index < std::ssize(values); ++index) {
        if (sum <= 0) {
            current.first = index;
            sum = 0;
        }
        sum += threshold - values[index];
        current.end = index + 1;
        if (sum > bestSum) {
            bestSum = sum;
            best = current;
        }
    }
    return best;
}

/// Returns the frames, counted from the first of the rates, in which the spectrum stands still. A `leeway` of 1 is
/// usual.
FrameRange steadyStretch(const std::vector<float>& rates, float leeway) {
    // The threshold follows the phoneme's own rate of change, since vibrato and noise always change a little.
    return stretchUnder(rates, leeway * (1.6F * quantile(rates, 0.3) + 0.4F));
}

/// Finds the closure of a stop: it starts once the sound before it has died away, and ends at the burst.
class ClosureFinder {
public:
    ClosureFinder(const TimbreTrack& timbre, FrameRange frames)
        : _timbre(timbre), _frames(frames), _release(release()) {}

    /// Returns the frames of the closure, counted from the stop's first. A `leeway` of 1 is usual.
    [[nodiscard]] FrameRange closure(float leeway) const {
        constexpr int framesBefore = 8;
        constexpr float steepFallDb = 5;  // in 10 ms; a voice stops faster than that, and a room's echo fades slower
        float top = loudest(_frames.first);
        float floor = top;
        for (int frame = _frames.first - framesBefore; frame < _release; ++frame) {
            top = frame < _frames.first ? std::max(top, loudest(frame)) : top;
            floor = frame < _frames.first ? floor : std::min(floor, loudest(frame));
        }
        // In a live room the level falls right up to the burst, so the closure cannot wait for its lowest point.
        const float quiet = top - std::min(0.65F * (top - floor), 22.0F) / leeway;
        const auto isClosed = [&](int frame) {
            return loudest(frame) <= floor + 3 || top - floor < 6 ||
                   (loudest(frame) <= quiet && loudest(frame) - loudest(frame + 2) < steepFallDb);
        };
        int start = _frames.first;
        while (!isClosed(start)) {
            ++start;
        }
        return {start - _frames.first, _release - _frames.first};
    }

private:
    static constexpr float weakestBurstDb = 4;  // in 10 ms

    [[nodiscard]] const TimbreFrame& at(int frame) const {
        return _timbre[std::clamp(frame, 0, static_cast<int>(_timbre.size()) - 1)];
    }
    [[nodiscard]] float loudest(int frame) const { return std::max(at(frame).midDb, at(frame).highDb); }
    /// A burst shows most in the high band, where neither voicing nor echo hides it.
    [[nodiscard]] float burstLevel(int frame) const { return 0.35F * at(frame).midDb + 0.65F * at(frame).highDb; }
    [[nodiscard]] float rise(int frame) const { return burstLevel(frame + 1) - burstLevel(frame - 1); }

    /// Returns the steepest frame of the first strong rise from a frame on. The vowel's onset may be a stronger one.
    [[nodiscard]] std::optional<int> firstBurst(int frame) const {
        float strongest = 0;
        for (int later = frame; later <= _frames.end; ++later) {
            strongest = std::max(strongest, rise(later));
        }
        if (strongest < weakestBurstDb) {
            return std::nullopt;
        }
        while (rise(frame) < std::max(weakestBurstDb, 0.55F * strongest) ||
               (frame < _frames.end && rise(frame + 1) > rise(frame) && rise(frame) < strongest)) {
            ++frame;
        }
        return frame;
    }

    /// Returns the first frame after the closure.
    [[nodiscard]] int release() const {
        int lowest = _frames.first;
        for (int frame = _frames.first; frame < _frames.end; ++frame) {
            lowest = burstLevel(frame) < burstLevel(lowest) ? frame : lowest;
        }
        // A stop before a pause is quietest after its burst.
        std::optional<int> burst = firstBurst(lowest);
        burst = burst ? burst : firstBurst(_frames.first + 1);
        int frame = burst.value_or(lowest + 1);
        while (!burst && frame < _frames.end && burstLevel(frame) < burstLevel(lowest) + weakestBurstDb) {
            ++frame;
        }
        return std::max(frame, _frames.first + 1);
    }

    const TimbreTrack& _timbre;
    FrameRange _frames;
    int _release;
};

int calmestNearMiddle(std::span<const float> rates, FrameRange stable) {
    const float middle = static_cast<float>(stable.first + stable.end - 1) / 2;
    const auto cost = [&](int frame) {
        return (rates[frame] + 0.5F) *
               (1 + 8 * square((static_cast<float>(frame) - middle) / static_cast<float>(stable.size())));
    };
    int best = stable.first;
    for (int frame = stable.first; frame < stable.end; ++frame) {
        best = cost(frame) < cost(best) ? frame : best;
    }
    return best;
}

}  // namespace

StableCues stableCuesOf(const Annotation& annotation, std::size_t index, const TimbreTrack& timbre,
                        const PhoneSet& phones) {
    const std::vector<Segment>& segments = annotation.segments;
    StableCues cues{segments[index].start.time, annotation.endOf(index)};
    cues.phone = phones.indexOf(segments[index].phoneme);
    cues.phoneClass = phones[cues.phone].phoneClass;
    cues.before = index > 0 ? phones.classOf(segments[index - 1].phoneme) : PhoneClass::Silence;
    cues.after = index + 1 < segments.size() ? phones.classOf(segments[index + 1].phoneme) : PhoneClass::Silence;
    const FrameRange frames{nearestFrame(cues.start) + 1,
                            std::min(static_cast<int>(timbre.size()), nearestFrame(cues.end))};
    if (frames.size() < 2) {
        const auto at = [&](double share) { return std::lerp(cues.start, cues.end, share); };
        cues.usual = cues.strict = cues.loose = {at(0.25), at(0.5), at(0.75)};
        return cues;
    }
    const std::vector<float> rates = rateOfChange(timbre, frames);
    const std::optional<ClosureFinder> stop =
        isStop(cues.phoneClass) ? std::optional(ClosureFinder(timbre, frames)) : std::nullopt;
    const auto timesWith = [&](float leeway) {
        const FrameRange stable = stop ? stop->closure(leeway) : steadyStretch(rates, leeway);
        // The window is 20 ms long, so a frame's level rises some 5 ms before the burst itself.
        const double end = frameTime(frames.first + stable.end - (stop ? 0 : 0.5));
        return StableTimes{frameTime(frames.first + stable.first - 0.5),
                           frameTime(frames.first + calmestNearMiddle(rates, stable)), std::min(end, cues.end)};
    };
    cues.usual = timesWith(1);
    cues.strict = timesWith(0.7F);
    cues.loose = timesWith(1.6F);
    return cues;
}

}  // namespace vocalise
