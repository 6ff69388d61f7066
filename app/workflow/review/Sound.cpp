#include "app/workflow/review/Sound.h"

#include "analysis/dsp/Cepstrum.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/analyse/BankHabits.h"
#include "app/workflow/common/TextWords.h"
#include "app/workflow/review/Settling.h"
#include "storage/bank/AnalysisStreams.h"
#include "synthesis/Transform.h"

namespace vocalise {

Sound soundOfTake(const Bank& bank, const Take& take, Annotation annotation, PitchCorrection correction) {
    Sound sound{take.rate, std::move(annotation)};
    sound.correction = std::move(correction);
    sound.targetPitch = take.layer.pitch;
    sound.phones = bank.phones();
    sound.habits = std::make_shared<const StableHabits>(storedHabitsOf(bank));
    sound.words = std::make_shared<const std::vector<PromptWord>>(wordsOf(bank, take.prompt));
    MarkAuthors authors = readAuthors(bank, take.id);
    authors.merge(authorsInConflicts(readConflicts(bank, take)));
    sound.authors = std::make_shared<const MarkAuthors>(std::move(authors));
    if (isAnalysed(bank, take)) {
        VoiceAnalysis tracks = readTracks(bank, take);
        applyCorrection(sound.correction, tracks.pitch);  // the analysis may not have caught up
        sound.tracks = std::make_shared<const VoiceAnalysis>(std::move(tracks));
        sound.timbre = std::make_shared<const TimbreTrack>(readTimbre(bank, take));
        sound.envelope = [folder = bank.folder(), take](FrameRange range) {
            return readEnvelope(Bank::open(folder), take, range);
        };
    }
    return sound;
}

std::shared_ptr<const Waveform> waveformOf(const Bank& bank, const Take& take) {
    return std::make_shared<const Waveform>(bank.audioOf(take).readAll());
}

Sound soundOfSong(Audio audio, const Timeline& timeline, const PhoneSet& phones) {
    Sound sound{audio.rate, {{}, audio.seconds()}, std::make_shared<const Waveform>(std::move(audio))};
    for (const TimedPhoneme& phoneme : timeline.phonemes) {
        const Mark start{phoneme.start};
        sound.annotation.segments.push_back({phones[phoneme.phone].symbol, start, start, start, start});
    }
    return sound;
}

Audio clipOf(const Audio& audio, double start, double end, double stretch) {
    constexpr double fadeSeconds = 0.002;  // prevents clicks, but is too short to hide a burst
    const auto samples = [&](double seconds) { return std::max<SampleIndex>(0, std::llround(seconds * audio.rate)); };
    Audio clip;
    if (stretch == 1) {
        clip = audio.excerpt(samples(start), samples(end - start));
    } else {
        constexpr double margin = 0.25;  // seconds, so that a short phoneme is analysed in its surroundings
        const Audio wide = audio.excerpt(samples(start) - samples(margin), samples(end - start + 2 * margin));
        clip = transform(std::make_shared<const VoiceAnalysis>(analyseVoice(wide)), {.stretch = stretch},
                         *makeEngine(engineNames().front()))
                   .excerpt(samples(stretch * margin), samples(stretch * (end - start)));
        preventClipping(clip);
    }
    const SampleIndex fade = std::min(samples(fadeSeconds), clip.length() / 2);
    for (SampleIndex n = 0; n < fade; ++n) {
        const float gain = static_cast<float>(n) / static_cast<float>(fade);
        clip.samples[n] *= gain;
        clip.samples[clip.length() - 1 - n] *= gain;
    }
    return clip;
}

Audio clipOfTake(const Bank& bank, const Take& take, double start, double end) {
    const auto sampleAt = [&](double time) {
        return std::clamp<SampleIndex>(std::llround(time * take.rate), 0, take.length);
    };
    const Audio audio = bank.audioOf(take).read(sampleAt(start), sampleAt(end) - sampleAt(start));
    return clipOf(audio, 0, audio.seconds());
}

Spectrogram spectrogramOfTake(const Bank& bank, const Take& take, double start, double end, int columns) {
    constexpr double windowSeconds = 0.008;  // As in the annotator's close view, this shows formants and bursts.
    const double first = std::max(0.0, start - windowSeconds);
    return spectrogram(clipOfTake(bank, take, first, end + windowSeconds), start - first, end - first, columns,
                       {windowSeconds});
}

Spectrogram envelopePicture(const Sound& sound, double start, double end, int columns, double highestHz) {
    constexpr int framesAtOnce = 4000;
    Fft fft(powerOfTwoAtLeast(sound.rate / 25.0));  // bins of at most 25 Hz
    Spectrogram picture{static_cast<double>(sound.rate) / fft.size()};
    const int bins = std::min(fft.size() / 2, static_cast<int>(highestHz / picture.hzPerBin)) + 1;
    const auto frameAt = [&](double time) { return std::clamp(nearestFrame(time), 0, sound.tracks->size() - 1); };
    FrameRange held;
    EnvelopeTrack cepstra;
    for (int column = 0; column < columns; ++column) {
        const int frame = frameAt(std::lerp(start, end, (column + 0.5) / columns));
        if (frame >= held.end) {
            held = {frame, std::min(frame + framesAtOnce, frameAt(end) + 1)};
            cepstra = sound.envelope(held);
        }
        logSpectrumOf(cepstra[frame - held.first], fft);
        std::ranges::transform(fft.spectrum().first(bins), picture.levelsDb.addRow(bins).begin(),
                               [](Complex bin) { return decibelsPerNeper * bin.real(); });
    }
    return picture;
}

}  // namespace vocalise
