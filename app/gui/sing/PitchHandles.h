#pragma once

#include "synthesis/control/Gestures.h"

#include <QPointF>
#include <QString>

/// The points by which a note's f0 is shaped (Ardaillon 2017, 4.4.2.3). A point is a time in the song and a MIDI
/// number.
namespace vocalise::gui {

enum class Handle { Preparation, Overshoot, Centre, Attack, Release, Vibrato };

/// Those that the note has.
[[nodiscard]] std::vector<std::pair<Handle, QPointF>> handlesOf(const Timeline& timeline, const Gestures& gestures,
                                                                std::size_t note);

/// The note's own shape, with the part that a handle belongs to set so that the handle lies at a point.
[[nodiscard]] NoteShape withHandleAt(const Timeline& timeline, const Gestures& gestures, std::size_t note,
                                     Handle handle, QPointF point);
/// The same with that part left to the rules again.
[[nodiscard]] NoteShape withoutHandle(NoteShape shape, Handle handle);

/// Its name and values.
[[nodiscard]] QString describeHandle(const Gestures& gestures, Handle handle);

}  // namespace vocalise::gui
