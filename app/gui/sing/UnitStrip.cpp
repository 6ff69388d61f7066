#include "app/gui/sing/UnitStrip.h"

#include "app/gui/common/Strings.h"

#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

namespace vocalise::gui {

namespace {

/// A join is highlighted from this roughness on. The value is an estimate; it lies a little above the mean roughness of
/// the default joins, which is 4.1 to 4.8 dB (docs/figures.md).
constexpr float roughDb = 5;
constexpr float tallestDb = 10;

}  // namespace

UnitStrip::UnitStrip(SoundView& view) : _view(view) {
    setObjectName("unitStrip");
    setAccessibleName(tr("Units"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setFixedHeight(2 * (fontMetrics().height() + 10));
    view.setFooter(this);
    connect(&view, &SoundView::timesChanged, this, qOverload<>(&QWidget::update));
}

void UnitStrip::setRendition(PhraseRenderer::Shared rendition) {
    _selectedTime = rendition->song.units.empty() ? std::nullopt : _selectedTime;
    _rendition = std::move(rendition);
    update();
    emit selectionChanged();
}

const SungUnit* UnitStrip::unitAt(double time) const {
    const auto unit = std::ranges::upper_bound(units(), time, {}, &SungUnit::end);
    return unit != units().end() && unit->start <= time ? &*unit : nullptr;
}

const SungUnit* UnitStrip::selected() const {
    return _selectedTime ? unitAt(*_selectedTime) : nullptr;
}

bool UnitStrip::isPinned(const SungUnit& unit) const {
    return std::ranges::count(_rendition->phrase->sheet.notes[unit.note].pins, unit.id) > 0;
}

Viewport UnitStrip::row(int index) const {
    Viewport view = _view.viewport(Lane::Tiers);
    view.area = {view.area.left(), index * height() / 2, view.area.width(), height() / 2};
    return view;
}

QRect UnitStrip::boxOf(const SungUnit& unit) const {
    return row(0).between(unit.start, unit.end);
}

void UnitStrip::select(const SungUnit* unit) {
    _selectedTime = unit != nullptr ? std::optional((unit->start + unit->end) / 2) : std::nullopt;
    if (unit != nullptr) {
        _view.reveal((unit->start + unit->end) / 2);
        _view.select({unit->start, unit->end});
        setAccessibleDescription(describe(*unit));
    }
    update();
    emit selectionChanged();
}

void UnitStrip::selectNextRoughest() {
    const SungUnit* const current = selected();
    const SungUnit* roughest = nullptr;
    const SungUnit* next = nullptr;
    for (const SungUnit& unit : units()) {
        if (unit.roughness && (roughest == nullptr || unit.roughness > roughest->roughness)) {
            roughest = &unit;
        }
        if (unit.roughness && current != nullptr && unit.roughness < current->roughness &&
            (next == nullptr || unit.roughness > next->roughness)) {
            next = &unit;
        }
    }
    select(next != nullptr ? next : roughest);
}

QString UnitStrip::describe(const SungUnit& unit) const {
    QStringList lines{
        tr("%1 from %2, %3 to %4 s")
            .arg(asText(unit.id.name), asText(unit.takeName), asText(unit.sourceStart, 2), asText(unit.sourceEnd, 2))};
    lines << tr("Its layer is %1.").arg(asText(unit.layer));
    if (unit.wanted != unit.id.name) {
        lines << tr("It stands in for %1.").arg(asText(unit.wanted));
    }
    if (unit.roughness) {
        lines << tr("The spectrum changes by %1 dB at the join before it.").arg(asText(*unit.roughness, 1));
    }
    if (isPinned(unit)) {
        lines << tr("It is pinned.");
    }
    return lines.join('\n');
}

void UnitStrip::drawUnit(QPainter& painter, const SungUnit& unit, bool isShaded, const Theme& theme) const {
    const QRect box = boxOf(unit).adjusted(unit.roughness ? 2 : 1, 2, 0, -3);
    const bool standsIn = unit.wanted != unit.id.name;
    const QColor colour = isPinned(unit) ? theme.person : (standsIn ? theme.doubt : theme.wave);
    painter.fillRect(box, mix(theme.background, colour, isShaded ? 0.34F : 0.16F));
    if (isPinned(unit)) {
        painter.fillRect(box.left(), box.bottom() - 1, box.width(), 2, colour);
    }
    if (&unit == selected()) {
        painter.setPen(QPen(theme.vuf, 2));
        painter.drawRect(box.adjusted(1, 1, 0, 0));
    }
    QFont font = painter.font();
    font.setItalic(standsIn);
    painter.setFont(font);
    painter.setPen(theme.text);
    if (const QString name = asText(unit.id.name); painter.fontMetrics().horizontalAdvance(name) < box.width()) {
        painter.drawText(box, Qt::AlignCenter, name);
    }
}

void UnitStrip::drawJoin(QPainter& painter, const SungUnit& unit, const Theme& theme) const {
    const Viewport view = row(1);
    const float roughness = unit.roughness.value_or(0);
    const int tall =
        2 + static_cast<int>(ramp(roughness, 0.0F, tallestDb) * static_cast<float>(view.area.height() - 5));
    const QColor colour = roughness >= roughDb ? theme.doubt : theme.quietText;
    const int x = view.pixelOf(unit.start);
    painter.fillRect(x - 1, view.area.bottom() - tall, 3, tall, colour);
    QFont font = painter.font();
    font.setItalic(false);
    painter.setFont(font);
    if (const QString number = asText(roughness, 0);
        painter.fontMetrics().horizontalAdvance(number) + 10 < boxOf(unit).width()) {
        painter.setPen(colour);
        painter.drawText(QRect(x + 5, view.area.top(), 40, view.area.height()), Qt::AlignVCenter, number);
    }
}

void UnitStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    painter.setFont(smaller(font()));
    painter.setPen(theme.quietText);
    for (const int index : {0, 1}) {
        const QRect area = row(index).area;
        painter.drawText(QRect(0, area.top(), area.left() - 6, area.height()), Qt::AlignRight | Qt::AlignVCenter,
                         index == 0 ? tr("Unit") : tr("Join, dB"));
        painter.fillRect(0, area.bottom(), width(), 1, theme.grid);
    }
    const Viewport view = row(0);
    painter.fillRect(view.area.left() - 1, 0, 1, height(), theme.grid);
    painter.setClipRect(view.area.left(), 0, view.area.width(), height());
    bool isShaded = false;  // the shade alternates at each join, so that one recording reads as one block
    for (const SungUnit& unit : units()) {
        isShaded = isShaded != unit.roughness.has_value();
        if (unit.end > view.start && unit.start < view.end) {
            drawUnit(painter, unit, isShaded, theme);
            if (unit.roughness) {
                drawJoin(painter, unit, theme);
            }
        }
    }
}

bool UnitStrip::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* const help = static_cast<QHelpEvent*>(event);
    if (const SungUnit* const unit = unitAt(row(0).timeAt(help->x()))) {
        QToolTip::showText(help->globalPos(),
                           asToolTip(describe(*unit) + '\n' + tr("Click to correct it; right-click to pin or ban it.")),
                           this, boxOf(*unit));
    }
    return true;
}

void UnitStrip::mousePressEvent(QMouseEvent* event) {
    select(event->position().x() >= row(0).area.left() ? unitAt(row(0).timeAt(event->position().x())) : nullptr);
}

void UnitStrip::mouseMoveEvent(QMouseEvent* event) {
    const bool isLink = row(0).area.contains(event->pos()) && unitAt(row(0).timeAt(event->position().x())) != nullptr;
    setCursor(isLink ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void UnitStrip::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && selected() != nullptr && row(0).area.contains(event->pos())) {
        emit activated();
    }
}

void UnitStrip::keyPressEvent(QKeyEvent* event) {
    const SungUnit* const current = selected();
    if ((event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) && !units().empty()) {
        const std::ptrdiff_t index =
            current == nullptr ? 0 : current - units().data() + (event->key() == Qt::Key_Left ? -1 : 1);
        select(&units()[std::clamp<std::ptrdiff_t>(index, 0, std::ssize(units()) - 1)]);
    } else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && current != nullptr) {
        emit activated();
    } else {
        QWidget::keyPressEvent(event);
    }
}

}  // namespace vocalise::gui
