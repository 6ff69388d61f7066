#include "analysis/quality/Typicality.h"

#include "analysis/dsp/Numbers.h"

#include <map>

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

using ShapeColour = SegmentShape::Colour;
constexpr std::size_t colourSize = std::tuple_size_v<ShapeColour>;

float colourDistance(const ShapeColour& a, const ShapeColour& b) {
    float sum = 0;
    for (std::size_t index = 0; index < colourSize; ++index) {
        sum += square(a[index] - b[index]);
    }
    return std::sqrt(sum);
}

/// Holds the colour of each frame of a take.
class ColourTrack {
public:
    ColourTrack(const TimbreTrack& timbre, const PitchTrack& pitch) {
        // These weights give the levels and the voicing about the range that the cepstrum has between phonemes.
        constexpr float weightOfLevel = 0.5F;
        constexpr float weightOfBand = 0.25F;
        constexpr float weightOfVoicing = 4;
        constexpr float deepestDb = -50;  // A pause is as quiet as any other, whatever the room.
        const float loud = loudLevelOf(timbre);
        for (const TimbreFrame& frame : timbre) {
            const auto index = static_cast<int>(_frames.size());
            ShapeColour& colour = _frames.emplace_back();
            std::ranges::copy(frame.cepstrum, colour.begin());
            colour[melCepstrumSize] = weightOfLevel * std::max(deepestDb, frame.levelDb - loud);
            colour[melCepstrumSize + 1] = weightOfBand * (frame.midDb - frame.levelDb);
            colour[melCepstrumSize + 2] = weightOfBand * (frame.highDb - frame.levelDb);
            colour[melCepstrumSize + 3] = index < pitch.size() && pitch.voiced(index) ? weightOfVoicing : 0;
        }
    }

    /// Returns the frames between two times, and always at least one.
    [[nodiscard]] std::span<const ShapeColour> between(double start, double end) const {
        const auto count = static_cast<int>(_frames.size());
        const int first = std::clamp(framesBetween(start, end).first, 0, count - 1);
        return std::span(_frames).subspan(first, std::clamp(framesBetween(start, end).end, first + 1, count) - first);
    }

    [[nodiscard]] ShapeColour mean(double start, double end) const {
        const std::span<const ShapeColour> frames = between(start, end);
        ShapeColour sum{};
        for (const ShapeColour& frame : frames) {
            for (std::size_t index = 0; index < colourSize; ++index) {
                sum[index] += frame[index] / static_cast<float>(frames.size());
            }
        }
        return sum;
    }

    /// Returns the time that best parts the frames from `start` to `end` into one colour and then another.
    [[nodiscard]] double stepBetween(double start, double end, const ShapeColour& from, const ShapeColour& to) const {
        float cost = 0;
        std::pair<float, double> best{0, start};
        double time = start;
        for (const ShapeColour& frame : between(start, end)) {
            cost += colourDistance(frame, from) - colourDistance(frame, to);
            time += frameTime(1);
            best = std::min(best, {cost, time});
        }
        return best.second;
    }

private:
    std::vector<ShapeColour> _frames;
};

/// Holds the median and the spread of a measure within each group, such as each phone.
class GroupNorms {
public:
    void add(int group, float value) { _values[group].push_back(value); }

    /// Measures the norms. The spread is 1.48 times the median deviation, which is the standard deviation of a normal
    /// distribution, and leans on that of all groups as if they were this many more values.
    void finish(float leastSpread) {
        constexpr float weightOfAll = 8;
        std::vector<float> all;
        for (auto& [group, values] : _values) {
            const float middle = median(values);
            for (float& value : values) {
                value = 1.48F * std::abs(value - middle);
            }
            _norms[group] = {middle, median(values)};
            all.insert(all.end(), values.begin(), values.size() > 2 ? values.end() : values.begin());
        }
        const float pooled = median(std::move(all));
        for (auto& [group, norm] : _norms) {
            const auto count = static_cast<float>(_values[group].size());
            norm.second = std::max(leastSpread, (count * norm.second + weightOfAll * pooled) / (count + weightOfAll));
        }
        _values.clear();
    }

    [[nodiscard]] const std::map<int, std::pair<float, float>>& norms() const { return _norms; }
    [[nodiscard]] float deviation(int group, float value) const {
        const auto& [middle, spread] = _norms.at(group);
        return (value - middle) / spread;
    }

private:
    std::map<int, std::vector<float>> _values;
    std::map<int, std::pair<float, float>> _norms;
};

