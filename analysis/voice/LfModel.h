#pragma once

#include <complex>

namespace vocalise {

/// The range over which Fant's regression holds, from pressed to breathy.
inline constexpr float lowestRd = 0.3F;
inline constexpr float highestRd = 2.7F;

/// One period of the Liljencrants-Fant glottal flow derivative, shaped by Rd (Fant 1995).
/// Time is in periods from the glottal closure, where the pulse has its value of -1.
class LfPulse {
public:
    /// Rd is held to its range.
    explicit LfPulse(double rd);

    /// The Fourier transform at a positive frequency, in multiples of f0.
    [[nodiscard]] std::complex<double> spectrum(double harmonic) const;

private:
    [[nodiscard]] std::complex<double> openPhase(double omega) const;

    double _openTime;    ///< te
    double _returnTime;  ///< ta
    double _openOmega;   ///< pi / tp
    double _decay;       ///< epsilon
    double _growth = 0;  ///< alpha
};

}  // namespace vocalise
