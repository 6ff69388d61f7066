#include "synthesis/engines/PulseShapes.h"

#include "analysis/dsp/Cepstrum.h"
#include "analysis/voice/LfModel.h"

#include <array>

namespace vocalise {

namespace {

constexpr int shapeCount = 13;
constexpr int pointsPerHarmonic = 4;
constexpr int pointCount = 256 * pointsPerHarmonic + 1;

struct ShapePoint {
    float logAmplitude = 0;
    float minimumPhase = 0;
    float phase = 0;
};

using Shape = std::vector<ShapePoint>;

Shape makeShape(float rd) {
    const LfPulse pulse(rd);
    std::vector<std::complex<double>> spectrum(pointCount);
    for (int point = 0; point < pointCount; ++point) {
        spectrum[point] = pulse.spectrum(std::max(0.01, static_cast<double>(point) / pointsPerHarmonic));
    }
    std::vector<float> smooth(pointCount);
    for (int point = 0; point < pointCount; ++point) {
        const int centre = std::max(point, pointsPerHarmonic);  // envelopes are flat below the first harmonic
        const int radius = std::min({(centre - pointsPerHarmonic) / 3, 2 * pointsPerHarmonic, pointCount - 1 - centre});
        double sum = 0;
        for (int other = centre - radius; other <= centre + radius; ++other) {
            sum += std::log(std::norm(spectrum[other])) / 2;
        }
        smooth[point] = static_cast<float>(sum / (2 * radius + 1));
    }
    Fft fft(2 * (pointCount - 1));
    std::vector<float> cepstrum(pointCount - 2);
    cepstrumOf(smooth, fft, cepstrum);
    logSpectrumOf(cepstrum, fft);
    Shape shape;
    double phase = std::arg(spectrum[0]);
    for (int point = 0; point < pointCount; ++point) {
        phase += std::remainder(std::arg(spectrum[point]) - phase, twoPi);
        shape.push_back({smooth[point], fft.spectrum()[point].imag(), static_cast<float>(phase)});
    }
    return shape;
}

const std::array<Shape, shapeCount>& shapes() {
    static const auto table = [] {
        std::array<Shape, shapeCount> made;
        for (int index = 0; index < shapeCount; ++index) {
            made[index] = makeShape(std::lerp(lowestRd, highestRd, static_cast<float>(index) / (shapeCount - 1)));
        }
        return made;
    }();
    return table;
}

ShapePoint mix(const ShapePoint& a, const ShapePoint& b, float share) {
    return {a.logAmplitude + share * (b.logAmplitude - a.logAmplitude),
            a.minimumPhase + share * (b.minimumPhase - a.minimumPhase), a.phase + share * (b.phase - a.phase)};
}

}  // namespace

void exchangeSource(float rd, float recordedSpacing, float wantedSpacing, std::span<float> logAmplitude,
                    std::span<float> phase) {
    const float place = ramp(rd, lowestRd, highestRd) * (shapeCount - 1);
    const int row = std::min(static_cast<int>(place), shapeCount - 2);
    const float between = place - static_cast<float>(row);
    const float widest =
        static_cast<float>(logAmplitude.size()) * pointsPerHarmonic / std::min(recordedSpacing, wantedSpacing);
    const std::array<Shape, shapeCount>& table = shapes();
    std::array<ShapePoint, pointCount> shape;
    for (int point = 0; point < std::min(pointCount, static_cast<int>(widest) + 2); ++point) {
        shape[point] = mix(table[row][point], table[row + 1][point], between);
    }
    const auto at = [&shape](float point) {
        const float position = std::min(point, pointCount - 2.0F);
        const auto low = static_cast<int>(position);
        return mix(shape[low], shape[low + 1], position - static_cast<float>(low));
    };
    const float recordedStep = pointsPerHarmonic / recordedSpacing;
    const float wantedStep = pointsPerHarmonic / wantedSpacing;
    for (int bin = 0; bin < std::ssize(logAmplitude); ++bin) {
        const ShapePoint recorded = at(static_cast<float>(bin) * recordedStep);
        const ShapePoint wanted = at(static_cast<float>(bin) * wantedStep);
        logAmplitude[bin] += wanted.logAmplitude - recorded.logAmplitude;
        phase[bin] += wanted.phase - recorded.minimumPhase;
    }
}

}  // namespace vocalise
