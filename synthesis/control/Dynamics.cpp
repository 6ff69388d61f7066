#include "synthesis/control/Dynamics.h"

#include "analysis/dsp/Spectrum.h"
#include "analysis/voice/Loudness.h"

namespace vocalise {

namespace {

struct Breakpoint {
    double time = 0;
    double value = 0;
};

/// Straight between the points, which are in order, and flat beyond them.
std::vector<float> throughPoints(std::span<const Breakpoint> points, std::size_t frames) {
    std::vector<float> values(frames);
    std::size_t next = 0;
    for (std::size_t frame = 0; frame < frames && !points.empty(); ++frame) {
        const double time = frameTime(static_cast<double>(frame));
        while (next < points.size() && points[next].time <= time) {
            ++next;
        }
        const Breakpoint& before = points[next > 0 ? next - 1 : 0];
        const Breakpoint& after = points[std::min(next, points.size() - 1)];
        const double done = after.time > before.time ? ramp(time, before.time, after.time) : 0;
        values[frame] = static_cast<float>(std::lerp(before.value, after.value, done));
    }
    return values;
}

/// The sones of each of the frames, from the harmonics of the pitch that was asked for.
std::vector<float> loudnessAt(const Audio& audio, std::span<const float> f0, std::span<const int> frames) {
    constexpr double periodsInWindow = 4;
    std::map<int, PowerSpectrum> spectra;
    HarmonicTrack harmonics;
    for (const int frame : frames) {
        // Few lengths, each a power of two, so that the windows are made once.
        const int length = powerOfTwoAtLeast(periodsInWindow * audio.rate / std::min(f0[frame], 250.0F));
        const std::span<float> powers =
            spectra.try_emplace(length, length, 2 * length).first->second.at(audio, frameSample(frame, audio.rate));
        const double spacing = 2.0 * length * f0[frame] / audio.rate;
        const std::span<float> peaks =
            harmonics.logPeaks.addRow(static_cast<std::size_t>(std::max(1.0, length / spacing - 0.5)));
        for (int number = 1; number <= std::ssize(peaks); ++number) {
            const auto binAt = [&](double offset) {
                return std::min<long>(length, std::lround((number + offset) * spacing));
            };
            peaks[number - 1] =
                std::log(*std::max_element(powers.begin() + binAt(-0.3), powers.begin() + binAt(0.3) + 1) + 1e-20F) / 2;
        }
        harmonics.spacing.push_back(f0[frame]);
    }
    return estimateLoudness(harmonics);
}

}  // namespace

std::vector<float> loudnessEnvelope(const Timeline& timeline, const LoudnessShape& shape) {
    // Between two notes on one vowel: a slur inside the louder one, or a dip where a new syllable starts.
    const auto seam = [&shape](const TimedNote& first, const TimedNote& second) {
        const double softer = std::min(first.loudness, second.loudness);
        return second.startsSyllable ? Breakpoint{0.05, softer * (1 - shape.repeatDepth)} : Breakpoint{0.2, softer};
    };
    const std::vector<TimedNote>& notes = timeline.notes;
    std::vector<Breakpoint> points;
    for (std::size_t index = 0; index < notes.size(); ++index) {
        const TimedNote& note = notes[index];
        const double end = std::min(note.end, timeline.phonemes[note.vowel].end);
        const double half = (end - note.start) / 2;
        const bool isLast = index + 1 == notes.size();
        Breakpoint attack{shape.attackSeconds, note.loudness * (1 - shape.attackDepth)};
        Breakpoint release{shape.releaseSeconds, note.loudness * (1 - shape.releaseDepth)};
        if (index > 0 && notes[index - 1].vowel == note.vowel) {
            attack = seam(notes[index - 1], note);
        }
        if (isLast || !note.touches(notes[index + 1])) {
            release.value = note.loudness * (1 - shape.finalReleaseDepth);
        } else if (notes[index + 1].vowel == note.vowel) {
            release = seam(note, notes[index + 1]);
        } else if (notes[index + 1].vowel == note.vowel + 1) {  // no consonant to hide a step in
            release.value = notes[index + 1].loudness * (1 - shape.attackDepth);
        }
        points.insert(points.end(), {{note.start, attack.value},
                                     {note.start + std::min(half, attack.time), note.loudness},
                                     {end - std::min(half, release.time), note.loudness},
                                     {end, release.value}});
    }
    return throughPoints(points, nearestFrame(timeline.seconds()) + 1);
}

std::vector<float> typicalLoudness(const Timeline& timeline, const Inventory& inventory) {
    constexpr double margin = 0.06;  // seconds: onsets and offsets keep their recorded shape
    std::vector<float> sones(nearestFrame(timeline.seconds()) + 1);
    for (const TimedNote& note : timeline.notes) {
        const TimedPhoneme& vowel = timeline.phonemes[note.vowel];
        const double edge = std::min(margin, 0.4 * vowel.seconds());
        if (isSustained(inventory.phones()[vowel.phone].phoneClass)) {
            const FrameRange frames = framesBetween(vowel.start + edge, vowel.end - edge);
            std::fill_n(sones.begin() + frames.first, frames.size(),
                        inventory[inventory.nearestRecorded(vowel.phone).value_or(vowel.phone)].loudness);
        }
    }
    return sones;
}

void matchLoudness(Audio& audio, std::span<const float> f0, std::span<const float> typical,
                   std::span<const float> envelope) {
    constexpr int framesApart = 5;
    constexpr double smoothingSeconds = 0.08;  // quicker changes are the voice's own shimmer
    constexpr double largestLogGain = 14 / decibelsPerNeper;
    std::vector<int> frames;
    for (int frame = 0; frame < std::ssize(typical); ++frame) {
        if (typical[frame] > 0 && (frames.empty() || frame >= frames.back() + framesApart)) {
            frames.push_back(frame);
        }
    }
    const std::vector<float> measured = loudnessAt(audio, f0, frames);
    std::vector<Breakpoint> points;
    for (std::size_t index = 0, first = 0; index < frames.size(); ++index) {
        while (frameTime(frames[index] - frames[first]) >= smoothingSeconds) {
            ++first;
        }
        double sum = 0;
        double weights = 0;
        for (std::size_t other = first;
             other < frames.size() && frameTime(frames[other] - frames[index]) < smoothingSeconds; ++other) {
            const double weight = smoothingSeconds - frameTime(std::abs(frames[other] - frames[index]));
            sum += weight * std::log(typical[frames[other]] / (measured[other] + 1e-6)) / loudnessExponent;
            weights += weight;
        }
        points.push_back({frameTime(frames[index]), std::clamp(sum / weights, -largestLogGain, largestLogGain)});
    }
    std::vector<float> gains = throughPoints(points, typical.size());
    for (std::size_t frame = 0; frame < gains.size(); ++frame) {
        gains[frame] = std::exp(gains[frame]) * std::pow(envelope[frame], 1 / loudnessExponent);
    }
    const double framesPerSample = static_cast<double>(framesPerSecond) / audio.rate;
    for (SampleIndex sample = 0; sample < audio.length(); ++sample) {
        audio.samples[sample] *= valueAt(gains, static_cast<double>(sample) * framesPerSample);
    }
}

}  // namespace vocalise
