#include "app/gui/sheet/TileGrid.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QSettings>
#include <QStyledItemDelegate>

namespace vocalise::gui {

namespace {

constexpr const char* tileSizeSetting = "layout/sheetTiles";

int withinTileSizes(int lines) {
    return std::clamp(lines, 9, 33);
}

/// Gives every tile the size of the view's grid. The view draws the tiles itself.
class TileSizes final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return static_cast<const QListView*>(parent())->gridSize();
    }
};

}  // namespace

TileGrid::TileGrid(InstanceModel& model)
    : _model(model), _tileLines(withinTileSizes(QSettings().value(tileSizeSetting, 13).toInt())) {
    setObjectName("tiles");
    setAccessibleName(tr("Instances, the least typical first"));
    setModel(&model);
    setItemDelegate(new TileSizes(this));
    setFlow(LeftToRight);
    setWrapping(true);
    setResizeMode(Adjust);
    setUniformItemSizes(true);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(NoEditTriggers);
    setVerticalScrollMode(ScrollPerPixel);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);  // Or the tiles would change size from one unit to the next.
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFrameShape(NoFrame);
    setMouseTracking(true);
    setFont(smaller(font()));
    connect(&_pictures, &TilePictures::ready, viewport(), qOverload<>(&QWidget::update));
    connect(&model, &QAbstractItemModel::modelAboutToBeReset, this, [this] { pick({}); });
}

void TileGrid::fitTiles() {
    const int room = viewport()->width() - 2;
    const int width = room / std::max(1, room / (_tileLines * fontMetrics().height()));
    setGridSize({width, width / 2 + 2 * fontMetrics().height() + 16});
    verticalScrollBar()->setSingleStep(gridSize().height() / 3);
}

void TileGrid::resizeEvent(QResizeEvent* event) {
    fitTiles();
    QListView::resizeEvent(event);
}

Tile TileGrid::tileAt(int row) const {
    const bool isDragged = _drag && _drag->shown && row == currentIndex().row();
    return {_model, row, isDragged ? *_drag->shown : _model.takeAt(row).annotation, visualRect(_model.index(row)),
            fontMetrics()};
}

std::vector<int> TileGrid::selectedRows() const {
    std::vector<int> rows;
    std::ranges::transform(selectedIndexes(), std::back_inserter(rows), &QModelIndex::row);
    std::ranges::sort(rows);
    return rows;
}

std::vector<int> TileGrid::rowsTouchingView() const {
    std::vector<int> rows;
    for (int row = std::max(0, indexAt({1, 0}).row());
         row < _model.rowCount() && visualRect(_model.index(row)).top() < viewport()->height(); ++row) {
        rows.push_back(row);
    }
    return rows;
}

std::vector<int> TileGrid::rowsInView() const {
    std::vector<int> rows = rowsTouchingView();
    std::erase_if(rows, [this](int row) { return !viewport()->rect().contains(tileAt(row).picture().area); });
    return rows;
}

void TileGrid::goTo(int row, ScrollHint hint) {
    const QModelIndex index = _model.index(std::min(row, _model.rowCount() - 1));
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
    scrollTo(index, hint);
}

void TileGrid::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    QPainter painter(viewport());
    for (const int row : rowsTouchingView()) {
        const Tile tile = tileAt(row);
        const bool isCurrent = row == currentIndex().row();
        const QSize pixels = tile.picture().area.size() * devicePixelRatio();
        tile.draw(painter, _pictures.pictureOf(_model.takeAt(row), _model[row].window, pixels, theme),
                  {selectionModel()->isSelected(_model.index(row)), isCurrent, isCurrent ? _mark : std::nullopt},
                  theme);
    }
}

void TileGrid::pick(std::optional<MarkId> mark) {
    _mark = mark;
    _drag.reset();
    viewport()->update();
    emit markPicked();
}

void TileGrid::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    pick({});
    QListView::currentChanged(current, previous);
}

bool TileGrid::useArrow(int direction, Qt::KeyboardModifiers modifiers) {
    const int row = currentIndex().row();
    if (_mark) {
        const double step = modifiers.testFlag(Qt::ShiftModifier) ? 0.001 : 0.005;  // These are the annotator's.
        emit markNudged(row, *_mark, direction * step);
        return true;
    }
    // A list would stop at the end of a line of tiles.
    if (modifiers == Qt::NoModifier && _model.index(row + direction).isValid()) {
        goTo(row + direction);
        return true;
    }
    return false;
}

bool TileGrid::useKey(const QKeyEvent& event) {
    const int key = event.key();
    const int row = currentIndex().row();
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        _tileLines = withinTileSizes(_tileLines + (key == Qt::Key_Minus ? -4 : 4));
        QSettings().setValue(tileSizeSetting, _tileLines);
        fitTiles();
        scrollTo(currentIndex());
    } else if (key >= Qt::Key_1 && key <= Qt::Key_5 && row >= 0) {
        const std::vector<MarkId> marks = _model[row].instance.marksIn(_model.takeAt(row).annotation);
        const auto place = static_cast<std::size_t>(key - Qt::Key_1);
        pick(place < marks.size() && marks[place] != MarkId{} ? std::optional(marks[place]) : std::nullopt);
    } else if (_mark && key == Qt::Key_Escape) {
        pick({});
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        return useArrow(key == Qt::Key_Left ? -1 : 1, event.modifiers() & ~Qt::KeypadModifier);
    } else {
        return false;
    }
    return true;
}

void TileGrid::keyPressEvent(QKeyEvent* event) {
    if (!useKey(*event)) {
        QListView::keyPressEvent(event);
    }
}

void TileGrid::mousePressEvent(QMouseEvent* event) {
    const int row = indexAt(event->pos()).row();
    const std::optional<MarkId> mark =
        row >= 0 && event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier
            ? tileAt(row).markAt(event->position())
            : std::nullopt;
    if (!mark) {
        pick({});
        QListView::mousePressEvent(event);
        return;
    }
    const double time = tileAt(row).picture().timeAt(event->position().x());
    goTo(row);
    pick(mark);
    _drag = {event->position().x(), time - markOf(_model.takeAt(row).annotation, *mark).time};
}

void TileGrid::mouseMoveEvent(QMouseEvent* event) {
    if (!_drag) {
        const int row = indexAt(event->pos()).row();
        const bool isOnMark = event->buttons() == Qt::NoButton && row >= 0 && tileAt(row).markAt(event->position());
        viewport()->setCursor(isOnMark ? Qt::SplitHCursor : Qt::ArrowCursor);
        QListView::mouseMoveEvent(event);
        return;
    }
    constexpr int slack = 2;  // pixels; a smaller movement counts as a click
    if (_drag->shown || std::abs(event->position().x() - _drag->startX) >= slack) {
        const int row = currentIndex().row();
        const Viewport view = tileAt(row).picture();
        const double time = std::clamp(view.timeAt(event->position().x()) - _drag->grip, view.start, view.end);
        _drag->shown = moveMark(_model.takeAt(row).annotation, *_mark, time);
        viewport()->update();
    }
}

void TileGrid::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Drag> ended = std::exchange(_drag, std::nullopt);
    if (ended && ended->shown) {
        emit markDropped(currentIndex().row(), *_mark, markOf(*ended->shown, *_mark).time);
        return;
    }
    QListView::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton && selectedRows() == std::vector{indexAt(event->pos()).row()}) {
        emit playWanted(currentIndex().row());
    }
}

}  // namespace vocalise::gui
