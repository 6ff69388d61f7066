#pragma once

#include <complex>

namespace vocalise {

/// The range over which Fant's regression holds, from pressed to breathy.
inline constexpr float lowestRd = 0.3F;
inline constexpr float highestRd = 2.7F;

/// An LF pulse by the three numbers of Doval, d'Alessandro and Henrich, as RAMCESS uses them.
struct LfShape {
    float openQuotient = 0;  ///< The share of the period from the opening to the closure.
    float asymmetry = 0;     ///< The share of that time in which the flow rises.
    float tiltDb = 0;        ///< What the return phase takes away at 3 kHz.

    /// The time constant of a first-order low-pass filter with that tilt.
    [[nodiscard]] double returnSeconds() const;

    friend bool operator==(const LfShape&, const LfShape&) = default;
};

/// One period of the Liljencrants-Fant glottal flow derivative, shaped by Rd (Fant 1995).
/// Time is in periods from the glottal closure, where the pulse has its value of -1.
class LfPulse {
public:
    /// Rd is held to its range.
    explicit LfPulse(double rd);

    /// The return phase is cut to what the period has room for.
    LfPulse(const LfShape& shape, double f0);

    [[nodiscard]] LfShape shapeAt(double f0) const;
    /// The Fourier transform at a positive frequency, in multiples of f0.
    [[nodiscard]] std::complex<double> spectrum(double harmonic) const;

private:
    void balance();
    [[nodiscard]] std::complex<double> openPhase(double omega) const;

    double _openTime;    ///< te
    double _returnTime;  ///< ta
    double _openOmega;   ///< pi / tp
    double _decay = 0;   ///< epsilon
    double _growth = 0;  ///< alpha
};

}  // namespace vocalise
