#include "app/gui/common/DescriptorWords.h"

#include "app/gui/common/Strings.h"

#include <QCoreApplication>

namespace vocalise::gui {
namespace {

struct DescriptorWords {
    Q_DECLARE_TR_FUNCTIONS(DescriptorWords)

public:
    static QString shortTitleOf(Descriptor which) {
        return QStringList{
            tr("Jitter"), tr("Shimmer"), tr("Vibrato"), tr("Vibrato"), tr("Tremolo"), tr("Tremolo"),
            tr("Rough"),  tr("Breathy"), tr("Nasal"),   tr("Change"),  tr("Onsets")}[static_cast<int>(which)];
    }

    static std::pair<QString, QString> of(Descriptor which) {
        return QList<std::pair<QString, QString>>{
            {tr("Jitter"), tr("How much each period differs from the one before")},
            {tr("Shimmer"), tr("How much each period's level differs from the one before")},
            {tr("Vibrato rate"), tr("How fast the pitch swings")},
            {tr("Vibrato"), tr("How far the pitch swings each way")},
            {tr("Tremolo rate"), tr("How fast the level swings")},
            {tr("Tremolo"), tr("How far the level swings each way")},
            {tr("Roughness"), tr("How irregular the pulses are, as in a growl")},
            {tr("Breathiness"), tr("How much of the sound from 1 to 5 kHz is noise")},
            {tr("Nasality"), tr("How much of the sound below 1 kHz lies away from the first formant")},
            {tr("Timbre variation"), tr("How much the spectrum changes in 30 ms")},
            {tr("Onsets"), tr("Where notes start")}}[static_cast<int>(which)];
    }
};

}  // namespace

QString titleOf(Descriptor which) {
    return DescriptorWords::of(which).first;
}

QString titleWithUnitOf(Descriptor which) {
    const std::string unit(allDescriptors[static_cast<std::size_t>(which)].unit);
    return unit.empty() ? titleOf(which) : DescriptorWords::tr("%1, %2").arg(titleOf(which), asText(unit));
}

QString columnTitleOf(Descriptor which) {
    return DescriptorWords::shortTitleOf(which) + '\n' +
           asText(std::string(allDescriptors[static_cast<std::size_t>(which)].unit));
}

QString meaningOf(Descriptor which) {
    return DescriptorWords::of(which).second;
}

QString valueAsText(Descriptor which, float value) {
    return asText(value, allDescriptors[static_cast<std::size_t>(which)].decimals);
}

}  // namespace vocalise::gui
