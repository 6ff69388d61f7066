#include "storage/bank/SegmentJson.h"

#include <QJsonObject>

namespace vocalise {

QJsonArray segmentsAsJson(std::span<const Segment> segments) {
    QJsonArray json;
    for (const Segment& segment : segments) {
        QJsonArray times;
        QJsonArray byPerson;
        for (const Mark& mark : segment.marks()) {
            times.append(mark.time);
            byPerson.append(mark.byPerson());
        }
        json.append(QJsonObject{{"phoneme", QString::fromStdString(segment.phoneme)},
                                {"phonemeByPerson", segment.labelOrigin == Origin::Person},
                                {"confidence", segment.confidence},
                                {"word", segment.word},
                                {"times", times},
                                {"byPerson", byPerson}});
    }
    return json;
}

std::vector<Segment> segmentsInJson(const QJsonArray& json) {
    const auto originOf = [](const QJsonValue& byPerson) {
        return byPerson.toBool() ? Origin::Person : Origin::Machine;
    };
    std::vector<Segment> segments;
    for (const QJsonValue segment : json) {
        const auto mark = [&](int kind) {
            return Mark{segment["times"][kind].toDouble(), originOf(segment["byPerson"][kind])};
        };
        segments.push_back({segment["phoneme"].toString().toStdString(), mark(0), mark(1), mark(2), mark(3),
                            static_cast<float>(segment["confidence"].toDouble()), originOf(segment["phonemeByPerson"]),
                            segment["word"].toInt(Segment::noWord)});
    }
    return segments;
}

}  // namespace vocalise
