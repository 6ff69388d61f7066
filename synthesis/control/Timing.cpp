#include "synthesis/control/Timing.h"

#include "analysis/Error.h"
#include "analysis/Words.h"
#include "synthesis/score/Nuclei.h"

#include <algorithm>
#include <numeric>

// Unless a comment gives their origin, the tuned values in this file are estimates; no fit to data is recorded.

namespace vocalise {

namespace {

constexpr double addedRestSeconds = 0.1;
constexpr double breakSeconds = 0.08;  // a silence in the lyrics where the notes have no rest

class Layout {
public:
    Layout(const PhoneSet& phones, const std::function<double(int)>& consonantSeconds)
        : _phones(phones), _consonantSeconds(consonantSeconds) {}

    [[nodiscard]] double naturalSeconds(std::span<const int> consonants) const {
        return std::accumulate(consonants.begin(), consonants.end(), 0.0,
                               [this](double sum, int phone) { return sum + secondsOf(phone); });
    }

    /// Adds a vowel, and the consonants that end its note. They belong to the next note if `leadOn`.
    void addNote(int vowel, bool isHeldOver, const Note& note, double loudness, std::span<const int> consonants,
                 bool leadOn) {
        const double start = _timeline.seconds();
        const std::size_t index = _timeline.notes.size();
        const double scale = compression(consonants, note.seconds);
        // The same vowel twice becomes one phoneme; only a dip in loudness separates the syllables.
        extend(vowel, index, note.seconds - scale * naturalSeconds(consonants),
               isHeldOver || _phones[vowel].phoneClass != PhoneClass::Diphthong);
        _timeline.notes.push_back({start, start + note.seconds, note.pitch, _timeline.phonemes.size() - 1,
                                   loudness * note.loudness, note.shape, note.pins, !isHeldOver, note.layer});
        addConsonants(consonants, scale, leadOn ? index + 1 : index, start + note.seconds);
    }

    /// Adds a rest, and the consonants that open the next note.
    void addRest(double seconds, std::span<const int> consonants) {
        const double start = _timeline.phonemes.empty() ? 0 : _timeline.seconds();
        const std::size_t next = _timeline.notes.size();
        const double scale = compression(consonants, seconds);
        extend(PhoneSet::silence, next > 0 ? next - 1 : 0, seconds - scale * naturalSeconds(consonants), true);
        addConsonants(consonants, scale, next, start + seconds);
    }

    [[nodiscard]] Timeline finish(double lead) {
        for (TimedPhoneme& phoneme : _timeline.phonemes) {
            phoneme.pitch = phoneme.phone == PhoneSet::silence ? 0 : _timeline.notes[phoneme.note].pitch;
        }
        _timeline.lead = lead;
        return std::move(_timeline);
    }

private:
    [[nodiscard]] double secondsOf(int phone) const {
        return phone == PhoneSet::silence ? breakSeconds : _consonantSeconds(phone);
    }

    [[nodiscard]] double compression(std::span<const int> consonants, double seconds) const {
        return std::min(1.0, largestConsonantShare * seconds / (naturalSeconds(consonants) + 1e-12));
    }

    void addConsonants(std::span<const int> consonants, double scale, std::size_t note, double end) {
        for (const int phone : consonants) {
            extend(phone, note, scale * secondsOf(phone), true);
        }
        _timeline.phonemes.back().end = end;
    }

    void extend(int phone, std::size_t note, double seconds, bool mayMerge) {
        std::vector<TimedPhoneme>& phonemes = _timeline.phonemes;
        if (mayMerge && !phonemes.empty() && phonemes.back().phone == phone) {
            phonemes.back().end += seconds;
            return;
        }
        const double start = phonemes.empty() ? 0 : phonemes.back().end;
        phonemes.push_back({phone, start, start + seconds, 0, note});
    }

