#pragma once

#include <span>
#include <vector>

namespace vocalise {

/// The pitch of the very latest samples, by YIN (de Cheveigne and Kawahara 2002): the first dip of the cumulative mean
/// normalised difference. Its window is one period of the lowest note and ends at the newest sample, so that a new note
/// shows within 16 ms and one of its own periods. One thread an object; only construction allocates.
class Yin {
public:
    static constexpr double lowestHz = 60;
    static constexpr double highestHz = 1400;

    explicit Yin(double rate);

    /// How many samples estimate() needs.
    [[nodiscard]] std::size_t length() const { return 2 * _window + 2; }
    /// Hz, or 0 where there is no pitch. It reads the last length() samples.
    [[nodiscard]] float estimate(std::span<const float> samples);

private:
    [[nodiscard]] double bottomNear(std::size_t lag) const;

    double _rate;
    std::size_t _window;
    std::vector<float> _difference;
    std::vector<float> _normalised;
};

}  // namespace vocalise
