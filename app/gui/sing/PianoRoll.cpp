#include "app/gui/sing/PianoRoll.h"

#include "analysis/Words.h"
#include "analysis/quality/Dynamic.h"
#include "app/gui/common/Strings.h"
#include "synthesis/control/PitchCurve.h"

#include <QPainter>
#include <QWheelEvent>

namespace vocalise::gui {

namespace {

bool isBlackKey(int pitch) {
    return noteName(pitch).find('#') != std::string::npos;
}

/// Returns what is written under a note: its dynamic where that changes, as in a score, and any layer that it names.
QString markingOf(const Sheet& sheet, std::size_t index) {
    const SheetNote& note = sheet.notes[index];
    const auto differsFrom = [&note](double loudness) { return std::abs(note.loudness - loudness) > 1e-3; };
    const auto* const mark = std::ranges::find_if_not(dynamicMarks, differsFrom, &DynamicMark::loudness);
    const bool changes = differsFrom(index > 0 ? sheet.notes[index - 1].loudness : 1);
    return (QString(changes && mark != dynamicMarks.end() ? mark->name : "") + ' ' + asText(note.layer)).trimmed();
}

}  // namespace

PianoRoll::PianoRoll(SoundView& view)
    : _view(view), _rendition(std::make_shared<const Rendition>(Rendition{std::make_shared<const Arrangement>()})) {
    setObjectName("pianoRoll");
    setAccessibleName(tr("Piano roll"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumHeight(120);
    for (const auto signal : {&SoundView::timesChanged, &SoundView::cursorMoved, &SoundView::playheadMoved}) {
        connect(&view, signal, this, qOverload<>(&QWidget::update));
    }
    fitPitches();
}

void PianoRoll::setSheet(Sheet sheet, bool isFinal) {
    if (_sheet.notes.empty() && sheet.notes.size() > 1) {
        _high = _low;  // a whole new phrase is centred
    }
    _sheet = std::move(sheet);
    _isCurveCurrent =
        _sheet == _rendition->phrase->sheet && _rendition->song.timeline.notes.size() == _sheet.notes.size();
    if (isFinal) {
        fitPitches();
    }
    select(_selection.end <= _sheet.notes.size() ? _selection : NoteRange{});
}

void PianoRoll::setRendition(PhraseRenderer::Shared rendition, double middlePitch) {
    _rendition = std::move(rendition);
    _middlePitch = middlePitch;
    _gestures = _rendition->song.gestures;
    _curve = _rendition->song.f0;
    for (float& value : _curve) {
        value = static_cast<float>(hzToMidi(value));
    }
    setSheet(_sheet, _sheet.notes.empty());
}

void PianoRoll::previewShape(std::size_t note, const NoteShape& shape) {
    Timeline timeline = _rendition->song.timeline;
    for (std::size_t index = 0; index < timeline.notes.size() && !_rendition->phrase->style.file.empty(); ++index) {
        timeline.notes[index].shape = _rendition->song.gestures[index].shape;  // as the style gave them
    }
    timeline.notes[note].shape = shape.over(timeline.notes[note].shape);
    _gestures = placeGestures(timeline, _rendition->phones);
    _curve = pitchCurve(timeline, _gestures);
    update();
}

void PianoRoll::select(NoteRange notes) {
    update();
    if (std::exchange(_selection, notes) != notes) {
        emit selectionChanged();
    }
}

void PianoRoll::setCaption(const QString& text) {
    _caption = text;
    update();
}

void PianoRoll::fitPitches() {
    constexpr double fewestKeys = 13;
    constexpr double headroom = 1.5;
    double lowest = _sheet.notes.empty() ? _middlePitch : _sheet.notes.front().pitch;
    double highest = lowest;
    for (const SheetNote& note : _sheet.notes) {
        lowest = std::min(lowest, note.pitch);
        highest = std::max(highest, note.pitch);
    }
    lowest = std::clamp(lowest, 0.0, 127.0);
    highest = std::clamp(highest, 0.0, 127.0);
    const double keys = std::max(fewestKeys, std::ceil(highest - lowest) + 2 * headroom + 2);
    // The range is kept while the notes fit in it, so that the roll does not jump at each edit.
    if (_sheet.notes.empty() || lowest - headroom < _low || highest + headroom > _high || _high - _low > keys + 5) {
        _low = std::round((lowest + highest - keys + 1) / 2) - 0.5;
        _high = _low + keys;
    }
}

Viewport PianoRoll::viewport() const {
    Viewport view = _view.viewport(Lane::Tiers);
    view.area.setTop(fontMetrics().height() + 2);
    view.area.setBottom(height() - 1);
    view.low = _low;
    view.high = _high;
    return view;
}

double PianoRoll::beatAt(double x) const {
    return _sheet.beatAt(viewport().timeAt(x) - _rendition->song.timeline.lead);
}

QRectF PianoRoll::boxOf(const SheetNote& note) const {
    const Viewport view = viewport();
    const double half = std::max(3.0, (view.yOf(0) - view.yOf(1)) / 2);
    const double middle = view.yOf(std::clamp(note.pitch, 0.0, 127.0));
    return {QPointF(view.pixelOf(timeOf(note.start)), middle - half),
            QPointF(view.pixelOf(timeOf(note.end())), middle + half)};
}

NoteRange PianoRoll::notesInView() const {
    const std::vector<SheetNote>& notes = _sheet.notes;
    const auto first = std::ranges::lower_bound(notes, beatAt(viewport().area.left()), {}, &SheetNote::end);
    const auto end = std::ranges::upper_bound(first, notes.end(), beatAt(width()), {}, &SheetNote::start);
    return {static_cast<std::size_t>(first - notes.begin()), static_cast<std::size_t>(end - notes.begin())};
}

std::optional<std::size_t> PianoRoll::noteAt(QPointF point) const {
    const NoteRange shown = notesInView();
    for (std::size_t index = shown.first; index < shown.end; ++index) {
        if (boxOf(_sheet.notes[index]).adjusted(0, -2, -0.5, 2).contains(point)) {
            return index;
        }
    }
    return std::nullopt;
}

std::vector<std::pair<Handle, QPointF>> PianoRoll::handles() const {
    if (!_isCurveCurrent || _gestures.empty() || _selection.end != _selection.first + 1) {
        return {};
    }
    auto all = handlesOf(_rendition->song.timeline, _gestures[_selection.first], _selection.first);
    const Viewport view = viewport();
    for (auto& [handle, point] : all) {
        point = {view.xOf(point.x()), std::clamp<double>(view.yOf(point.y()), view.area.top() + 4, height() - 5)};
    }
    return all;
}

void PianoRoll::drawKeys(QPainter& painter, const Viewport& view, const Theme& theme) const {
    const bool hasRoom = view.yOf(0) - view.yOf(1) >= painter.fontMetrics().ascent() + 1;
    for (auto pitch = static_cast<int>(std::max(0.0, std::ceil(_low))); pitch < _high; ++pitch) {
        const QRectF row(QPointF(view.area.left(), view.yOf(pitch + 0.5)), QPointF(width(), view.yOf(pitch - 0.5)));
        if (isBlackKey(pitch)) {
            painter.fillRect(row, mix(theme.background, theme.text, 0.045F));
            painter.fillRect(QRectF(0, row.top(), view.area.left() * 0.4, row.height()),
                             theme.background.lightness() < 128 ? QColor(Qt::black) : theme.quietText);
        } else if (!isBlackKey(pitch + 11)) {  // between two white keys
            painter.fillRect(QRectF(0, row.bottom(), width(), 1), pitch % 12 == 0 ? theme.grid : theme.faintGrid);
        }
        if (!isBlackKey(pitch) && (hasRoom || pitch % 12 == 0)) {
            painter.setPen(theme.quietText);
            painter.drawText(QRectF(0, row.center().y(), view.area.left() - 6, 0),
                             Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, asText(noteName(pitch)));
        }
    }
    painter.fillRect(view.area.left() - 1, 0, 1, height(), theme.grid);
    painter.fillRect(0, view.area.top() - 1, width(), 1, theme.grid);
}

void PianoRoll::drawBars(QPainter& painter, const Viewport& view, const Theme& theme) const {
    constexpr int closestLines = 12;  // pixels
    painter.setPen(theme.quietText);
    painter.drawText(QRect(0, 0, view.area.left() - 6, view.area.top()), Qt::AlignRight | Qt::AlignVCenter, tr("Bar"));
    painter.setClipRect(view.area.left(), 0, view.area.width(), height());
    const double last = beatAt(width());
    for (Bar bar = _sheet.barAt(beatAt(view.area.left())); bar.start < last;) {
        const int x = view.pixelOf(timeOf(bar.start));
        painter.fillRect(x, 0, 1, height(), theme.grid);
        painter.drawText(x + 4, painter.fontMetrics().ascent() + 3, asText(bar.name));
        const bool showsBeats = view.xOf(timeOf(bar.start + 1)) - view.xOf(timeOf(bar.start)) >= closestLines;
        for (double beat = std::max(1.0, std::ceil(beatAt(view.area.left()) - bar.start));
             showsBeats && beat < bar.beats && bar.start + beat < last; ++beat) {
            painter.fillRect(view.pixelOf(timeOf(bar.start + beat)), view.area.top(), 1, height(), theme.faintGrid);
        }
        // Where bars are too narrow for their numbers, some are left out.
        const Bar next = _sheet.barAt(std::max(bar.start + bar.beats, beatAt(x + 4 * closestLines)));
        if (next.start <= bar.start) {
            break;
        }
        bar = next;
    }
    painter.setClipRect(view.area);
}

void PianoRoll::drawNotes(QPainter& painter, const Theme& theme) const {
    const NoteRange shown = notesInView();
    for (std::size_t index = shown.first; index < shown.end; ++index) {
        const SheetNote& note = _sheet.notes[index];
        const QRectF box = boxOf(note).adjusted(0.5, 0.5, -0.5, -0.5);
        const bool isSelected = _selection.contains(index);
        const bool isAtFault = !_rendition->fault.empty() && _rendition->fault.starts_with(_sheet.placeOf(index) + ':');
        const QColor colour = isAtFault ? theme.cursor : (isSelected ? theme.vuf : theme.wave);
        painter.setPen(QPen(colour, isSelected ? 1.6 : 1, isAtFault ? Qt::DashLine : Qt::SolidLine));
        painter.setBrush(
            mix(theme.background, colour, static_cast<float>(0.1 + 0.16 * std::clamp(note.loudness, 0.0, 2.0))));
        painter.drawRoundedRect(box, 3, 3);
        // The lyric goes above the note, since the curve runs through the note itself.
        const QString lyric = note.holds() ? QStringLiteral("–") : asText(note.lyric);
        if (const QFontMetricsF font(painter.font()); box.width() > font.height() * 0.7) {
            painter.setPen(theme.text);
            painter.drawText(
                QPointF(std::max<double>(box.left(), viewport().area.left()) + 3, box.top() - font.descent()),
                font.elidedText(lyric, Qt::ElideRight, std::max(box.width(), 2.2 * font.height())));
            painter.setPen(theme.quietText);
            painter.drawText(
                QPointF(std::max<double>(box.left(), viewport().area.left()) + 3, box.bottom() + font.ascent()),
                font.elidedText(markingOf(_sheet, index), Qt::ElideRight, std::max(box.width(), 2.2 * font.height())));
        }
    }
}

void PianoRoll::drawCurve(QPainter& painter, const Viewport& view, const Theme& theme) const {
    const std::vector<TimedPhoneme>& phonemes = _rendition->song.timeline.phonemes;
    const int step = std::max(1, nearestFrame((view.end - view.start) / view.area.width()));
    QColor colour = theme.pitch;
    colour.setAlpha(_isCurveCurrent ? 255 : 90);
    QList<QLineF> voiced;
    QList<QLineF> unvoiced;
    for (auto phoneme = std::ranges::lower_bound(phonemes, view.start, {}, &TimedPhoneme::end);
         phoneme != phonemes.end() && phoneme->start < view.end; ++phoneme) {
        const auto pointAt = [&](int frame) {
            return QPointF(view.xOf(frameTime(frame)), view.yOf(valueAt(_curve, frame)));
        };
        const int end = nearestFrame(std::min(phoneme->end, view.end)) + (phoneme->end > view.end ? 1 : 0);
        for (int frame = nearestFrame(std::max(phoneme->start, view.start - 0.01));
             phoneme->phone != PhoneSet::silence && frame < end; frame += step) {
            (isVoiced(_rendition->phones[phoneme->phone].phoneClass) ? voiced : unvoiced)
                .append({pointAt(frame), pointAt(std::min(end, frame + step))});
        }
    }
    painter.setPen(QPen(colour, 1.6));
    painter.drawLines(voiced);
    colour.setAlpha(70);
    painter.setPen(QPen(colour, 1));
    painter.drawLines(unvoiced);
}

void PianoRoll::drawPointers(QPainter& painter, const Viewport& view, const Theme& theme) const {
    if (const std::optional<TimeSpan>& span = _view.selection()) {
        painter.fillRect(view.between(span->start, span->end), theme.selection);
    } else if (_view.cursorTime() > 0) {
        painter.fillRect(view.pixelOf(_view.cursorTime()), 0, 1, height(), theme.cursor);
    }
    if (const std::optional<double>& playhead = _view.playhead()) {
        painter.fillRect(view.pixelOf(*playhead) - 1, 0, 2, height(), theme.text);
    }
    for (const auto& [handle, point] : handles()) {
        // A handle is filled once a person has moved it.
        const NoteShape& own = _sheet.notes[_selection.first].shape;
        const bool isSet = withoutHandle(own, handle) != own;
        painter.setPen(QPen(isSet ? theme.person : theme.pitch, 1.5));
        painter.setBrush(isSet ? theme.person : theme.background);
        handle == Handle::Centre ? painter.drawRect(QRectF(point - QPointF(3, 3), QSizeF(6, 6)))
                                 : painter.drawEllipse(point, 4, 4);
    }
}

void PianoRoll::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    const Viewport view = viewport();
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    painter.setFont(smaller(font()));
    drawKeys(painter, view, theme);
    drawBars(painter, view, theme);
    painter.setFont(font());
    painter.setRenderHint(QPainter::Antialiasing);
    drawNotes(painter, theme);
    drawCurve(painter, view, theme);
    drawPointers(painter, view, theme);
    painter.setPen(theme.quietText);
    if (_sheet.notes.empty()) {
        painter.drawText(view.area, Qt::AlignCenter,
                         tr("Type some lyrics above and press Sing, drag here to draw notes, or open a score."));
    }
    painter.setClipping(false);
    painter.setFont(smaller(font()));
    const QRect ruler(0, 0, width() - 6, view.area.top() - 1);
    if (!_caption.isEmpty()) {
        painter.fillRect(painter.boundingRect(ruler, Qt::AlignRight | Qt::AlignVCenter, _caption).adjusted(-8, 0, 6, 0),
                         theme.background);
        painter.setPen(theme.text);
        painter.drawText(ruler, Qt::AlignRight | Qt::AlignVCenter, _caption);
    }
}

void PianoRoll::wheelEvent(QWheelEvent* event) {
    QCoreApplication::sendEvent(&_view, event);
}

}  // namespace vocalise::gui
