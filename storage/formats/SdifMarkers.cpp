#include "storage/formats/SdifMarkers.h"

#include "storage/formats/Text.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

namespace {

std::optional<float> firstValueOf(const SdifFrame& frame, std::string_view signature) {
    const SdifMatrix* const matrix = frame.find(signature);
    return matrix != nullptr && !matrix->values.empty() && std::isfinite(matrix->values[0])
               ? std::optional(matrix->values[0])
               : std::nullopt;
}

}  // namespace

std::vector<PitchPoint> pitchIn(std::span<const SdifFrame> frames) {
    const auto first = std::ranges::find(frames, "1FQ0", &SdifFrame::signature);
    std::vector<PitchPoint> points;
    for (auto frame = first; frame != frames.end(); ++frame) {
        if (frame->signature == "1FQ0" && frame->stream == first->stream) {
            points.push_back({frame->time, std::max(0.0F, firstValueOf(*frame, "1FQ0").value_or(0))});
        }
    }
    std::ranges::stable_sort(points, {}, &PitchPoint::time);
    return points;
}

std::map<std::uint32_t, std::vector<Label>> markersIn(std::span<const SdifFrame> frames) {
    std::map<std::uint32_t, std::vector<Label>> streams;
    std::map<std::pair<std::uint32_t, float>, std::size_t> begun;
    for (const SdifFrame& frame : frames) {
        if (frame.signature != "1MRK") {
            continue;
        }
        std::vector<Label>& labels = streams[frame.stream];
        const std::optional<float> ending = firstValueOf(frame, "1END");
        const std::optional<float> beginning = firstValueOf(frame, "1BEG");
        if (const auto open = ending ? begun.find({frame.stream, *ending}) : begun.end(); open != begun.end()) {
            labels[open->second].end = std::max(frame.time, labels[open->second].start);
        }
        if (beginning) {
            begun[{frame.stream, *beginning}] = labels.size();
        }
        if (const SdifMatrix* const label = frame.find("1LAB"); beginning || label != nullptr || !ending) {
            labels.push_back({frame.time, frame.time, label != nullptr ? std::string(trimmed(label->text)) : ""});
        }
    }
    for (auto& [stream, labels] : streams) {
        std::ranges::stable_sort(labels, {}, &Label::start);
    }
    return streams;
}

std::vector<SdifFrame> markerFrames(std::span<const Label> labels, std::uint32_t stream) {
    std::vector<SdifFrame> frames;
    const auto addAt = [&](double time, SdifMatrix matrix) {
        if (frames.empty() || frames.back().time != time || frames.back().find(matrix.signature) != nullptr) {
            frames.push_back({"1MRK", time, stream});
        }
        frames.back().matrices.push_back(std::move(matrix));
    };
    float id = 0;
    for (const Label& label : labels) {
        const bool hasLength = label.end > label.start;
        addAt(label.start, hasLength ? SdifMatrix{"1BEG", 1, {++id}} : SdifMatrix{"1SEG", 1, {1}});
        if (!label.text.empty()) {
            addAt(label.start, {"1LAB", 1, {}, label.text});
        }
        if (hasLength) {
            addAt(label.end, {"1END", 1, {id}});
        }
    }
    return frames;
}

}  // namespace vocalise
