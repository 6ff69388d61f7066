#pragma once

#include "app/gui/common/Theme.h"
#include "app/gui/sheet/InstanceModel.h"

#include <QCoreApplication>

class QFontMetrics;
class QImage;
class QPainter;

namespace vocalise::gui {

/// Lays out and draws one instance of a contact sheet: a caption, its spectrogram with its marks, and its phonemes.
class Tile {
    Q_DECLARE_TR_FUNCTIONS(Tile)

public:
    struct State {
        bool isSelected = false;
        bool isCurrent = false;
        std::optional<MarkId> mark;  ///< The mark that the keys move.
    };

    /// Lays out a row's tile in `cell`. It shows `marks`, which may be those of a drag and not the model's.
    Tile(const InstanceModel& model, int row, const Annotation& marks, const QRect& cell, const QFontMetrics& font);

    [[nodiscard]] const Viewport& picture() const { return _picture; }
    /// Returns the instance's nearest mark within a few pixels of a point. Among the phonemes, only boundaries count.
    [[nodiscard]] std::optional<MarkId> markAt(QPointF point) const;
    /// Draws the tile. `spectrogram` is null while it is being made.
    void draw(QPainter& painter, const QImage* spectrogram, const State& state, const Theme& theme) const;

private:
    void drawCaption(QPainter& painter, const Theme& theme) const;
    void drawMarks(QPainter& painter, const Theme& theme) const;

    const InstanceModel& _model;
    int _row;
    const Instance& _instance;
    const Annotation& _marks;
    QRect _frame;
    QRect _caption;
    Viewport _picture;
    Viewport _labels;
};

}  // namespace vocalise::gui
