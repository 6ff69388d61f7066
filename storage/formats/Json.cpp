#include "storage/formats/Json.h"

#include "analysis/Limits.h"

#include <QJsonDocument>

namespace vocalise {

namespace {

void requireShallow(std::string_view json) {
    std::size_t depth = 0;
    bool isInText = false;
    for (std::size_t at = 0; at < json.size(); ++at) {
        const char own = json[at];
        at += own == '\\' ? 1 : 0;
        isInText = isInText != (own == '"');
        if (!isInText && (own == '[' || own == '{')) {
            limits::nesting.require(++depth);
        } else if (!isInText && (own == ']' || own == '}') && depth > 0) {
            --depth;
        }
    }
}

}  // namespace

QJsonObject parseJsonObject(const std::string& json) {
    requireShallow(json);
    limits::jsonValues.require(std::ranges::count(json, ','));
    const QJsonDocument root = QJsonDocument::fromJson(QByteArray::fromStdString(json));
    return root.isObject() ? root.object() : throw InputError("is damaged, or is not JSON");
}

std::string compactJson(const QJsonObject& object) {
    return QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString();
}

std::vector<float> floatsOf(const QJsonValue& array, float lowest, float highest) {
    std::vector<float> values;
    for (const QJsonValue own : array.toArray()) {
        values.push_back(static_cast<float>(std::clamp<double>(own.toDouble(), lowest, highest)));
    }
    return values;
}

}  // namespace vocalise
