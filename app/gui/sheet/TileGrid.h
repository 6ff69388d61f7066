#pragma once

#include "app/gui/sheet/Tile.h"
#include "app/gui/sheet/TilePictures.h"

#include <QListView>

namespace vocalise::gui {

/// Shows the tiles of a contact sheet, and lets the user select them, and pick and drag their marks. It edits nothing
/// itself. Only the tiles on the screen are drawn, so it is as quick with thousands.
class TileGrid final : public QListView {
    Q_OBJECT

public:
    explicit TileGrid(InstanceModel& model);

    [[nodiscard]] TilePictures& pictures() { return _pictures; }
    [[nodiscard]] Tile tileAt(int row) const;
    [[nodiscard]] std::vector<int> selectedRows() const;
    /// Returns the rows whose tiles are wholly on the screen.
    [[nodiscard]] std::vector<int> rowsInView() const;
    /// Makes a row the current one and the only one selected, if there is such a row or any before it.
    void goTo(int row, ScrollHint hint = EnsureVisible);
    /// Returns the mark of the current tile that the arrow keys move, if one is picked.
    [[nodiscard]] const std::optional<MarkId>& pickedMark() const { return _mark; }

signals:
    /// Asks for a mark of a row's take to be put at a time, or moved by some seconds.
    void markDropped(int row, vocalise::MarkId mark, double time);
    void markNudged(int row, vocalise::MarkId mark, double seconds);
    void markPicked();
    void playWanted(int row);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    struct Drag {
        double startX = 0;
        double grip = 0;                  ///< The offset from the mark to the pointer, in seconds.
        std::optional<Annotation> shown;  ///< The marks as the drag has them, once it has moved.
    };

    void pick(std::optional<MarkId> mark);
    /// Acts on a key that picks, moves or lets go of a mark, or sizes the tiles. Returns whether it is one of those.
    bool useKey(const QKeyEvent& event);
    bool useArrow(int direction, Qt::KeyboardModifiers modifiers);
    void fitTiles();
    /// Returns the rows whose tiles reach into the view.
    [[nodiscard]] std::vector<int> rowsTouchingView() const;

    InstanceModel& _model;
    TilePictures _pictures;
    std::optional<MarkId> _mark;
    std::optional<Drag> _drag;
    int _tileLines;  ///< A tile is at least as wide as this many lines of text are high.
};

}  // namespace vocalise::gui
