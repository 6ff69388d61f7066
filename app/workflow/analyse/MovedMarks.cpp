#include "app/workflow/analyse/MovedMarks.h"

#include "analysis/Words.h"
#include "analysis/voice/PitchTrack.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

int countMovedBoundaries(const Annotation& before, const Annotation& after, const PhoneSet& phones) {
    const auto soundsOf = [&](const Annotation& annotation) {
        std::vector<Label> labels = annotation.phonemeLabels();
        std::erase_if(labels, [&](const Label& own) { return phones.isSilence(own.text); });
        return labels;
    };
    const std::vector<Label> old = soundsOf(before);
    const std::vector<Label> now = soundsOf(after);
    if (!std::ranges::equal(old, now, {}, &Label::text, &Label::text)) {
        return 0;
    }
    int moved = 0;
    for (std::size_t index = 0; index < now.size(); ++index) {
        const bool endsAtGap = index + 1 == now.size() || now[index + 1].start > now[index].end;
        moved += std::abs(now[index].start - old[index].start) > frameTime(1) ? 1 : 0;
        moved += endsAtGap && std::abs(now[index].end - old[index].end) > frameTime(1) ? 1 : 0;
    }
    return moved;
}

std::string describeMovedMarks(const BuildReport& report) {
    if (report.movedMarks == 0) {
        return {};
    }
    const std::string where = " in " + counted(report.movedTakes, "take") + '.';
    if (report.learntMarks == 0) {
        return "Moved " + counted(report.movedMarks, "automatic mark") + where;
    }
    return "Learnt from " + std::to_string(report.learntMarks) + " of your marks, and moved " +
           counted(report.movedMarks, "other") + where;
}

}  // namespace vocalise
