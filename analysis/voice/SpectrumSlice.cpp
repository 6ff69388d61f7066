#include "analysis/voice/SpectrumSlice.h"

#include "analysis/dsp/Cepstrum.h"
#include "analysis/dsp/Spectrogram.h"
#include "analysis/voice/MultiFrameEnvelope.h"

namespace vocalise {

SpectrumSlice sliceAt(const Audio& audio, const PitchTrack& pitch, double seconds) {
    constexpr int reach = 48;  // frames: the multi-frame window, and a margin
    const int centre = std::clamp(nearestFrame(seconds), 0, pitch.size() - 1);
    const FrameRange near = FrameRange{0, pitch.size()}.around(centre, reach);
    const int frame = centre - near.first;
    const PitchTrack nearPitch = pitch.excerpt(near);
    const HarmonicTrack harmonics = measureHarmonics(
        audio.excerpt(frameSample(near.first, audio.rate), frameSample(near.size(), audio.rate)), nearPitch);

    const double window = std::max(0.03, 5.0 / harmonics.spacing[frame]);
    const Spectrogram spectra = spectrogram(audio, frameTime(centre), frameTime(centre), 1, {.windowSeconds = window});
    SpectrumSlice slice{spectra.hzPerBin, {spectra.levelsDb[0].begin(), spectra.levelsDb[0].end()}};
    const auto curve = [&](double highestHz, auto logAmplitude) {
        std::vector<float> levels(
            std::min(slice.spectrum.size(), static_cast<std::size_t>(highestHz / slice.hzPerBin)));
        for (std::size_t bin = 0; bin < levels.size(); ++bin) {
            levels[bin] = decibelsPerNeper * logAmplitude(static_cast<double>(bin) * slice.hzPerBin);
        }
        return levels;
    };
    const auto curveOf = [&](std::span<const float> cepstrum) {
        return curve(audio.rate, [&](double hz) { return logAmplitudeAt(cepstrum, hz / audio.rate); });
    };
    slice.trueEnvelope = curveOf(trueEnvelope(harmonics)[frame]);
    if (nearPitch.voiced(frame)) {
        const AllPoleModel model = discreteAllPole(harmonics, frame);
        slice.allPole = curve(model.ceilingHz, [&](double hz) { return model.logAmplitudeAt(hz); });
        slice.formants = model.formants();
    }
    if (const std::vector<float> cepstrum = multiFrameCepstrum(harmonics, nearPitch, frame); !cepstrum.empty()) {
        slice.multiFrame = curveOf(cepstrum);
    }
    return slice;
}

}  // namespace vocalise
