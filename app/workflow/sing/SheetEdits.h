#pragma once

#include "synthesis/score/Sheet.h"

namespace vocalise {

/// Notes from `first` up to, but not including, `end`.
struct NoteRange {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] bool empty() const { return first == end; }
    [[nodiscard]] bool contains(std::size_t note) const { return note >= first && note < end; }
    friend bool operator==(const NoteRange&, const NoteRange&) = default;
};

/// Puts notes, which are in order, in the place of a range, and returns where they are. Notes that they cover go, and
/// those that they overlap are shortened.
NoteRange replaceNotes(Sheet& sheet, NoteRange old, std::vector<SheetNote> notes);

/// Moves notes together, as far as the start of the sheet and the range of the voice allow.
NoteRange moveNotes(Sheet& sheet, NoteRange notes, double beats, double semitones);

/// The notes in the form that parseNotes reads.
[[nodiscard]] std::string notesAsText(const Sheet& sheet);

}  // namespace vocalise
