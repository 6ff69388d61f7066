#pragma once

#include "synthesis/effects/Effects.h"

#include <QCoreApplication>

namespace vocalise::gui {

/// What the studio calls the effects.
class EffectWords {
    Q_DECLARE_TR_FUNCTIONS(EffectWords)

public:
    [[nodiscard]] static QString titleOf(Effect effect);
    /// With a space before it, or empty.
    [[nodiscard]] static QString unitOf(Effect effect);
    /// The smallest change that is offered: 1, 0.1 or 0.01.
    [[nodiscard]] static int decimalsOf(Effect effect);
    [[nodiscard]] static QString presetTitle(const std::string& name);
};

}  // namespace vocalise::gui
