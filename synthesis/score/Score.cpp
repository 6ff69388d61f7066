#include "synthesis/score/Score.h"

#include "analysis/Error.h"

namespace vocalise {

std::optional<std::string> faultOf(const Note& note) {
    constexpr double shortestSeconds = 0.01 - 1e-9;
    if (!note.isRest() && !Score::canSing(note.pitch)) {
        return "is outside the range from C1 (24) to C7 (96)";
    }
    if (!(note.seconds >= (note.isRest() ? 0 : shortestSeconds))) {
        return "is shorter than 10 ms";
    }
    return std::nullopt;
}

void checkNotes(const Score& score) {
    double total = 0;
    for (std::size_t index = 0; index < score.notes.size(); ++index) {
        if (const std::optional<std::string> fault = faultOf(score.notes[index])) {
            throw InputError("note " + std::to_string(index + 1) + ' ' + *fault);
        }
        total += score.notes[index].seconds;
    }
    if (total > Score::longestSeconds) {
        throw InputError("the score is longer than one hour");
    }
}

}  // namespace vocalise
