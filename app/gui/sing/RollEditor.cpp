#include "app/gui/sing/RollEditor.h"

#include "app/gui/common/Strings.h"
#include "app/workflow/sing/Lyrics.h"

#include <QKeyEvent>
#include <QLineEdit>

namespace vocalise::gui {

namespace {

constexpr double gridBeats = 0.25;
constexpr double reachPixels = 6;

double onGrid(double beats, Qt::KeyboardModifiers modifiers) {
    return modifiers.testFlag(Qt::AltModifier) ? beats : std::round(beats / gridBeats) * gridBeats;
}

}  // namespace

RollEditor::RollEditor(PianoRoll& roll, PhraseBook& book, Catalogue& catalogue)
    : _roll(roll), _book(book), _catalogue(catalogue), _lyric(new QLineEdit(&roll)) {
    _lyric->setObjectName("noteLyric");
    _lyric->setAccessibleName(tr("Lyric of the note"));
    _lyric->hide();
    roll.installEventFilter(this);
    _lyric->installEventFilter(this);
    const auto abandon = [this] {
        _drag.reset();
        _lyricNote.reset();
        _lyric->hide();
    };
    connect(&book, &PhraseBook::opened, this, abandon);
    connect(&book, &PhraseBook::edited, this, abandon);
}

RollEditor::Target RollEditor::targetAt(QPointF point) const {
    Target nearest;
    double least = reachPixels + 1;
    for (const auto& [handle, place] : _roll.handles()) {
        if (const double distance = QLineF(place, point).length(); distance < least) {
            least = distance;
            nearest = {Grip::Point, _roll.selection().first, handle};
        }
    }
    const std::optional<std::size_t> note = _roll.noteAt(point);
    if (nearest.grip == Grip::Point || !note) {
        return nearest;
    }
    const QRectF box = _roll.boxOf(_roll.sheet().notes[*note]);
    const double edge = std::min(reachPixels, box.width() / 4);
    return {point.x() > box.right() - edge ? Grip::End : (point.x() < box.left() + edge ? Grip::Start : Grip::Body),
            *note};
}

SheetNote RollEditor::newNote(QPointF point, double from, double to) const {
    const double start = std::max(0.0, std::min(from, to));
    return {start, std::max(gridBeats, std::max(from, to) - start),
            std::clamp(std::round(_roll.viewport().valueAt(point.y())), Score::lowestPitch, Score::highestPitch),
            plainSyllable(_catalogue.pronouncer())};
}

void RollEditor::hover(QPointF point) {
    constexpr std::array cursors{Qt::ArrowCursor, Qt::OpenHandCursor, Qt::SizeHorCursor, Qt::SizeHorCursor,
                                 Qt::SizeAllCursor};
    const Target target = targetAt(point);
    _roll.setCursor(cursors.at(static_cast<std::size_t>(target.grip)));
    _roll.setCaption(target.grip == Grip::Point ? describeHandle(_roll.gestures()[target.note], target.handle)
                                                : QString());
}

void RollEditor::press(const QMouseEvent& event) {
    const Target target = targetAt(event.position());
    const NoteRange selected = _roll.selection();
    if (target.grip == Grip::Nothing) {
        _roll.select({});
    } else if (event.modifiers().testFlag(Qt::ShiftModifier) && !selected.empty()) {
        _roll.select({std::min(selected.first, target.note), std::max(selected.end, target.note + 1)});
    } else if (!selected.contains(target.note) || target.grip != Grip::Body) {
        _roll.select({target.note, target.note + 1});
    }
    if (event.button() == Qt::LeftButton) {
        _drag = {target, event.position(), _roll.selection()};
    }
}

void RollEditor::drag(Drag& drag, const QMouseEvent& event) {
    const QPointF point = event.position();
    const Target& target = drag.target;
    drag.hasMoved = drag.hasMoved || (point - drag.from).manhattanLength() >= (target.grip == Grip::Point ? 1 : 4);
    if (!drag.hasMoved || (target.grip == Grip::Point && _roll.handles().empty())) {
        return;
    }
    const Viewport view = _roll.viewport();
    if (target.grip == Grip::Point) {
        const Song& song = _roll.rendition().song;
        drag.shape = withHandleAt(song.timeline, song.gestures[target.note], target.note, target.handle,
                                  {view.timeAt(point.x()), view.valueAt(point.y())});
        _roll.previewShape(target.note, drag.shape);
        _roll.setCaption(describeHandle(_roll.gestures()[target.note], target.handle));
        return;
    }
    Sheet sheet = _book.phrase()->sheet;
    const double beat = onGrid(_roll.beatAt(point.x()), event.modifiers());
    NoteRange placed;
    if (target.grip == Grip::Nothing) {
        placed =
            replaceNotes(sheet, {}, {newNote(drag.from, onGrid(_roll.beatAt(drag.from.x()), event.modifiers()), beat)});
    } else if (target.grip == Grip::Body) {
        placed = moveNotes(sheet, drag.notes,
                           onGrid(_roll.beatAt(point.x()) - _roll.beatAt(drag.from.x()), event.modifiers()),
                           std::round(view.valueAt(point.y()) - view.valueAt(drag.from.y())));
    } else {
        SheetNote note = sheet.notes[target.note];
        const double shortest = std::min(gridBeats, note.beats);
        const double end = target.grip == Grip::End ? std::max(beat, note.start + shortest) : note.end();
        note.start = target.grip == Grip::Start ? std::max(0.0, std::min(beat, end - shortest)) : note.start;
        note.beats = end - note.start;
        placed = replaceNotes(sheet, {target.note, target.note + 1}, {note});
    }
    _roll.setSheet(std::move(sheet), false);
    _roll.select(placed);
}

void RollEditor::release() {
    const std::optional<Drag> ended = std::exchange(_drag, std::nullopt);
    if (!ended || (!ended->hasMoved && ended->target.grip != Grip::Nothing)) {
        return;
    }
    const Grip grip = ended->target.grip;
    if (!ended->hasMoved) {
        _roll.view().setCursorTime(_roll.viewport().timeAt(ended->from.x()));
    } else if (grip == Grip::Point) {
        changeNotes(tr("Shape Pitch"), [&ended](SheetNote& note) { note.shape = ended->shape; });
    } else {
        commit(grip == Grip::Nothing ? tr("Add Note") : (grip == Grip::Body ? tr("Move Notes") : tr("Resize Note")),
               _roll.sheet(), _roll.selection());
    }
}

void RollEditor::doubleClick(QPointF point) {
    const Target target = targetAt(point);
    if (target.grip == Grip::Point) {
        changeNotes(tr("Reset Pitch"),
                    [&target](SheetNote& note) { note.shape = withoutHandle(note.shape, target.handle); });
    } else if (target.grip != Grip::Nothing) {
        _roll.select({target.note, target.note + 1});
        editLyric();
    } else {
        Sheet sheet = _roll.sheet();
        const double beat = std::floor(_roll.beatAt(point.x()));
        const NoteRange placed = replaceNotes(sheet, {}, {newNote(point, beat, beat + 1)});
        commit(tr("Add Note"), std::move(sheet), placed);
    }
}

void RollEditor::step(int notes, bool extends) {
    const NoteRange selected = _roll.selection();
    const auto last = std::ssize(_roll.sheet().notes) - 1;
    if (last >= 0) {
        const auto from = static_cast<std::ptrdiff_t>(notes > 0 ? selected.end - 1 : selected.first);
        const auto to =
            static_cast<std::size_t>(selected.empty() ? 0 : std::clamp<std::ptrdiff_t>(from + notes, 0, last));
        _roll.select(extends && !selected.empty()
                         ? NoteRange{std::min(selected.first, to), std::max(selected.end, to + 1)}
                         : NoteRange{to, to + 1});
        _roll.view().reveal(_roll.timeOf(_roll.sheet().notes[to].start));
    }
}

bool RollEditor::pressKey(const QKeyEvent& event) {
    const int key = event.key();
    const bool shifts = event.modifiers().testFlag(Qt::ShiftModifier);
    const int way = key == Qt::Key_Right || key == Qt::Key_Up ? 1 : -1;
    const bool isSideways = key == Qt::Key_Left || key == Qt::Key_Right;
    const NoteRange selected = _roll.selection();
    Sheet sheet = _roll.sheet();
    if (event.matches(QKeySequence::SelectAll)) {
        _roll.select({0, sheet.notes.size()});
        return true;
    }
    if (isSideways && !event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)) {
        step(way, shifts);
        return true;
    }
    if (selected.empty()) {
        return false;
    }
    if (isSideways && event.modifiers().testFlag(Qt::AltModifier)) {
        SheetNote note = sheet.notes[selected.first];
        note.beats = std::max(std::min(gridBeats, note.beats), note.beats + way * gridBeats);
        const NoteRange placed = replaceNotes(sheet, {selected.first, selected.first + 1}, {note});
        commit(tr("Resize Note"), std::move(sheet), placed, "resize " + QString::number(placed.first));
    } else if (isSideways || key == Qt::Key_Up || key == Qt::Key_Down) {
        const NoteRange placed = isSideways ? moveNotes(sheet, selected, way * gridBeats, 0)
                                            : moveNotes(sheet, selected, 0, way * (shifts ? 12 : 1));
        commit(tr("Move Notes"), std::move(sheet), placed, "move " + QString::number(placed.first));
    } else if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        removeNotes();
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_F2) {
        editLyric();
    } else {
        return false;
    }
    return true;
}

