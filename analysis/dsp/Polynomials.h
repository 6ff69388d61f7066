#pragma once

#include <complex>
#include <span>
#include <vector>

namespace vocalise {

/// A polynomial is  c[0] + c[1] z^-1 + ...,  as in a filter. Any thread.

using Roots = std::vector<std::complex<double>>;

/// Its value on the unit circle, at an angle in radians.
[[nodiscard]] std::complex<double> polynomialAt(std::span<const double> coefficients, double omega);

/// The values of z at which it is 0, by the Aberth-Ehrlich iteration: its cost grows as the square of the degree, where
/// that of a companion matrix grows as the cube. `guess` may hold the roots of a like polynomial of the same degree.
[[nodiscard]] Roots rootsOf(std::span<const double> coefficients, Roots guess = {});

/// With the same amplitude everywhere on the unit circle, and no root outside it.
[[nodiscard]] std::vector<double> withRootsInside(std::span<const double> coefficients);

/// Linear prediction of the order that the autocorrelation allows, as reflection coefficients (Levinson and Durbin).
[[nodiscard]] std::vector<double> predictFrom(std::span<const double> autocorrelation);

/// From reflection coefficients to the denominator of their filter, which starts with 1, and back.
[[nodiscard]] std::vector<double> polynomialOf(std::span<const double> reflections);
[[nodiscard]] std::vector<double> reflectionsOf(std::vector<double> polynomial);

}  // namespace vocalise
