#include "app/workflow/review/Instances.h"

#include "analysis/dsp/Numbers.h"
#include "analysis/phonetics/LeftOutSpans.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

using InstanceCause = Instance::Cause;

/// Gives an instance the oddity of its sides together, and the oddest as its cause.
Instance judged(Instance instance, std::initializer_list<std::pair<float, InstanceCause>> sides) {
    float sum = 0;
    for (const auto& [oddity, cause] : sides) {
        sum += square(oddity);
    }
    instance.oddity = std::sqrt(sum);
    instance.cause = std::max(sides).second;
    instance.soundsLike = instance.cause == InstanceCause::Sound ? instance.soundsLike : std::nullopt;
    return instance;
}

void addInstances(InstanceSurvey& survey, std::size_t take, std::span<const SegmentShape> shapes,
                  const std::vector<bool>& leftOut) {
    const std::vector<SegmentOddity>& oddities = survey.takes[take].oddities;
    // Nothing is sung from the inside of a silence, so it may hold anything.
    const auto inside = [&](std::size_t index) {
        return shapes[index].phone != PhoneSet::silence ? oddities[index] : SegmentOddity{};
    };
    const auto soundsLike = [&](std::size_t index) {
        const int likest = oddities[index].likestPhone;
        return likest != shapes[index].phone ? std::optional(likest) : std::nullopt;
    };
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const int phone = shapes[index].phone;
        const SegmentOddity own = inside(index);
        if (phone != PhoneSet::silence && !leftOut[index]) {
            survey.units[{phone}].push_back(
                judged({.take = take, .segment = index, .soundsLike = soundsLike(index)},
                       {{own.start, InstanceCause::Start},
                        {index + 1 < shapes.size() ? oddities[index + 1].start : 0, InstanceCause::End},
                        {own.sound, InstanceCause::Sound},
                        {own.length, InstanceCause::Length},
                        {own.stablePart, InstanceCause::StablePart},
                        {own.cut, InstanceCause::Cut}}));
        }
        if (index == 0 || leftOut[index] || leftOut[index - 1] ||
            (phone == PhoneSet::silence && shapes[index - 1].phone == PhoneSet::silence)) {
            continue;
        }
        const SegmentOddity before = inside(index - 1);
        // The boundary is the heart of a diphone, so it counts as both of a phoneme's do.
        survey.units[{phone, shapes[index - 1].phone}].push_back(
            judged({take, index, true, 0, {}, soundsLike(before.sound > own.sound ? index - 1 : index)},
                   {{std::numbers::sqrt2_v<float> * oddities[index].start, InstanceCause::Boundary},
                    {std::max(before.sound, own.sound), InstanceCause::Sound},
                    {std::max(before.length, own.length), InstanceCause::Length},
                    {std::max(before.stablePart, own.stablePart), InstanceCause::StablePart},
                    {std::max(before.cut, own.cut), InstanceCause::Cut}}));
    }
}

}  // namespace

UnitName UnitName::fromText(const std::string& text, const PhoneSet& phones) {
    if (const std::optional<int> phone = phones.find(text)) {
        return {*phone};
    }
    // A symbol may itself hold a hyphen.
    for (std::size_t at = text.find('-'); at != std::string::npos; at = text.find('-', at + 1)) {
        const std::optional<int> before = phones.find(text.substr(0, at));
        if (const std::optional<int> phone = phones.find(text.substr(at + 1)); before && phone) {
            return {*phone, before};
        }
    }
    throw InputError(inQuotes(text) + " is neither a phoneme of the bank, nor two with a hyphen between them");
}

std::string UnitName::text(const PhoneSet& phones) const {
    return (before ? phones[*before].symbol + '-' : "") + phones[phone].symbol;
}

std::vector<MarkId> Instance::marksIn(const Annotation& annotation) const {
    using enum MarkKind;
    if (isDiphone) {
        return {{segment - 1, Cut}, {segment - 1, StableEnd}, {segment, Start}, {segment, StableStart}, {segment, Cut}};
    }
    std::vector<MarkId> marks{{segment, Start}, {segment, StableStart}, {segment, Cut}, {segment, StableEnd}};
    if (segment + 1 < annotation.segments.size()) {
        marks.push_back({segment + 1, Start});
    }
    return marks;
}

Label Instance::spanIn(const Annotation& annotation) const {
    const Segment& own = annotation.segments[segment];
    return isDiphone ? Label{annotation.segments[segment - 1].cut.time, own.cut.time}
                     : Label{own.start.time, annotation.endOf(segment)};
}

bool InstanceSurvey::isAccepted(const Instance& instance) const {
    const SurveyedTake& own = takes[instance.take];
    return own.isDone || std::ranges::all_of(instance.marksIn(own.annotation),
                                             [&](MarkId id) { return markOf(own.annotation, id).byPerson(); });
}

InstanceSurvey surveyInstances(const Bank& bank, const std::string& layer, const Progress& progress) {
    const Snapshot oneMoment(bank.database());
    std::map<TakeId, Remarks> remarks = readAllRemarks(bank);
    InstanceSurvey survey;
    std::vector<std::vector<SegmentShape>> shapes;
    std::vector<std::vector<bool>> leftOut;
    const std::vector<Take> takes = bank.chosenTakes();
    double done = 0;
    for (const Take& take : takes) {
        progress.report(Stage::Checking, done++ / static_cast<double>(takes.size()));
        StoredAnnotation stored = readAnnotation(bank, take);
        if ((!layer.empty() && take.layer.name != layer) || stored.annotation.segments.empty() ||
            stored.isWhollyMismatched() || !isAnalysed(bank, take)) {
            continue;
        }
        const TimbreTrack timbre = readTimbre(bank, take);
        shapes.push_back(shapesOf(stored.annotation, timbre, readPitch(bank, take), bank.phones()));
        leftOut.push_back(
            LeftOutSpans(stored.annotation, stored.mismatchedStretches(), bank.phones()).segmentsOf(stored.annotation));
        survey.takes.push_back({take, std::move(stored.annotation), remarks[take.id].done, loudLevelOf(timbre)});
    }
    std::vector<std::vector<SegmentOddity>> oddities = odditiesOf(shapes, bank.phones());
    for (std::size_t take = 0; take < survey.takes.size(); ++take) {
        survey.takes[take].oddities = std::move(oddities[take]);
        addInstances(survey, take, shapes[take], leftOut[take]);
    }
    for (auto& [unit, instances] : survey.units) {
        std::ranges::stable_sort(instances, std::greater<>(), &Instance::oddity);
    }
    return survey;
}

}  // namespace vocalise
