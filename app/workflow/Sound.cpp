#include "app/workflow/Sound.h"

#include "analysis/voice/Analyser.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Annotations.h"

namespace vocalise {

Sound soundOfTake(const Bank& bank, const Take& take) {
    const bool analysed = isAnalysed(bank, take);
    return {bank.audioOf(take).readAll(), analysed ? readTracks(bank, take) : VoiceAnalysis{},
            readAnnotation(bank, take).annotation, analysed, take.layer.pitch};
}

Sound soundOfSong(Song song, const PhoneSet& phones) {
    Sound sound{std::move(song.audio)};
    sound.tracks = analyseVoice(sound.audio);
    sound.annotation.duration = sound.audio.seconds();
    for (const TimedPhoneme& phoneme : song.timeline.phonemes) {
        const Mark start{phoneme.start};
        sound.annotation.segments.push_back({phones[phoneme.phone].symbol, start, start, start, start});
    }
    return sound;
}

std::vector<TakeSummary> summariseTakes(const Bank& bank) {
    std::vector<TakeSummary> summaries;
    for (Take& take : bank.takes()) {
        const StoredAnnotation stored = readAnnotation(bank, take);
        TakeState state = stored.annotation.hasPersonsMarks() ? TakeState::Marked : TakeState::Aligned;
        if (take.prompt.phonemes.empty()) {
            state = TakeState::NoPrompt;
        } else if (stored.annotation.segments.empty() || !isAnalysed(bank, take)) {
            state = TakeState::NotBuilt;
        } else if (stored.mismatch) {
            state = TakeState::Mismatched;
        }
        summaries.push_back({std::move(take), state});
    }
    return summaries;
}

}  // namespace vocalise
