#pragma once

#include "analysis/phonetics/Annotation.h"

#include <QJsonArray>

/// These functions give segments the form in which a bank keeps those that are not in use.
namespace vocalise {

[[nodiscard]] QJsonArray segmentsAsJson(std::span<const Segment> segments);
/// Reads segments, which need not be consistent if the JSON is damaged.
[[nodiscard]] std::vector<Segment> segmentsInJson(const QJsonArray& json);

}  // namespace vocalise
