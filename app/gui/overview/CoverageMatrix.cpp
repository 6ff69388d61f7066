#include "app/gui/overview/CoverageMatrix.h"

#include "app/gui/common/Strings.h"
#include "app/gui/common/Theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace vocalise::gui {

CoverageMatrix::CoverageMatrix() {
    setAccessibleName(tr("Diphone coverage"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setFont(smaller(font()));
}

void CoverageMatrix::setCoverage(const PhoneSet& phones, std::set<Diphone> possible, std::map<Diphone, int> recorded) {
    _phones = phones;
    _possible = std::move(possible);
    _recorded = std::move(recorded);
    std::set<int> used;
    for (const auto& [first, second] : _possible) {
        used.insert({first, second});
    }
    for (const auto& [diphone, count] : _recorded) {
        used.insert({diphone.first, diphone.second});
    }
    _shown.assign(used.begin(), used.end());
    std::ranges::stable_sort(_shown, {}, [&](int phone) { return phones[phone].phoneClass; });
    const int side = static_cast<int>(_shown.size()) * (fontMetrics().ascent() + 1);
    setMinimumSize(margin() + QSize(side, side));
    pick(std::nullopt);
}

QSize CoverageMatrix::margin() const {
    int widest = 0;
    for (const int phone : _shown) {
        widest = std::max(widest, fontMetrics().horizontalAdvance(asText(_phones[phone].symbol)));
    }
    return {widest + 8, 2 * fontMetrics().ascent() + 4};
}

QRect CoverageMatrix::rectAt(QPoint cell) const {
    constexpr int largest = 36;  // pixels
    const QSize corner = margin();
    const int count = std::max(1, static_cast<int>(_shown.size()));
    const QSize each(std::min(largest, (width() - corner.width()) / count),
                     std::min(largest, (height() - corner.height()) / count));
    return {QPoint(corner.width() + cell.x() * each.width(), corner.height() + cell.y() * each.height()), each};
}

QRect CoverageMatrix::cellOf(Diphone diphone) const {
    const auto placeOf = [this](int phone) {
        return static_cast<int>(std::ranges::find(_shown, phone) - _shown.begin());
    };
    const QPoint cell(placeOf(diphone.second), placeOf(diphone.first));
    return std::max(cell.x(), cell.y()) < std::ssize(_shown) ? rectAt(cell) : QRect();
}

int CoverageMatrix::countOf(Diphone diphone) const {
    const auto found = _recorded.find(diphone);
    return found != _recorded.end() ? found->second : 0;
}

void CoverageMatrix::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    const QRect first = rectAt({});
    const int count = static_cast<int>(_shown.size());
    const int line = fontMetrics().ascent();
    if (first.height() < line) {  // The labels of many phonemes would overlap.
        QFont small = font();
        small.setPixelSize(std::max(1, first.height()));
        painter.setFont(small);
    }
    const QPoint current = _current.value_or(QPoint(-1, -1));
    for (int row = 0; row < count; ++row) {
        const QString symbol = asText(_phones[_shown[row]].symbol);
        painter.setPen(row == current.y() ? theme.cursor : theme.text);
        painter.drawText(QRect(0, first.top() + row * first.height(), first.left() - 4, first.height()),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, symbol);
        painter.setPen(row == current.x() ? theme.cursor : theme.text);
        // The column headings are staggered on two lines, so that a symbol may be wider than its column.
        painter.drawText(QRect(first.left() + row * first.width(), row % 2 * line, first.width(), line),
                         Qt::AlignCenter | Qt::TextDontClip, symbol);
        for (int column = 0; column < count; ++column) {
            const QRect cell = first.translated(column * first.width(), row * first.height()).adjusted(0, 0, -1, -1);
            const Diphone diphone = diphoneAt({column, row});
            if (const int takes = countOf(diphone); takes > 0) {
                painter.fillRect(cell, mix(theme.background, theme.wave, takes == 1 ? 0.45F : (takes < 5 ? 0.72F : 1)));
            } else if (_possible.contains(diphone)) {
                painter.fillRect(cell, theme.faintGrid);
                painter.fillRect(QRect(cell.center(), QSize(2, 2)), theme.doubt);
            }
        }
    }
    if (_current) {
        painter.setPen(QPen(theme.cursor, 2));
        painter.drawRect(rectAt(current).adjusted(0, 0, -1, -1));
    }
}

void CoverageMatrix::pick(std::optional<QPoint> cell) {
    _current = cell;
    QString text =
        tr("Rows lead into columns. Stronger cells have more takes; dots have none. Click a cell or a name.");
    if (cell) {
        const Diphone diphone = diphoneAt(*cell);
        const QString name = asText(_phones[diphone.first].symbol + '-' + _phones[diphone.second].symbol);
        const int takes = countOf(diphone);
        text = takes > 0
                   ? tr("%1, takes: %2. Click or Enter lists them; right-click or Space compares them.")
                         .arg(name)
                         .arg(takes)
                   : (_possible.contains(diphone) ? tr("%1 is missing.") : tr("%1 does not occur in this language."))
                         .arg(name);
    }
    setCursor(cell && countOf(diphoneAt(*cell)) > 0 ? Qt::PointingHandCursor : Qt::ArrowCursor);
    setAccessibleDescription(text);
    emit described(text);
    update();
}

std::optional<int> CoverageMatrix::headingAt(QPoint point) const {
    const QRect first = rectAt({});
    const QPoint offset = point - first.topLeft();
    const int place =
        offset.x() < 0 ? offset.y() / std::max(1, first.height()) : offset.x() / std::max(1, first.width());
    const bool isHeading = (offset.x() < 0) != (offset.y() < 0) && place < std::ssize(_shown);
    return isHeading && _shown[place] != PhoneSet::silence ? std::optional(_shown[place]) : std::nullopt;
}

void CoverageMatrix::open(bool asSheet) {
    if (_current && countOf(diphoneAt(*_current)) > 0) {
        const auto [first, second] = diphoneAt(*_current);
        asSheet ? emit sheetOpened({second, first})
                : emit opened(asText('[' + _phones[first].symbol + ' ' + _phones[second].symbol + ']'));
    }
}

void CoverageMatrix::mouseMoveEvent(QMouseEvent* event) {
    const QRect first = rectAt({});
    const QPoint offset = event->pos() - first.topLeft();
    const QPoint cell(offset.x() / std::max(1, first.width()), offset.y() / std::max(1, first.height()));
    const bool isInside = offset.x() >= 0 && offset.y() >= 0 && std::max(cell.x(), cell.y()) < std::ssize(_shown);
    pick(isInside ? std::optional(cell) : std::nullopt);
    if (const std::optional<int> phone = headingAt(event->pos())) {
        setCursor(Qt::PointingHandCursor);
        emit described(tr("Click for the contact sheet of %1.").arg(asText(_phones[*phone].symbol)));
    }
}

void CoverageMatrix::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    const std::optional<int> phone = headingAt(event->pos());
    phone ? emit sheetOpened({*phone}) : open(event->button() == Qt::RightButton);
}

void CoverageMatrix::keyPressEvent(QKeyEvent* event) {
    static const std::map<int, QPoint> steps{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    if (const auto step = steps.find(event->key()); step != steps.end() && !_shown.empty()) {
        const QPoint cell = _current ? *_current + step->second : QPoint();
        const int last = static_cast<int>(_shown.size()) - 1;
        pick(QPoint(std::clamp(cell.x(), 0, last), std::clamp(cell.y(), 0, last)));
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || event->key() == Qt::Key_Space) {
        open(event->key() == Qt::Key_Space);
    } else {
        QWidget::keyPressEvent(event);
    }
}

}  // namespace vocalise::gui
