#pragma once

#include "analysis/voice/AllPole.h"

namespace vocalise {

/// One instant's spectrum with each kind of envelope over it. Curves are in dB of full scale, on one grid from 0 Hz.
struct SpectrumSlice {
    double hzPerBin = 0;
    std::vector<float> spectrum;
    std::vector<float> trueEnvelope;
    std::vector<float> allPole;     ///< Up to the model's ceiling; empty where unvoiced.
    std::vector<float> multiFrame;  ///< Empty where unvoiced, or too low or steady to gain from it.
    std::vector<Formant> formants;
};

/// `pitch` is the track of the whole of `audio`, and has at least one frame. Any thread.
[[nodiscard]] SpectrumSlice sliceAt(const Audio& audio, const PitchTrack& pitch, double seconds);

}  // namespace vocalise
