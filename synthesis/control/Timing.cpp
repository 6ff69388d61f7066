#include "synthesis/control/Timing.h"

#include "analysis/Error.h"
#include "analysis/Words.h"

#include <algorithm>
#include <numeric>

namespace vocalise {

namespace {

constexpr double largestConsonantShare = 0.85;
constexpr double addedRestSeconds = 0.1;
constexpr double breakSeconds = 0.08;  // a silence in the lyrics where the notes have no rest

/// The positions in the lyrics that carry a note. A syllabic nasal or a devoiced vowel does so only if the notes
/// need it: Japanese "hon" may be sung on one note or two.
std::vector<std::size_t> findNuclei(std::span<const int> lyrics, const PhoneSet& phones, std::size_t notes) {
    const auto positionsOf = [&](auto carriesNote) {
        std::vector<std::size_t> positions;
        for (std::size_t index = 0; index < lyrics.size(); ++index) {
            if (carriesNote(phones[lyrics[index]].phoneClass)) {
                positions.push_back(index);
            }
        }
        return positions;
    };
    const std::vector<std::size_t> vowels = positionsOf(isVowel);
    const auto devoiced = [](PhoneClass c) { return c == PhoneClass::DevoicedVowel; };
    for (auto positions :
         {vowels, positionsOf(isSustained), positionsOf([&](PhoneClass c) { return isVowel(c) || devoiced(c); }),
          positionsOf([&](PhoneClass c) { return isSustained(c) || devoiced(c); })}) {
        if (positions.size() == notes) {
            return positions;
        }
    }
    throw InputError("the lyrics have " + counted(vowels.size(), "vowel") + " for " + counted(notes, "note") +
                     "; each note needs one, so repeat a vowel that is held over several");
}

class Layout {
public:
    Layout(const PhoneSet& phones, const std::function<double(int)>& consonantSeconds)
        : _phones(phones), _consonantSeconds(consonantSeconds) {}

    [[nodiscard]] double naturalSeconds(std::span<const int> consonants) const {
        return std::accumulate(consonants.begin(), consonants.end(), 0.0,
                               [this](double sum, int phone) { return sum + secondsOf(phone); });
    }

    /// A vowel or a rest, and the consonants that end it.
    void add(int held, double pitch, double seconds, std::span<const int> consonants, double consonantPitch) {
        const double end = _timeline.phonemes.empty() ? seconds : _timeline.seconds() + seconds;
        const double natural = naturalSeconds(consonants);
        const double scale = natural > 0 ? std::min(1.0, largestConsonantShare * seconds / natural) : 1;
        if (pitch > 0) {
            _timeline.notes.push_back({end - seconds, end, pitch});
        }
        extend(held, pitch, seconds - scale * natural);
        for (const int phone : consonants) {
            extend(phone, phone == PhoneSet::silence ? 0 : consonantPitch, scale * secondsOf(phone));
        }
        _timeline.phonemes.back().end = end;
    }

    [[nodiscard]] Timeline finish() { return std::move(_timeline); }

private:
    [[nodiscard]] double secondsOf(int phone) const {
        return phone == PhoneSet::silence ? breakSeconds : _consonantSeconds(phone);
    }

    void extend(int phone, double pitch, double seconds) {
        std::vector<TimedPhoneme>& phonemes = _timeline.phonemes;
        // A melisma is one vowel; a repeated diphthong is sung again.
        if (!phonemes.empty() && phonemes.back().phone == phone && _phones[phone].phoneClass != PhoneClass::Diphthong) {
            phonemes.back().end += seconds;
            return;
        }
        const double start = phonemes.empty() ? 0 : phonemes.back().end;
        phonemes.push_back({phone, start, start + seconds, pitch});
    }

    const PhoneSet& _phones;
    const std::function<double(int)>& _consonantSeconds;
    Timeline _timeline;
};

/// The sung notes, and the rest before each and after the last.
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

}  // namespace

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
    std::vector<std::size_t> nuclei = findNuclei(lyrics, phones, melody.notes.size());
    nuclei.push_back(lyrics.size());

    Layout layout(phones, consonantSeconds);
    const std::vector<int> opening = withoutSilence(std::span(lyrics).first(nuclei.front()));
    const double lead = melody.restBefore.front();
    layout.add(PhoneSet::silence, 0, lead > 0 ? lead : addedRestSeconds + layout.naturalSeconds(opening), opening,
               melody.notes.front().pitch);
    for (std::size_t index = 0; index < melody.notes.size(); ++index) {
        const Note& note = melody.notes[index];
        const bool isLast = index + 1 == melody.notes.size();
        const double nextPitch = isLast ? note.pitch : melody.notes[index + 1].pitch;
        const double rest = melody.restBefore[index + 1];
        const std::span<const int> between(lyrics.begin() + nuclei[index] + 1, lyrics.begin() + nuclei[index + 1]);
        if (rest == 0 && !isLast) {
            layout.add(lyrics[nuclei[index]], note.pitch, note.seconds, between, nextPitch);
            continue;
        }
        // The silence in the lyrics says which consonants close this note and which open the next.
        const std::size_t silence = std::ranges::find(between, PhoneSet::silence) - between.begin();
        const std::size_t closing = isLast ? between.size() : (silence < between.size() ? silence : 0);
        layout.add(lyrics[nuclei[index]], note.pitch, note.seconds, withoutSilence(between.first(closing)), note.pitch);
        layout.add(PhoneSet::silence, 0, rest > 0 ? rest : addedRestSeconds, withoutSilence(between.subspan(closing)),
                   nextPitch);
    }
    return layout.finish();
}

}  // namespace vocalise
