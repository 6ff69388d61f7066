#pragma once

#include "analysis/dsp/Fft.h"
#include "synthesis/engines/VoiceState.h"

#include <random>

namespace vocalise {

/// Spectral peak processing (Loscos 2007, 2.4.2.2 and 4.3.6). Each wanted harmonic is filled with the region around the
/// nearest recorded one, scaled to the envelope and turned so that the shape of the period is kept.
/// One thread an object.
class PeakShifter {
public:
    struct Frame {
        SampleIndex centre = 0;  ///< In the recording.
        int reach = 0;           ///< Samples wanted on each side: at least a recorded period.
        VoiceState recorded;
        VoiceState wanted;  ///< The envelope and VUF that are due, smoothed across joins.
        float f0 = 0;
        double sourceCycles = 0;  ///< Where the centre lies in the recorded period, and in the wanted one.
        double cycles = 0;
        double speed = 1;  ///< Recorded time over output time.
        bool isAfterJoin = false;
        SourceChange change;
    };

    /// The next frame owes nothing to the last.
    void restart() { _harmonics.clear(); }
    /// 2 reach + 1 samples, with no window left on them. Valid until the next call.
    [[nodiscard]] std::span<const float> shift(const Audio& audio, const Frame& frame);

private:
    struct Harmonic {
        int source = 0;   ///< The recorded harmonic that filled it last.
        Complex shape;    ///< Its last peak, with the turning of the period taken out.
        float owing = 0;  ///< Radians still to be turned, after a change of source.
    };

    void analyse(const Audio& audio, const Frame& frame, Fft& fft);
    void sampleEnvelope(std::span<const float> cepstrum, std::vector<float>& logAmplitude);
    [[nodiscard]] float levelFor(const Frame& frame, float vuf, int rate) const;
    [[nodiscard]] Complex follow(int number, int source, Complex peak, const Frame& frame, int rate);
    void addRegion(std::span<Complex> spectrum, float from, float to, float halfWidth, Complex factor) const;

    FftCache _transforms;
    FftCache _envelopeTransforms;
    std::vector<float> _window;  ///< From its centre outward.
    std::vector<Complex> _recorded;
    std::vector<float> _recordedEnvelope;
    std::vector<float> _wantedEnvelope;
    std::vector<Harmonic> _harmonics;
    std::vector<float> _sourceLogGain;  ///< By harmonic, for a change of Rd.
    std::vector<float> _sourcePhase;
    std::vector<float> _samples;
    std::minstd_rand _random;
};

}  // namespace vocalise
