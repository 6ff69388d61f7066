#include "app/workflow/exchange/VoiceExports.h"

#include "analysis/dsp/Numbers.h"
#include "analysis/dsp/Offset.h"
#include "analysis/dsp/Resample.h"
#include "app/workflow/common/BankLanguage.h"
#include "storage/bank/AudioStore.h"
#include "storage/formats/Text.h"

namespace vocalise {

Audio voiceAudio(const Exporting& exporting, const Take& take, int rate) {
    Audio audio = exporting.bank.audioOf(take).readAll();
    removeDriftingOffset(audio);
    audio = audio.rate == rate ? std::move(audio) : resample(audio, rate);
    float peak = 0;
    for (const float sample : audio.samples) {
        peak = std::max(peak, std::abs(sample));
    }
    if (peak > 1) {
        std::ranges::transform(audio.samples, audio.samples.begin(), [peak](float sample) { return sample / peak; });
        exporting.warnings.push_back("take " + inQuotes(take.name) + " is turned down by " +
                                     formatNumber(powerToDb(square(peak)), 2) + " dB, so that it does not clip");
    }
    return audio;
}

void addLoneChannel(const Exporting& exporting, const ExportedTake& own) {
    exporting.folder.add(own.fileName + ".wav", [&](const Path& path) {
        AudioFile file = exporting.bank.audioOf(own.heard());
        AudioWriter writer(path, file.rate(),
                           file.holdsFloats() ? AudioWriter::Depth::Float : AudioWriter::Depth::Integer24);
        writer.write(file.readAll().samples);
        writer.commit();
        exporting.waves[own.take.id].push_back(storedAudioName(path));
    });
}

Audio withSpansSilenced(Audio audio, const LeftOutSpans& leftOut) {
    constexpr double fadeSeconds = 0.005;
    const auto sampleAt = [&](double time) {
        return std::clamp<SampleIndex>(std::llround(time * audio.rate), 0, audio.length());
    };
    for (const Label& span : leftOut.spans()) {
        for (SampleIndex n = sampleAt(span.start - fadeSeconds); n < sampleAt(span.end + fadeSeconds); ++n) {
            const double time = static_cast<double>(n) / audio.rate;
            const double outside = std::max(span.start - time, time - span.end);
            audio.samples[n] *= static_cast<float>(std::clamp(outside / fadeSeconds, 0.0, 1.0));
        }
    }
    return audio;
}

void warnOfLeftOut(const Exporting& exporting, const ExportedTake& own, const std::string& lost) {
    std::vector<std::string> places;
    for (const Label& span : own.leftOut.spans()) {
        places.push_back("from " + formatNumber(span.start, 2) + " to " + formatNumber(span.end, 2) + " s");
    }
    if (!places.empty()) {
        exporting.warnings.push_back("take " + inQuotes(own.take.name) + " does not match its prompt " +
                                     joinSymbols(places, " and ") + "; that is left out, which costs " +
                                     formatNumber(own.leftOut.seconds(), 2) + " s and " + lost);
    }
}

void addWave(const Exporting& exporting, const Take& take, const std::string& name, const Audio& audio) {
    exporting.folder.add(name, [&](const Path& path) {
        AudioWriter writer(path, audio.rate, AudioWriter::Depth::Integer16);
        writer.write(audio.samples);
        writer.commit();
        exporting.waves[take.id].push_back(storedAudioName(path));
    });
}

std::map<std::vector<std::string>, std::vector<std::string>> kanaOfSyllables(const std::string& language) {
    constexpr std::string_view unused = "ぁぃぅぇぉゃゅょゎゐゑ";  // small or obsolete
    std::map<std::vector<std::string>, std::vector<std::string>> kana;
    if (!languageOf(language).isWrittenInKana()) {
        return kana;
    }
    for (const auto& [spelling, phonemes] : languageOf(language).spelling.sounds) {
        if (unused.find(spelling) == std::string_view::npos) {
            kana[phonemes].push_back(replaced(spelling, "ゔ", "ヴ"));  // CP932 has only the katakana
            std::ranges::stable_sort(kana[phonemes], {}, &std::string::size);
        }
    }
    return kana;
}

}  // namespace vocalise