void RollEditor::commit(const QString& title, Sheet sheet, NoteRange selected, const QString& series) {
    Arrangement phrase = *_book.phrase();
    const std::size_t near = std::min(selected.first, sheet.notes.size() - 1);
    const double beat = sheet.notes.empty() ? 0 : sheet.notes[near].start;
    phrase.sheet = std::move(sheet);
    _book.edit(title, std::move(phrase), beat, series);
    _roll.select(selected);
}

void RollEditor::removeNotes() {
    Sheet sheet = _roll.sheet();
    const NoteRange gap = replaceNotes(sheet, _roll.selection(), {});
    commit(tr("Delete Notes"), std::move(sheet), gap);
}

void RollEditor::changeNotes(const QString& title, const std::function<void(SheetNote&)>& change) {
    Sheet sheet = _roll.sheet();
    for (std::size_t index = _roll.selection().first; index < _roll.selection().end; ++index) {
        change(sheet.notes[index]);
    }
    commit(title, std::move(sheet), _roll.selection());
}

void RollEditor::editLyric() {
    const std::size_t index = _roll.selection().first;
    const SheetNote& note = _roll.sheet().notes.at(index);
    _roll.select({index, index + 1});
    _roll.view().reveal(_roll.timeOf(note.start));
    const QRect box = _roll.boxOf(note).toRect();
    const QSize size(std::clamp(box.width(), 110, 240), _lyric->sizeHint().height());
    _lyric->setGeometry(
        {QPoint(std::min(box.left(), _roll.width() - size.width()), std::max(0, box.top() - size.height())), size});
    _lyric->setText(asText(note.lyric));
    _lyric->selectAll();
    _lyric->show();
    _lyric->setFocus();
    _lyricNote = index;
    _roll.setCaption(
        tr("End a syllable with - if its word goes on; - alone holds the vowel. Tab goes to the next note."));
}