/// Holds the usual colour of one part of each phone, and its spread.
class ColourNorms {
public:
    ColourNorms(std::span<const std::vector<SegmentShape>> takes, ShapeColour SegmentShape::*part) {
        constexpr float leastSpreadDb = 0.4F;
        for (std::size_t index = 0; index < colourSize; ++index) {
            GroupNorms norms;
            for (const std::vector<SegmentShape>& take : takes) {
                for (const SegmentShape& shape : take) {
                    norms.add(shape.phone, (shape.*part)[index]);
                }
            }
            norms.finish(index + 1 == colourSize ? 1.5F : leastSpreadDb);  // Most phones are always or never voiced.
            for (const auto& [phone, norm] : norms.norms()) {
                std::tie(_norms[phone].first[index], _norms[phone].second[index]) = norm;
            }
        }
    }

    /// Returns the negative log likelihood of a colour, under heavy tails so that no one value decides it.
    [[nodiscard]] float misfit(int phone, const ShapeColour& colour) const {
        const auto& [middle, spread] = _norms.at(phone);
        float product = 1;
        float sum = 0;
        for (std::size_t index = 0; index < colourSize; ++index) {
            product *= spread[index];
            sum += std::log(1 + square((colour[index] - middle[index]) / spread[index]) / 5);
        }
        return 3 * sum + std::log(product);  // Student's t with five degrees of freedom.
    }

    /// Returns the least misfit of any phone but one, and that phone.
    [[nodiscard]] std::pair<float, int> bestOther(int phone, const ShapeColour& colour) const {
        std::pair<float, int> best{std::numeric_limits<float>::max(), phone};
        for (const auto& [other, norm] : _norms) {
            best = other != phone ? std::min(best, {misfit(other, colour), other}) : best;
        }
        return best.second != phone ? best : std::pair{misfit(phone, colour), phone};
    }

private:
    std::map<int, std::pair<ShapeColour, ShapeColour>> _norms;
};

enum OddityMeasure {
    Misfit,
    Confusion,
    LogLength,
    Unsteadiness,
    Brevity,
    Place,
    CutDistance,
    Step,
    EdgeMisfit,
    Lean,
    MeasureCount
};

/// Holds a segment's measures, each with the group within which it is compared.
using OddityMeasures = std::array<std::pair<int, float>, MeasureCount>;

class OddityMeter {
public:
    OddityMeter(std::span<const std::vector<SegmentShape>> takes, const PhoneSet& phones)
        : _phones(phones), _heads(takes, &SegmentShape::head), _stables(takes, &SegmentShape::stable),
          _tails(takes, &SegmentShape::tail) {}

    /// Measures a segment, and names the phone that it sounds most like.
    [[nodiscard]] std::pair<OddityMeasures, int> measure(const SegmentShape& before, const SegmentShape& own) const {
        const float misfit = _stables.misfit(own.phone, own.stable);
        const auto [otherMisfit, other] = _stables.bestOther(own.phone, own.stable);
        // Boundaries are compared among those between the same two classes, since most diphones are rare.
        const int classes = static_cast<int>(_phones[before.phone].phoneClass) * phoneClassCount +
                            static_cast<int>(_phones[own.phone].phoneClass);
        // The lean grows where the sound on either side of the boundary is that of the phoneme on the other.
        const float lateness = _tails.misfit(before.phone, before.tail) - _stables.misfit(own.phone, before.tail);
        const float earliness = _heads.misfit(own.phone, own.head) - _stables.misfit(before.phone, own.head);
        return {{{{own.phone, misfit},
                  {own.phone, misfit - otherMisfit},
                  {own.phone, std::log(own.seconds + 0.01F)},
                  {own.phone, std::log(own.unsteadinessDb + 1)},
                  {own.phone, -own.stableShare},
                  {own.phone, own.stablePlace},
                  {own.phone, std::log(own.cutDb + 1)},
                  {classes, own.stepSeconds},
                  {classes, std::max(lateness, earliness)},
                  {classes, lateness - earliness}}},
                otherMisfit < misfit ? other : own.phone};
    }

private:
    const PhoneSet& _phones;
    ColourNorms _heads;
    ColourNorms _stables;
    ColourNorms _tails;
};

