#include "analysis/phonetics/Annotation.h"

#include <algorithm>
#include <array>

namespace vocalise {

std::size_t Annotation::indexAt(double time) const {
    const auto after = std::ranges::upper_bound(segments, time, {}, [](const Segment& own) { return own.start.time; });
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, after - segments.begin() - 1));
}

bool Annotation::hasPersonsMarks() const {
    return phonemesEdited || std::ranges::any_of(segments, &Segment::hasPersonsMark);
}

bool Annotation::isFullyMarked() const {
    return !segments.empty() && std::ranges::all_of(segments, &Mark::byPerson, &Segment::start);
}

bool Annotation::isConsistent() const {
    for (std::size_t index = 0; index < segments.size(); ++index) {
        const Segment& s = segments[index];
        const std::array times{s.start.time, s.stableStart.time, s.cut.time, s.stableEnd.time, endOf(index)};
        if (!std::ranges::is_sorted(times) || !(times.front() < times.back())) {
            return false;
        }
    }
    return segments.empty() || segments.front().start.time == 0;
}

std::vector<std::string> Annotation::phonemes() const {
    std::vector<std::string> symbols;
    std::ranges::transform(segments, std::back_inserter(symbols), &Segment::phoneme);
    return symbols;
}

std::vector<Label> Annotation::phonemeLabels() const {
    std::vector<Label> labels;
    for (std::size_t index = 0; index < segments.size(); ++index) {
        labels.push_back({segments[index].start.time, endOf(index), segments[index].phoneme});
    }
    return labels;
}

Annotation Annotation::draft(std::span<const std::string> phonemes, double duration) {
    Annotation annotation{{}, duration};
    for (const std::string& phoneme : phonemes) {
        annotation.segments.push_back({phoneme});
    }
    return annotation;
}

Annotation Annotation::fromLabels(std::vector<Label> labels, double duration, const std::string& silence) {
    constexpr double shortestGap = 0.002;  // seconds; less is rounding
    std::ranges::stable_sort(labels, {}, &Label::start);
    Annotation annotation{{}, duration};
    const auto add = [&](const std::string& phoneme, double start) {
        if (!annotation.segments.empty() && annotation.segments.back().start.time >= start) {
            annotation.segments.pop_back();
        }
        const double time = annotation.segments.empty() ? 0 : start;
        annotation.segments.push_back({phoneme, {time, Origin::Person}, {time}, {time}, {time}});
    };
    double covered = 0;
    for (const Label& label : labels) {
        if (label.text.empty() || label.end <= std::max(0.0, label.start) || label.start >= duration) {
            continue;
        }
        if (label.start > covered + shortestGap) {
            add(silence, covered);
        }
        add(label.text, std::max(0.0, label.start));
        covered = label.end;
    }
    if (!annotation.segments.empty() && covered + shortestGap < duration &&
        annotation.segments.back().phoneme != silence) {
        add(silence, covered);
    }
    return annotation;
}

}  // namespace vocalise