void RollEditor::finishLyric() {
    if (const std::optional<std::size_t> index = std::exchange(_lyricNote, std::nullopt)) {
        Sheet sheet = _roll.sheet();
        sheet.notes[*index].lyric = _lyric->text().simplified().normalized(QString::NormalizationForm_C).toStdString();
        if (_lyric->hasFocus()) {
            _roll.setFocus();
        }
        _lyric->hide();
        _roll.setCaption({});
        commit(tr("Change Lyric"), std::move(sheet), {*index, *index + 1});
    }
}

bool RollEditor::pressKeyInLyric(const QKeyEvent& event) {
    const int key = event.key();
    const bool tabs = key == Qt::Key_Tab || key == Qt::Key_Backtab;
    if (key == Qt::Key_Escape) {
        _lyric->setText(asText(_roll.sheet().notes.at(_lyricNote.value_or(0)).lyric));
    } else if (!tabs && key != Qt::Key_Return && key != Qt::Key_Enter) {
        return false;
    }
    finishLyric();
    const NoteRange was = _roll.selection();
    if (tabs) {
        step(key == Qt::Key_Tab ? 1 : -1, false);
    }
    if (_roll.selection() != was) {
        editLyric();
    }
    return true;
}

bool RollEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == _lyric) {
        if (event->type() == QEvent::FocusOut && static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason) {
            finishLyric();
        }
        return event->type() == QEvent::KeyPress && pressKeyInLyric(*static_cast<QKeyEvent*>(event));
    }
    const auto mouse = [event]() -> const QMouseEvent& { return *static_cast<QMouseEvent*>(event); };
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        press(mouse());
        return true;
    case QEvent::MouseMove:
        if (_drag) {
            drag(*_drag, mouse());
        } else if (!_lyricNote) {
            hover(mouse().position());
        }
        return true;
    case QEvent::MouseButtonRelease:
        release();
        return true;
    case QEvent::MouseButtonDblClick:
        doubleClick(mouse().position());
        return true;
    case QEvent::Leave:
        if (!_lyricNote) {
            _roll.setCaption({});
        }
        return false;
    case QEvent::KeyPress:
        return !_drag && pressKey(*static_cast<QKeyEvent*>(event));
    default:
        return false;
    }
}

}  // namespace vocalise::gui