SegmentOddity oddityFrom(const OddityMeasures& measures, const std::array<GroupNorms, MeasureCount>& norms) {
    // A far outlier counts less than in proportion, so that no one measure fills the top of a ranking.
    const auto either = [&](OddityMeasure which) {
        return 3 * std::asinh(norms[which].deviation(measures[which].first, measures[which].second) / 3);
    };
    const auto above = [&](OddityMeasure which) { return std::max(0.0F, either(which)); };
    return {std::hypot(either(Step), above(EdgeMisfit), either(Lean)) / std::numbers::sqrt2_v<float>,
            std::hypot(above(Misfit), above(Confusion)), std::abs(either(LogLength)),
            std::hypot(above(Unsteadiness), above(Brevity), either(Place)) / std::numbers::sqrt2_v<float>,
            0.7F * above(CutDistance)};
}

}  // namespace

float loudLevelOf(const TimbreTrack& timbre) {
    std::vector<float> levels;
    std::ranges::transform(timbre, std::back_inserter(levels), &TimbreFrame::levelDb);
    return quantile(std::move(levels), 0.95);
}

std::vector<SegmentShape> shapesOf(const Annotation& annotation, const TimbreTrack& timbre, const PitchTrack& pitch,
                                   const PhoneSet& phones) {
    constexpr double edgeSeconds = 0.03;
    constexpr double reachSeconds = 0.15;
    std::vector<SegmentShape> shapes;
    const ColourTrack colours(timbre, pitch);
    for (std::size_t index = 0; index < annotation.segments.size() && !timbre.empty(); ++index) {
        const Segment& own = annotation.segments[index];
        const double start = own.start.time;
        const double end = annotation.endOf(index);
        SegmentShape shape{phones.indexOf(own.phoneme), static_cast<float>(end - start),
                           colours.mean(start, std::min(end, start + edgeSeconds)),
                           colours.mean(own.stableStart.time, own.stableEnd.time),
                           colours.mean(std::max(start, end - edgeSeconds), end)};
        if (index > 0) {
            const double from = std::max(annotation.segments[index - 1].start.time, start - reachSeconds);
            const double step =
                colours.stepBetween(from, std::min(end, start + reachSeconds), shapes.back().stable, shape.stable);
            shape.stepSeconds = static_cast<float>(step - start);
        }
        for (const ShapeColour& frame : colours.between(own.stableStart.time, own.stableEnd.time)) {
            shape.unsteadinessDb = std::max(shape.unsteadinessDb, colourDistance(frame, shape.stable));
        }
        shape.stableShare = static_cast<float>((own.stableEnd.time - own.stableStart.time) / (end - start));
        shape.stablePlace = static_cast<float>(ramp((own.stableStart.time + own.stableEnd.time) / 2, start, end));
        shape.cutDb =
            colourDistance(colours.mean(own.cut.time - frameTime(1), own.cut.time + frameTime(1)), shape.stable);
        shapes.push_back(shape);
    }
    return shapes;
}

std::vector<std::vector<SegmentOddity>> odditiesOf(std::span<const std::vector<SegmentShape>> takes,
                                                   const PhoneSet& phones) {
    constexpr std::array<float, MeasureCount> leastSpreads{2, 2, 0.15F, 0.1F, 0.1F, 0.07F, 0.2F, 0.01F, 2, 2};
    const OddityMeter meter(takes, phones);
    std::array<GroupNorms, MeasureCount> norms;
    std::vector<std::pair<OddityMeasures, int>> measured;
    for (const std::vector<SegmentShape>& take : takes) {
        for (std::size_t index = 0; index < take.size(); ++index) {
            measured.push_back(meter.measure(take[std::max<std::size_t>(index, 1) - 1], take[index]));
            for (std::size_t which = 0; which < norms.size(); ++which) {
                norms[which].add(measured.back().first[which].first, measured.back().first[which].second);
            }
        }
    }
    for (std::size_t which = 0; which < norms.size(); ++which) {
        norms[which].finish(leastSpreads[which]);
    }
    std::vector<std::vector<SegmentOddity>> oddities;
    auto next = measured.begin();
    for (const std::vector<SegmentShape>& take : takes) {
        std::vector<SegmentOddity>& own = oddities.emplace_back();
        for (; own.size() < take.size(); ++next) {
            own.push_back(oddityFrom(next->first, norms));
            own.back().likestPhone = next->second;
            own.front().start = 0;  // The start of a take is no boundary.
        }
    }
    return oddities;
}

}  // namespace vocalise
