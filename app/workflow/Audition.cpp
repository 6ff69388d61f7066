#include "app/workflow/Audition.h"

#include "app/workflow/BankVoice.h"
#include "app/workflow/Languages.h"
#include "storage/formats/IsisScore.h"
#include "storage/formats/NoteList.h"

namespace vocalise {

namespace {

Song withWarnings(Song song, const std::vector<std::string>& warnings) {
    song.warnings.insert(song.warnings.begin(), warnings.begin(), warnings.end());
    return song;
}

}  // namespace

Song singScore(const Bank& bank, const Path& score, const std::string& engine) {
    const ScoreFile file = readIsisScore(score);
    for (std::size_t index = 0; index < file.phonemeLines.size(); ++index) {
        naming(toText(score) + ':' + std::to_string(file.phonemeLines[index]),
               [&] { return bank.phones().indexOf(file.score.phonemes[index]); });
    }
    const BankVoice voice(bank);
    Song song = naming(toText(score), [&] { return sing(file.score, Inventory(voice), *makeEngine(engine)); });
    return withWarnings(withWarnings(std::move(song), voice.warnings()), file.warnings);
}

Song singPhrase(const Bank& bank, const Phrase& phrase, const std::string& engine) {
    Score score{parseNotes(phrase.notes, phrase.beatsPerMinute), pronouncerOf(bank).pronounce(phrase.lyrics)};
    const auto vowels = std::ranges::count_if(
        score.phonemes, [&](const std::string& symbol) { return isSustained(bank.phones().classOf(symbol)); });
    if (vowels == 0) {
        throw InputError("the lyrics have no vowel to sing");
    }
    const BankVoice voice(bank);
    const Inventory inventory(voice);
    if (score.notes.empty()) {
        const double pitch = std::clamp(std::round(inventory.typicalPitch()), Score::lowestPitch, Score::highestPitch);
        score.notes.assign(vowels, {pitch, 60 / phrase.beatsPerMinute});
    }
    return withWarnings(
        naming('[' + joinSymbols(score.phonemes) + ']', [&] { return sing(score, inventory, *makeEngine(engine)); }),
        voice.warnings());
}

}  // namespace vocalise
