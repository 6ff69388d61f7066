#include "app/gui/sing/PitchHandles.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>

namespace vocalise::gui {

namespace {

constexpr double shortestSide = 0.005;  // seconds
constexpr double deepestTurn = 1200;    // cents

}  // namespace

std::vector<std::pair<Handle, QPointF>> handlesOf(const Timeline& timeline, const Gestures& gestures,
                                                  std::size_t note) {
    const TimedNote& own = timeline.notes[note];
    const NoteShape& shape = gestures.shape;
    std::vector<std::pair<Handle, QPointF>> handles;
    const auto add = [&handles](Handle handle, double time, double pitch, double cents) {
        handles.emplace_back(handle, QPointF(time, pitch + cents / 100));
    };
    if (shape.transition) {
        const double from = timeline.notes[note - 1].pitch;
        add(Handle::Preparation, gestures.start, from, shape.transition->preparation);
        add(Handle::Overshoot, gestures.sustainStart, own.pitch, shape.transition->overshoot);
        add(Handle::Centre, own.start + shape.transition->centre, (from + own.pitch) / 2, 0);
    }
    if (shape.attack) {
        add(Handle::Attack, gestures.sustainStart, own.pitch, shape.attack->cents);
    }
    if (shape.release) {
        add(Handle::Release, gestures.sustainEnd, own.pitch, shape.release->cents);
    }
    if (shape.vibrato && 2 * shape.vibrato->hz * (gestures.sustainEnd - gestures.sustainStart) >= 2) {
        add(Handle::Vibrato, std::min(gestures.sustainEnd - 0.05, gestures.sustainStart + shape.vibrato->delay),
            own.pitch, shape.vibrato->cents);
    }
    return handles;
}

NoteShape withHandleAt(const Timeline& timeline, const Gestures& gestures, std::size_t note, Handle handle,
                       QPointF point) {
    const TimedNote& own = timeline.notes[note];
    const auto centsFrom = [point](double pitch) {
        return std::clamp(std::round(100 * (point.y() - pitch)), -deepestTurn, deepestTurn);
    };
    const auto side = [](double seconds) { return std::max(shortestSide, seconds); };
    NoteShape shape = own.shape;
    if (handle == Handle::Attack) {
        shape.attack = {side(point.x() - gestures.start), centsFrom(own.pitch)};
    } else if (handle == Handle::Release) {
        shape.release = {side(own.end - point.x()), centsFrom(own.pitch)};
    } else if (handle == Handle::Vibrato) {
        Vibrato& vibrato = shape.vibrato.emplace(gestures.shape.vibrato.value_or(Vibrato{}));
        vibrato.delay = std::max(0.0, point.x() - gestures.sustainStart);
        vibrato.cents = std::clamp(centsFrom(own.pitch), 0.0, Vibrato::widestCents);
    } else {
        Transition& transition = shape.transition.emplace(gestures.shape.transition.value_or(Transition{}));
        const double centre = own.start + transition.centre;
        if (handle == Handle::Centre) {
            transition.centre = point.x() - own.start;
        } else if (handle == Handle::Preparation) {
            transition.before = side(centre - point.x());
            transition.preparation = centsFrom(timeline.notes[note - 1].pitch);
        } else {
            transition.after = side(point.x() - centre);
            transition.overshoot = centsFrom(own.pitch);
        }
    }
    return shape;
}

NoteShape withoutHandle(NoteShape shape, Handle handle) {
    if (handle == Handle::Attack) {
        shape.attack.reset();
    } else if (handle == Handle::Release) {
        shape.release.reset();
    } else if (handle == Handle::Vibrato) {
        shape.vibrato.reset();
    } else {
        shape.transition.reset();
    }
    return shape;
}

QString describeHandle(const Gestures& gestures, Handle handle) {
    const Transition transition = gestures.shape.transition.value_or(Transition{});
    const Slide slide = (handle == Handle::Attack ? gestures.shape.attack : gestures.shape.release).value_or(Slide{});
    const Vibrato vibrato = gestures.shape.vibrato.value_or(Vibrato{});
    const auto filled = [](const char* text, double seconds, std::optional<double> cents) {
        const QString timed = QCoreApplication::translate("PitchHandles", text).arg(std::lround(1000 * seconds));
        return cents ? timed.arg(std::lround(*cents)) : timed;
    };
    switch (handle) {
    case Handle::Preparation:
        return filled(QT_TRANSLATE_NOOP("PitchHandles", "Preparation: %1 ms, %2 cents"), transition.before,
                      transition.preparation);
    case Handle::Overshoot:
        return filled(QT_TRANSLATE_NOOP("PitchHandles", "Overshoot: %1 ms, %2 cents"), transition.after,
                      transition.overshoot);
    case Handle::Centre:
        return filled(QT_TRANSLATE_NOOP("PitchHandles", "Centre of the transition: %1 ms from the note's start"),
                      transition.centre, {});
    case Handle::Attack:
        return filled(QT_TRANSLATE_NOOP("PitchHandles", "Attack: %1 ms, from %2 cents"), slide.seconds, slide.cents);
    case Handle::Release:
        return filled(QT_TRANSLATE_NOOP("PitchHandles", "Release: %1 ms, to %2 cents"), slide.seconds, slide.cents);
    case Handle::Vibrato:
        break;
    }
    return filled(QT_TRANSLATE_NOOP("PitchHandles", "Vibrato: after %1 ms, %2 cents"), vibrato.delay, vibrato.cents);
}

}  // namespace vocalise::gui
