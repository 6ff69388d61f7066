#include "analysis/voice/VoiceAnalysis.h"

#include "analysis/dsp/Cepstrum.h"
#include "analysis/dsp/Resample.h"

namespace vocalise {

namespace {

void extend(std::vector<float>& track, const std::vector<float>& more) {
    track.insert(track.end(), more.begin(), more.end());
}

}  // namespace

VoiceAnalysis VoiceAnalysis::excerpt(FrameRange range) const {
    VoiceAnalysis part{firstFrame + range.first, pitch.excerpt(range),       slice(vuf, range),
                       slice(rd, range),         slice(rdConfidence, range), slice(loudness, range)};
    part.envelope.append(envelope, range);
    if (!formants.empty()) {
        part.formants.append(formants, range);
    }
    const double start = frameTime(range.first);
    std::transform(std::ranges::lower_bound(closures, start), std::ranges::lower_bound(closures, frameTime(range.end)),
                   std::back_inserter(part.closures), [start](double time) { return time - start; });
    const auto sampleOf = [this](int frame) {
        return std::min(noise.length(), frameSample(firstFrame + frame, rate()) - frameSample(firstFrame, rate()));
    };
    part.noise = noise.excerpt(sampleOf(range.first), sampleOf(range.end) - sampleOf(range.first));
    return part;
}

void VoiceAnalysis::append(const VoiceAnalysis& next) {
    const double offset = frameTime(size());
    std::ranges::transform(next.closures, std::back_inserter(closures),
                           [offset](double time) { return time + offset; });
    extend(pitch.f0, next.pitch.f0);
    extend(pitch.confidence, next.pitch.confidence);
    extend(vuf, next.vuf);
    extend(rd, next.rd);
    extend(rdConfidence, next.rdConfidence);
    extend(loudness, next.loudness);
    envelope.append(next.envelope, {0, next.envelope.size()});
    formants.append(next.formants, {0, next.formants.size()});
    noise.rate = next.rate();
    extend(noise.samples, next.noise.samples);
}

VoiceAnalysis VoiceAnalysis::atRate(int newRate) const {
    VoiceAnalysis converted = *this;
    converted.audio = {};
    if (newRate == rate()) {
        return converted;
    }
    converted.noise = resample(noise, newRate);
    converted.envelope = {};
    const double ratio = static_cast<double>(newRate) / rate();
    FftCache transforms;
    std::vector<float> before;
    std::vector<float> after;
    for (int frame = 0; frame < size(); ++frame) {
        const auto length = static_cast<double>(envelope[frame].size());
        Fft& fft = transforms.ofSize(powerOfTwoAtLeast(8 * length * std::max(1.0, ratio)));
        before.resize(fft.spectrum().size());
        after.resize(before.size());
        logAmplitudesOf(envelope[frame], fft, before);
        for (int bin = 0; bin < std::ssize(after); ++bin) {
            after[bin] = valueAt(before, bin * ratio);
        }
        cepstrumOf(after, fft, converted.envelope.addRow(std::lround(length * ratio) + 1));
        converted.vuf[frame] = std::min(vuf[frame], 0.45F * static_cast<float>(newRate));
    }
    return converted;
}

}  // namespace vocalise
