#include "app/gui/effects/EffectWords.h"

#include "app/gui/common/Strings.h"

namespace vocalise::gui {

QString EffectWords::titleOf(Effect effect) {
    return QStringList{tr("Intensity"),  tr("Mouth"),        tr("Soft or loud"), tr("With vibrato"), tr("Breathiness"),
                       tr("Whisper"),    tr("Roughness"),    tr("Growl"),        tr("Jitter"),       tr("Shimmer"),
                       tr("Formants"),   tr("Soprano lift"), tr("Mapping"),      tr("Morph"),        tr("Bend"),
                       tr("Intonation"), tr("Tuning"),       tr("Vibrato"),      tr("Rate"),         tr("Tremolo"),
                       tr("Level"),      tr("Choir")}
        .at(static_cast<int>(effect));
}

QString EffectWords::unitOf(Effect effect) {
    using enum Effect;
    const std::map<Effect, QString> units{
        {Intensity, tr(" dB")}, {Shimmer, tr(" dB")}, {Tremolo, tr(" dB")},         {Jitter, tr("%")},
        {Formants, tr(" st")},  {Bend, tr(" st")},    {Effect::Vibrato, tr(" ct")}, {VibratoRate, tr(" Hz")}};
    return units.contains(effect) ? units.at(effect) : QString();
}

int EffectWords::decimalsOf(Effect effect) {
    const double span = infoOf(effect).highest - infoOf(effect).lowest;
    return span > 100 || effect == Effect::Choir ? 0 : (span > 2 ? 1 : 2);
}

QString EffectWords::presetTitle(const std::string& name) {
    const std::map<std::string, QString> titles{{"plain", tr("Plain")},
                                                {"soft", tr("Soft")},
                                                {"loud", tr("Loud")},
                                                {"breathy", tr("Breathy")},
                                                {"whisper", tr("Whisper")},
                                                {"rough", tr("Rough")},
                                                {"growl", tr("Growl")},
                                                {"to-female", tr("Male to female")},
                                                {"to-male", tr("Female to male")},
                                                {"child", tr("Child")},
                                                {"aged", tr("Aged")},
                                                {"tuned", tr("Tuned")},
                                                {"octaves", tr("In octaves")},
                                                {"choir", tr("Choir")}};
    return titles.contains(name) ? titles.at(name) : asText(name);
}

}  // namespace vocalise::gui
