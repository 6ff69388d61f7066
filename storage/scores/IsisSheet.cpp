#include "analysis/Words.h"
#include "storage/formats/IsisScore.h"
#include "storage/formats/Text.h"
#include "storage/scores/Readers.h"
#include "synthesis/score/Nuclei.h"

#include <algorithm>
#include <array>

namespace vocalise {

namespace {

/// Consonants go with the vowel after them, unless a silence follows them.
std::vector<std::string> syllablesOf(std::span<const std::string> phonemes, std::span<const std::size_t> nuclei,
                                     const PhoneSet& phones) {
    const auto isSilence = [&](const std::string& symbol) { return phones.indexOf(symbol) == PhoneSet::silence; };
    std::vector<std::string> syllables;
    auto from = std::ranges::find_if_not(phonemes, isSilence);
    for (std::size_t index = 0; index < nuclei.size(); ++index) {
        const auto afterVowel = phonemes.begin() + nuclei[index] + 1;
        const auto next = index + 1 < nuclei.size() ? phonemes.begin() + nuclei[index + 1] : phonemes.end();
        const auto silence = std::find_if(afterVowel, next, isSilence);
        const auto to = next == phonemes.end() ? next : (silence != next ? silence + 1 : afterVowel);
        // A repeated vowel is a melisma, and what closes it goes to the note that has the word.
        if (index > 0 && nuclei[index - 1] + 1 == nuclei[index] && *from == from[-1] &&
            phones.classOf(*from) != PhoneClass::Diphthong) {
            std::string& word = *std::find_if(syllables.rbegin(), syllables.rend(),
                                              [](const std::string& own) { return own != SheetNote::holdMark; });
            word.insert(word.size() - 1, from + 1 == to ? "" : ' ' + joinSymbols(std::span(from + 1, to)));
            syllables.emplace_back(SheetNote::holdMark);
        } else {
            syllables.push_back('[' + joinSymbols(std::span(from, to)) + ']');
        }
        from = to;
    }
    return syllables;
}

}  // namespace

LoadedScore readIsisSheet(const Path& path, const PhoneSet& phones, const ScoreChoice& choice) {
    const ScoreFile file = readIsisScore(path, choice.encoding);
    for (std::size_t index = 0; index < file.phonemeLines.size(); ++index) {
        naming(toText(path) + ':' + std::to_string(file.phonemeLines[index]),
               [&] { return phones.indexOf(file.score.phonemes[index]); });
    }
    LoadedScore score = choosePart(path, std::array{PartSummary{}}, choice);
    score.warnings = file.warnings;
    Sheet& sheet = score.sheet;
    sheet.setTempo(0, file.beatsPerMinute);
    for (const Note& note : file.score.notes) {
        const double beats = note.seconds * file.beatsPerMinute / 60;
        if (!note.isRest()) {
            sheet.notes.push_back({sheet.end, beats, note.pitch, {}, file.score.loudness});
        }
        sheet.end += beats;
    }
    const std::vector<std::string> syllables =
        syllablesOf(file.score.phonemes, findNuclei(file.score.phonemes, phones, sheet.notes.size()), phones);
    const std::size_t paired = std::min(syllables.size(), sheet.notes.size());
    for (std::size_t index = 0; index < paired; ++index) {
        sheet.notes[index].lyric = syllables[index];
    }
    if (syllables.size() != sheet.notes.size() && !sheet.notes.empty()) {
        const std::string last = sheet.placeOf(paired > 0 ? paired - 1 : 0);
        throw fileError(path, "the lyrics have " + counted(syllables.size(), "vowel") + " for " +
                                  counted(sheet.notes.size(), "note") + ", so " +
                                  (paired < syllables.size()
                                       ? inQuotes(syllables[paired]) + " has no note after " + last
                                       : "they end at " + last + "; repeat a vowel that is held over several notes"));
    }
    return score;
}

}  // namespace vocalise
