#include "synthesis/score/Score.h"

#include "analysis/Error.h"

namespace vocalise {

void checkNotes(const Score& score) {
    constexpr double shortestSeconds = 0.01;
    double total = 0;
    for (std::size_t index = 0; index < score.notes.size(); ++index) {
        const Note& note = score.notes[index];
        const std::string place = "note " + std::to_string(index + 1);
        if (!note.isRest() && !Score::canSing(note.pitch)) {
            throw InputError(place + " is outside the range from C1 (24) to C7 (96)");
        }
        if (!(note.seconds >= (note.isRest() ? 0 : shortestSeconds))) {
            throw InputError(place + " is shorter than 10 ms");
        }
        total += note.seconds;
    }
    if (total > Score::longestSeconds) {
        throw InputError("the score is longer than one hour");
    }
}

}  // namespace vocalise
