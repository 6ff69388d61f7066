#include "app/gui/sound/ConflictMarks.h"

#include "analysis/dsp/Numbers.h"
#include "app/gui/common/Strings.h"
#include "app/workflow/review/Settling.h"

#include <QCoreApplication>
#include <QPainter>

namespace vocalise::gui {

namespace {

/// Draws a caption that starts at `foot`, or ends there if it is to point left.
void drawFlag(QPainter& painter, QPoint foot, bool pointsLeft, const QString& text, const QColor& colour,
              const Theme& theme) {
    constexpr int margin = 4;  // pixels
    const int width = painter.fontMetrics().horizontalAdvance(text) + 2 * margin;
    const QRect box(foot.x() - (pointsLeft ? width : 0), foot.y(), width, painter.fontMetrics().height() + 2);
    painter.fillRect(box, colour);
    painter.setPen(theme.background);
    painter.drawText(box, Qt::AlignCenter, text);
}

QString ourFlag(const Conflict& conflict) {
    return conflict.ourAuthor.empty()
               ? QCoreApplication::translate("ConflictMarks", "Here")
               : QCoreApplication::translate("ConflictMarks", "Here: %1").arg(asText(conflict.ourAuthor));
}

QString theirFlag(const Conflict& conflict) {
    return conflict.author.empty()
               ? QCoreApplication::translate("ConflictMarks", "Other bank")
               : QCoreApplication::translate("ConflictMarks", "Other: %1").arg(asText(conflict.author));
}

void drawOtherMark(QPainter& painter, const Viewport& view, const Conflict& conflict, const Annotation& marks, int top,
                   const Theme& theme) {
    const int x = view.pixelOf(conflict.time);
    painter.fillRect(x - 1, top, 2, view.area.bottom() - top, theme.pitch);
    const std::optional<MarkId> id = contestedMark(conflict, marks);
    const double ours = id ? markOf(marks, *id).time : 0;
    drawFlag(painter, {x, top}, conflict.time < ours, theirFlag(conflict), theme.pitch, theme);
    if (id) {
        painter.fillRect(view.pixelOf(ours) - 1, top, 2, view.area.bottom() - top, theme.person);
        drawFlag(painter, {view.pixelOf(ours), top}, conflict.time >= ours, ourFlag(conflict), theme.person, theme);
    }
}

/// Draws the other version's phonemes as a row of their own.
void drawOtherPhonemes(QPainter& painter, const Viewport& row, const Annotation& marks, const Theme& theme) {
    painter.fillRect(row.area, mix(theme.background, theme.pitch, 0.2F));
    painter.setPen(theme.text);
    for (const Label& label : marks.phonemeLabels()) {
        if (const QRect box = row.between(label.start, label.end) & row.area; !box.isEmpty()) {
            painter.fillRect(row.pixelOf(label.start), box.top(), 1, box.height(), theme.pitch);
            painter.drawText(box, Qt::AlignCenter, asText(label.text));
        }
    }
}

void drawOtherPitch(QPainter& painter, const Viewport& lane, const Conflict& conflict, const Theme& theme) {
    // What lies outside the lane's range is drawn at its edge, and so is what is unvoiced.
    const auto yOf = [&](double pitch) {
        return static_cast<int>(std::clamp<double>(lane.yOf(pitch), lane.area.top() + 2, lane.area.bottom() - 2));
    };
    const auto bar = [&](double start, double end, double pitch) {
        painter.fillRect(lane.pixelOf(start), yOf(pitch) - 1, std::max(1, lane.between(start, end).width()), 3,
                         theme.rd);
    };
    for (const auto& [frame, own] : conflict.pitch) {
        bar(frameTime(frame - 0.5), frameTime(frame + 0.5), own.f0 > 0 ? hzToMidi(own.f0) : 0);
    }
    for (const TierNote& note : conflict.notes) {
        bar(note.start, note.end, note.pitch);
    }
}

}  // namespace

void drawConflicts(QPainter& painter, const Viewport& view, const Viewport& pitch, const Sound& sound,
                   const Theme& theme) {
    constexpr int flagRows = 3;  // The flags of neighbouring conflicts take turns on these rows.
    painter.save();
    painter.setFont(smaller(painter.font()));
    const int line = painter.fontMetrics().height() + 4;
    QColor shade = theme.pitch;
    shade.setAlpha(35);
    int count = 0;
    for (const Conflict& conflict : sound.conflicts) {
        const bool isMark = conflict.subject == Conflict::Subject::Mark;
        if (conflict.isSettled || (isMark ? std::max(conflict.time, conflict.ourTime) : conflict.end) < view.start ||
            (isMark ? std::min(conflict.time, conflict.ourTime) : conflict.start) > view.end) {
            continue;
        }
        const int top = line * (1 + count++ % flagRows);
        if (isMark) {
            drawOtherMark(painter, view, conflict, sound.annotation, top, theme);
            continue;
        }
        const QRect box = view.between(std::max(conflict.start, view.start), conflict.end);
        painter.fillRect(box, shade);
        drawFlag(painter, {box.left(), top}, false, theirFlag(conflict), theme.pitch, theme);
        if (!conflict.annotation.segments.empty()) {
            drawOtherPhonemes(painter,
                              {{view.area.left(), top + line - 2, view.area.width(), line}, view.start, view.end},
                              conflict.annotation, theme);
            ++count;
        } else if (!pitch.area.isEmpty()) {
            drawOtherPitch(painter, pitch, conflict, theme);
        }
    }
    painter.restore();
}

}  // namespace vocalise::gui
