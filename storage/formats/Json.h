#pragma once

#include <QJsonArray>
#include <QJsonObject>

#include <string>

namespace vocalise {

/// The object at the root. Throws InputError for anything else, or beyond the limits of nesting and size.
[[nodiscard]] QJsonObject parseJsonObject(const std::string& json);
[[nodiscard]] std::string compactJson(const QJsonObject& object);

/// Whatever is not a number reads as 0, and the rest is held to a range.
[[nodiscard]] std::vector<float> floatsOf(const QJsonValue& array, float lowest, float highest);

}  // namespace vocalise
