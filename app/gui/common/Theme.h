#pragma once

#include <QColor>
#include <QFont>
#include <QList>

class QPalette;

namespace vocalise::gui {

/// The colours of the plots, for a light or a dark palette.
struct Theme {
    explicit Theme(const QPalette& palette);

    QColor background;
    QColor text;
    QColor quietText;
    QColor grid;
    QColor faintGrid;
    QColor wave;
    QColor pitch;
    QColor vuf;
    QColor rd;
    QColor stable;
    QColor band;       ///< Around the target pitch.
    QColor shade;      ///< Translucent, over stable parts.
    QColor selection;  ///< Translucent.
    QColor person;
    QColor doubt;
    QColor cursor;
    QList<QRgb> heat;  ///< 256 steps, from silent to loud.
};

[[nodiscard]] QColor mix(const QColor& from, const QColor& to, float share);
/// For scales and legends.
[[nodiscard]] QFont smaller(QFont font);

}  // namespace vocalise::gui
