#include "storage/formats/NoteList.h"

#include "analysis/phonetics/PhoneSet.h"
#include "storage/formats/Text.h"

#include <algorithm>
#include <cmath>

namespace vocalise {

std::optional<double> parsePitch(std::string_view text) {
    constexpr std::string_view letters = "c d ef g a b";  // each at its number of semitones above C
    const std::string lower = lowerCase(trimmed(text));
    const std::size_t step = lower.empty() ? std::string_view::npos : letters.find(lower.front());
    if (step == std::string_view::npos) {
        return parseNumber(lower);
    }
    const int accidental = lower[1] == '#' ? 1 : (lower[1] == 'b' ? -1 : 0);
    const std::optional<double> octave = parseNumber(lower.substr(1 + std::abs(accidental)));
    if (!octave || *octave != std::floor(*octave) || !std::isfinite(12 * *octave)) {
        return std::nullopt;
    }
    return 12 * (*octave + 1) + static_cast<double>(step) + accidental;
}

std::vector<Note> parseNotes(std::string_view text, double beatsPerMinute) {
    constexpr double absurd = 1e6;  // as a pitch or as beats; what is merely out of range is refused with its bar
    std::vector<Note> notes;
    for (std::string word : splitSymbols(text)) {
        if (word.ends_with(',')) {
            word.pop_back();
        }
        const std::vector<std::string_view> parts = split(word, ':');
        const std::optional<double> pitch = parts.front() == "_" ? 0.0 : parsePitch(parts.front());
        const std::optional<double> beats = parts.size() == 2 ? parseFraction(parts.back()) : 1.0;
        if (!pitch || !beats || parts.size() > 2 || std::max(std::abs(*pitch), std::abs(*beats)) > absurd) {
            throw InputError(inQuotes(word) + " is not a note; write C4, F#3:2 for two beats, or _ for a rest");
        }
        notes.push_back({*pitch, *beats * 60 / beatsPerMinute});
    }
    return notes;
}

}  // namespace vocalise
