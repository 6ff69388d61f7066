#pragma once

#include "analysis/dsp/Fft.h"
#include "analysis/voice/CycleClock.h"

namespace vocalise {

/// The Hann-windowed spectrum of a whole number of cycles. Harmonic k lies exactly on bin k * cycles, and leaks
/// into no bin but its two neighbours. Bins are amplitudes, and their phases refer to the centre sample.
struct CycleSpectrum {
    std::span<const Complex> bins;
    int cycles = 0;
    double centreCycles = 0;  ///< The clock at the centre sample.
};

/// Takes the vibrato and the swell out of a run of frames: divides it by its amplitude, and resamples it to a
/// fixed number of points a cycle. This is the demodulation step of ReMiDeMo (Huber 2015; Ardaillon 2017, 2.4.3.3).
/// One thread an object.
class Demodulator {
public:
    /// `f0` has one positive value for each frame of the run, which starts at `firstFrame` of the audio.
    Demodulator(const Audio& audio, int firstFrame, std::span<const float> f0, FftCache& transforms);

    /// For a frame counted from the run's start; fastest in order. Valid until the next call.
    [[nodiscard]] CycleSpectrum spectrum(int frame);
    /// What each frame was divided by.
    [[nodiscard]] const std::vector<float>& amplitudes() const { return _amplitudes; }

private:
    void measureAmplitudes();
    void flattenAmplitude();
    /// Points `first` to `end` on the grid of cycles.
    std::span<const float> warped(SampleIndex first, SampleIndex end);

    std::span<const float> _f0;
    CycleClock _clock;
    FftCache& _transforms;
    Audio _flat;
    double _origin = 0;  ///< Where the first frame lies in _flat, in samples.
    std::vector<float> _amplitudes;
    int _pointsPerCycle = 0;
    SampleIndex _firstPoint = 0;
    std::vector<float> _points;
    std::vector<Complex> _bins;
};

}  // namespace vocalise
