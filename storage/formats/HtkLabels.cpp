#include "storage/formats/HtkLabels.h"

#include "storage/formats/Text.h"
#include "storage/formats/WordList.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

namespace {

constexpr double unitsPerSecond = 1e7;

/// "k^a-t+o=n/A:..." is t.
std::string currentPhoneme(const std::string& label) {
    const std::size_t minus = label.find('-');
    const std::size_t plus = label.find('+', minus);
    return plus == std::string::npos || plus == minus + 1 ? label : label.substr(minus + 1, plus - minus - 1);
}

}  // namespace

std::vector<Label> readHtkLabels(const Path& path) {
    std::vector<Label> labels;
    for (const WordLine& line : readWordLines(path)) {
        const std::optional<double> start = parseNumber(line.words[0]);
        const std::optional<double> end = line.words.size() > 2 ? parseNumber(line.words[1]) : std::nullopt;
        if (!start || !end) {
            throw lineError(path, line.line, "expected a start, an end and a phoneme");
        }
        if (*start < 0 || *end < *start) {
            throw lineError(path, line.line, "the label ends before it starts, or starts before 0");
        }
        labels.push_back({*start, *end, currentPhoneme(line.words[2])});
    }
    if (std::ranges::any_of(labels, [](const Label& label) { return label.end >= 0.01 * unitsPerSecond; })) {
        for (Label& label : labels) {
            label.start /= unitsPerSecond;
            label.end /= unitsPerSecond;
        }
    }
    return labels;
}

std::string htkText(std::span<const Label> labels) {
    const auto units = [](double seconds) { return std::to_string(std::llround(seconds * unitsPerSecond)); };
    std::string text;
    for (const Label& label : labels) {
        text += units(label.start) + ' ' + units(label.end) + ' ' + label.text + '\n';
    }
    return text;
}

}  // namespace vocalise
