#include "app/workflow/Audition.h"

#include "app/workflow/BankVoice.h"
#include "app/workflow/Languages.h"
#include "storage/formats/IsisScore.h"
#include "storage/formats/NoteList.h"

namespace vocalise {

namespace {

Song withWarnings(Song song, const BankVoice& voice) {
    song.warnings.insert(song.warnings.begin(), voice.warnings().begin(), voice.warnings().end());
    return song;
}

}  // namespace

Song singScore(const Bank& bank, const Path& score, const std::string& engine) {
    const Score read = readIsisScore(score);
    const BankVoice voice(bank);
    return withWarnings(naming(toText(score), [&] { return sing(read, Inventory(voice), *makeEngine(engine)); }),
                        voice);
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
    return withWarnings(sing(score, inventory, *makeEngine(engine)), voice);
}

}  // namespace vocalise
