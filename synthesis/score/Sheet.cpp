#include "synthesis/score/Sheet.h"

#include "analysis/Error.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace vocalise {

namespace {

constexpr double sameBeat = 1e-6;

}  // namespace

double Sheet::secondsAt(double beat) const {
    double seconds = 0;
    std::size_t index = 0;
    for (; index + 1 < tempos.size() && tempos[index + 1].start < beat; ++index) {
        seconds += (tempos[index + 1].start - tempos[index].start) * 60 / tempos[index].beatsPerMinute;
    }
    return seconds + (beat - tempos[index].start) * 60 / tempos[index].beatsPerMinute;
}

double Sheet::beatAt(double seconds) const {
    std::size_t index = 0;
    for (; index + 1 < tempos.size(); ++index) {
        const double length = (tempos[index + 1].start - tempos[index].start) * 60 / tempos[index].beatsPerMinute;
        if (seconds < length) {
            break;
        }
        seconds -= length;
    }
    return tempos[index].start + seconds * tempos[index].beatsPerMinute / 60;
}

Bar Sheet::barAt(double beat) const {
    beat = std::max(0.0, beat);
    const auto after = std::ranges::upper_bound(bars, beat + sameBeat, {}, &Bar::start);
    const Bar known = after == bars.begin() ? Bar{0, 4, "1"} : *std::prev(after);
    const double further = std::clamp(std::floor((beat + sameBeat - known.start) / known.beats), 0.0, 1e15);
    int number = 0;
    std::from_chars(known.name.data(), known.name.data() + known.name.size(), number);
    Bar bar{known.start + further * known.beats, known.beats,
            further > 0 ? std::to_string(number + std::llround(further)) : known.name};
    if (after != bars.end()) {
        bar.beats = std::min(bar.beats, after->start - bar.start);
    }
    return bar;
}

std::string Sheet::placeOf(std::size_t note) const {
    std::size_t worded = note;
    while (worded > 0 && (notes[worded].holds() || notes[worded].lyric == SheetNote::nextMark)) {
        --worded;
    }
    const std::string bar = "bar " + barAt(notes[note].start).name;
    return notes[worded].holds() ? bar : bar + ", syllable \"" + notes[worded].lyric + '"';
}

void Sheet::setTempo(double start, double beatsPerMinute) {
    if (!(beatsPerMinute >= Tempo::slowest && beatsPerMinute <= Tempo::fastest)) {
        throw InputError("a tempo must be from 1 to 1000 beats a minute");
    }
    start = std::max(0.0, start);
    const auto place = std::ranges::lower_bound(tempos, start - sameBeat, {}, &Tempo::start);
    if (place != tempos.end() && place->start < start + sameBeat) {
        place->beatsPerMinute = beatsPerMinute;
    } else if (std::prev(place)->beatsPerMinute != beatsPerMinute) {
        tempos.insert(place, {start, beatsPerMinute});
    }
}

void Sheet::scaleTempos(double openingBeatsPerMinute) {
    const double opening = tempos.front().beatsPerMinute;
    for (Tempo& tempo : tempos) {
        tempo.beatsPerMinute =
            std::clamp(tempo.beatsPerMinute / opening * openingBeatsPerMinute, Tempo::slowest, Tempo::fastest);
    }
}

void Sheet::transpose(double semitones) {
    for (SheetNote& note : notes) {
        note.pitch += semitones;
    }
}

std::size_t Sheet::makeMonophonic() {
    std::ranges::stable_sort(notes, {}, &SheetNote::start);
    std::vector<SheetNote> kept;
    for (SheetNote& note : notes) {
        if (kept.empty() || note.start > kept.back().start + sameBeat) {
            if (!kept.empty() && kept.back().end() > note.start) {
                kept.back().beats = note.start - kept.back().start;
            }
            kept.push_back(std::move(note));
            continue;
        }
        if (note.pitch > kept.back().pitch) {
            std::swap(note, kept.back());
        }
        if (kept.back().lyric.empty()) {
            kept.back().lyric = note.lyric;
        }
    }
    const std::size_t dropped = notes.size() - kept.size();
    notes = std::move(kept);
    return dropped;
}

}  // namespace vocalise
