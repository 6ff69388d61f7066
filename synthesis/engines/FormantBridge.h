#pragma once

#include "analysis/dsp/Fft.h"

#include <vector>

namespace vocalise {

/// The way from one envelope to another on which each formant slides into its like, where a plain mix would fade one
/// peak out and another in (Loscos 2007, 2.4.3.4.3). It is a stretch of frequency, and what still differs after it.
/// One thread an object.
class FormantBridge {
public:
    /// A voiced frame.
    struct End {
        std::span<const float> cepstrum;
        float f0 = 0;
    };

    /// `gainStep` is added to the later one, in nepers.
    FormantBridge(End earlier, End later, float gainStep, int rate);

    /// Takes an envelope from the earlier side a share of the way forward, or for a negative share, one from the later
    /// side so far back.
    void move(std::vector<float>& cepstrum, float share, FftCache& transforms) const;

private:
    std::vector<float> _earlier;  ///< The bins of paired formants, between those of 0 Hz and half the rate.
    std::vector<float> _later;
    std::vector<float> _difference;  ///< Log amplitudes, on the earlier side's bins.
    int _size;                       ///< Of the transform.
};

}  // namespace vocalise
