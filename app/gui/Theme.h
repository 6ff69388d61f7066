#pragma once

#include <QColor>
#include <QIcon>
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
    QColor wave;
    QColor pitch;
    QColor vuf;
    QColor rd;
    QColor stable;
    QColor person;
    QColor doubt;
    QColor cursor;
    QList<QRgb> heat;  ///< 256 steps, from silent to loud.
};

enum class Symbol { Play, Stop };

[[nodiscard]] QIcon iconOf(Symbol symbol, const QColor& colour);

}  // namespace vocalise::gui