    const PhoneSet& _phones;
    const std::function<double(int)>& _consonantSeconds;
    Timeline _timeline;
};

/// Holds the sung notes, and the rest before each and after the last.
struct Melody {
    std::vector<Note> notes;
    std::vector<double> restBefore{0};
};

Melody melodyOf(const Score& score) {
    Melody melody;
    for (const Note& note : score.notes) {
        if (note.isRest()) {
            melody.restBefore.back() += note.seconds;
        } else {
            melody.notes.push_back(note);
            melody.restBefore.push_back(0);
        }
    }
    return melody;
}

std::vector<int> withoutSilence(std::span<const int> phonemes) {
    std::vector<int> kept(phonemes.begin(), phonemes.end());
    std::erase(kept, PhoneSet::silence);
    return kept;
}

/// The consonants from `first` up to `end` keep their end, and start no earlier than a share of the way back to
/// `since`.
void retimeCluster(std::vector<TimedPhoneme>& phonemes, std::size_t first, std::size_t end,
                   std::span<const double> seconds, double since, double largestShare) {
    const std::span<const double> own = seconds.subspan(first, end - first);
    double time = phonemes[end].start;
    const double scale = std::min(1.0, largestShare * (time - since) / std::accumulate(own.begin(), own.end(), 1e-12));
    for (std::size_t index = end; index-- > first;) {
        time -= scale * seconds[index];
        phonemes[index].start = phonemes[index - 1].end = time;
    }
}

}  // namespace

std::span<const TimedPhoneme> Timeline::consonantsBefore(std::size_t note) const {
    const std::size_t end = notes[note].vowel;
    std::size_t first = end;
    while (first > (note > 0 ? notes[note - 1].vowel + 1 : 0) && phonemes[first - 1].phone != PhoneSet::silence) {
        --first;
    }
    return std::span(phonemes).subspan(first, end - first);
}

std::span<const TimedPhoneme> Timeline::consonantsAfter(std::size_t note) const {
    const std::size_t first = notes[note].vowel + 1;
    std::size_t end = first;
    while (end < (note + 1 < notes.size() ? notes[note + 1].vowel : phonemes.size()) &&
           phonemes[end].phone != PhoneSet::silence) {
        ++end;
    }
    return std::span(phonemes).subspan(first, end - first);
}

FrameRange framesIn(const Timeline& timeline, double start, double end) {
    const FrameRange frames = framesBetween(start, end);
    const int first = std::clamp(frames.first, 0, timeline.frames());
    return {first, std::clamp(frames.end, first, timeline.frames())};
}

void retimeConsonants(Timeline& timeline, std::span<const double> seconds, double largestShare) {
    std::vector<TimedPhoneme>& phonemes = timeline.phonemes;
    for (std::size_t note = 0; note < timeline.notes.size(); ++note) {
        const TimedNote& own = timeline.notes[note];
        const std::size_t first = own.vowel - timeline.consonantsBefore(note).size();
        if (first > 0 && phonemes[first - 1].phone == PhoneSet::silence) {
            retimeCluster(phonemes, first, own.vowel, seconds, phonemes[first - 1].start, largestShare);
        }
        retimeCluster(phonemes, own.vowel + 1, own.vowel + 1 + timeline.consonantsAfter(note).size(), seconds,
                      own.start, largestShare);
    }
}

std::vector<std::size_t> nucleiOf(const Score& score, const PhoneSet& phones) {
    const std::size_t notes = melodyOf(score).notes.size();
    if (!score.nuclei.empty()) {
        if (score.nuclei.size() != notes || !std::ranges::is_sorted(score.nuclei) ||
            score.nuclei.back() >= score.phonemes.size()) {
            throw InputError("the score's nuclei do not match its notes and phonemes");
        }
        return score.nuclei;
    }
    std::vector<std::size_t> nuclei = findNuclei(score.phonemes, phones, notes);
    if (nuclei.size() != notes) {
        throw InputError("the lyrics have " + counted(nuclei.size(), "vowel") + " for " + counted(notes, "note") +
                         "; each note needs one, so repeat a vowel that is held over several");
    }
    return nuclei;
}

Timeline layOut(const Score& score, const PhoneSet& phones, const std::function<double(int)>& consonantSeconds) {
    checkNotes(score);
    std::vector<int> lyrics;
    for (const std::string& symbol : score.phonemes) {
        lyrics.push_back(phones.indexOf(symbol));
    }
    const Melody melody = melodyOf(score);
    if (melody.notes.empty()) {
        throw InputError("the score has no note to sing");
    }
    std::vector<std::size_t> nuclei = nucleiOf(score, phones);
    nuclei.push_back(lyrics.size());

    // With no nuclei, a repeated vowel is a melisma; but a repeated diphthong is sung again.
    const auto isHeldOver = [&](std::size_t note) {
        const int phone = lyrics[nuclei[note]];
        return note > 0 &&
               (nuclei[note - 1] == nuclei[note] || (score.nuclei.empty() && lyrics[nuclei[note] - 1] == phone &&
                                                     phones[phone].phoneClass != PhoneClass::Diphthong));
    };
    Layout layout(phones, consonantSeconds);
    const std::vector<int> opening = withoutSilence(std::span(lyrics).first(nuclei.front()));
    const double lead = melody.restBefore.front() > 0 ? 0 : addedRestSeconds + layout.naturalSeconds(opening);
    layout.addRest(lead + melody.restBefore.front(), opening);
    for (std::size_t index = 0; index < melody.notes.size(); ++index) {
        const bool isLast = index + 1 == melody.notes.size();
        const double rest = melody.restBefore[index + 1];
        const std::size_t after = std::min(nuclei[index] + 1, nuclei[index + 1]);
        const std::span<const int> between = std::span(lyrics).subspan(after, nuclei[index + 1] - after);
        const auto addNote = [&](std::span<const int> consonants, bool leadOn) {
            layout.addNote(lyrics[nuclei[index]], isHeldOver(index), melody.notes[index], score.loudness, consonants,
                           leadOn);
        };
        if (rest == 0 && !isLast) {
            addNote(between, true);
            continue;
        }
        // The silence in the lyrics says which consonants close this note and which open the next.
        const std::size_t silence = std::ranges::find(between, PhoneSet::silence) - between.begin();
        const std::size_t closing = isLast ? between.size() : (silence < between.size() ? silence : 0);
        addNote(withoutSilence(between.first(closing)), false);
        layout.addRest(rest > 0 ? rest : addedRestSeconds, withoutSilence(between.subspan(closing)));
    }
    return layout.finish(lead);
}

}  // namespace vocalise
