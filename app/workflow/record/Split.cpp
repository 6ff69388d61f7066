#include "app/workflow/record/Split.h"

#include "analysis/alignment/ScriptMatch.h"
#include "analysis/voice/Analyser.h"
#include "app/workflow/common/Channels.h"
#include "app/workflow/common/MicrophoneNames.h"
#include "app/workflow/common/Threads.h"
#include "recording/monitor/VoiceGate.h"
#include "storage/bank/AudioStore.h"
#include "storage/formats/Text.h"

#include <QTemporaryDir>

#include <numeric>

namespace vocalise {

namespace {

using Stretch = SplitReport::Stretch;

std::vector<Reading> readingsOf(AudioSource& source, const Progress& progress) {
    Monitor monitor(source.rate());
    std::vector<Reading> readings;
    for (SampleIndex first = 0; first < source.length(); first += source.rate()) {
        monitor.feed(source.read(first, std::min<SampleIndex>(source.rate(), source.length() - first)).samples,
                     readings);
        progress.report(Stage::Splitting, static_cast<double>(first) / static_cast<double>(source.length()));
    }
    return readings;
}

/// Returns the stretches of singing, each with up to half a second of the pauses around it.
std::vector<Stretch> stretchesOf(std::span<const Reading> readings, double shortestPause) {
    constexpr double margin = 0.5;
    std::vector<float> levels;
    std::ranges::transform(readings, std::back_inserter(levels), &Reading::levelDb);
    VoiceGate gate(shortestPause, quantile(levels, 0.05));
    std::vector<Stretch> sung;
    for (const Reading& reading : readings) {
        const bool wasOpen = gate.isOpen();
        gate.hear(reading);
        if (gate.isOpen()) {
            (wasOpen ? sung.back() : sung.emplace_back()) = Stretch{gate.start(), gate.end()};
        }
    }
    std::vector<Stretch> stretches;
    for (std::size_t index = 0; index < sung.size(); ++index) {
        const Stretch& own = sung[index];
        stretches.push_back(
            {std::max(own.start - margin, index > 0 ? std::midpoint(sung[index - 1].end, own.start) : 0),
             std::min(own.end + margin,
                      index + 1 < sung.size() ? std::midpoint(own.end, sung[index + 1].start) : readings.back().time)});
    }
    return stretches;
}

Audio audioOf(const Stretch& stretch, AudioSource& source) {
    const SampleIndex first = std::llround(stretch.start * source.rate());
    return source.read(first,
                       std::min<SampleIndex>(source.length(), std::llround(stretch.end * source.rate())) - first);
}

std::vector<ScriptLine> linesToMatch(const Bank& bank, const SplitOptions& options) {
    std::vector<ScriptLine> lines = readScript(bank);
    std::erase_if(lines,
                  [&](const ScriptLine& line) { return !options.layer.empty() && line.layer.name != options.layer; });
    if (lines.empty()) {
        throw fileError(bank.folder(), "has no script" +
                                           (options.layer.empty() ? "" : " for the layer " + inQuotes(options.layer)) +
                                           " to split the recording by");
    }
    const auto first = std::ranges::find_if(lines, [&](const ScriptLine& line) {
        return options.from.empty() ? !line.skipped && !bank.chosenTakeNamed(line.name) : line.name == options.from;
    });
    if (first == lines.end()) {
        throw fileError(bank.folder(), options.from.empty()
                                           ? "has a take of every line; name the line that the recording starts with"
                                           : "has no line named " + inQuotes(options.from) + " in its script");
    }
    lines.erase(lines.begin(), first);
    lines.erase(std::remove_if(lines.begin() + 1, lines.end(), std::mem_fn(&ScriptLine::skipped)), lines.end());
    return lines;
}

/// Writes a stretch of one or more channels to a temporary file, in the form that the bank would keep.
class TemporaryAudioFile {
public:
    TemporaryAudioFile(const Stretch& stretch, std::span<AudioFile> channels) {
        constexpr std::size_t mostInFlac = 8;
        _file = toPath(_folder.filePath(channels.size() <= mostInFlac ? "take.flac" : "take.wav").toStdString());
        std::vector<float> frames;
        for (std::size_t channel = 0; channel < channels.size(); ++channel) {
            const std::vector<float> samples = audioOf(stretch, channels[channel]).samples;
            frames.resize(samples.size() * channels.size());
            for (std::size_t index = 0; index < samples.size(); ++index) {
                frames[index * channels.size() + channel] = samples[index];
            }
        }
        AudioWriter writer(_file, channels.front().rate(), AudioWriter::Depth::Integer24,
                           static_cast<int>(channels.size()));
        writer.write(frames);
        writer.commit();
    }

    [[nodiscard]] const Path& file() const { return _file; }

private:
    QTemporaryDir _folder;
    Path _file;
};

/// Holds every channel of the long recording.
struct LongRecording {
    std::vector<AudioFile> channels;
    int voice = 0;
    std::vector<std::string> microphones;
};

LongRecording openLongRecording(const SplitOptions& options, std::vector<std::string>& warnings) {
    const AudioFile voice = openVoice(options.audio, options.channel);
    warnings = voice.warnings();
    LongRecording recording{
        {}, voice.channel(), microphonesOfFile(options.audio, voice.channels(), options.microphones, warnings)};
    for (int channel = 0; channel < voice.channels(); ++channel) {
        recording.channels.emplace_back(options.audio, channel);
    }
    return recording;
}

/// Returns the take that a stretch has become before, if any. Earlier versions kept only the voice's channel.
const Take* takeOf(const Stretch& stretch, LongRecording& recording, SampleIndex length, std::span<const Take> takes) {
    if (std::ranges::count(takes, length, &Take::length) == 0) {
        return nullptr;
    }
    const std::span<AudioFile> all = recording.channels;
    for (const std::span<AudioFile> channels : {all, all.subspan(recording.voice, 1)}) {
        const auto found =
            std::ranges::find(takes, storedAudioName(TemporaryAudioFile(stretch, channels).file()), &Take::audioFile);
        if (found != takes.end()) {
            return &*found;
        }
    }
    return nullptr;
}

int addTakes(Bank& bank, LongRecording& recording, bool isChannelGiven, std::span<const Stretch> stretches,
             std::span<const ScriptLine> lines, const Progress& progress) {
    const std::vector<Take> known = bank.takes();
    AudioIntake intake(bank);
    std::vector<Take> takes;
    for (const Stretch& stretch : stretches) {
        progress.report(Stage::Importing,
                        static_cast<double>(&stretch - stretches.data()) / static_cast<double>(stretches.size()));
        if (const auto line = std::ranges::find(lines, stretch.name, &ScriptLine::name); line != lines.end()) {
            const TemporaryAudioFile cut(stretch, recording.channels);
            const AudioFile audio(cut.file());
            Take take{0,
                      line->name,
                      line->prompt,
                      line->layer,
                      true,
                      storedAudioName(cut.file()),
                      recording.voice,
                      audio.rate(),
                      audio.length(),
                      {},
                      recording.microphones};
            take.channel = isChannelGiven ? take.channel : channelForNewTake(bank, take);
            if (std::ranges::count(known, take.audioFile, &Take::audioFile) == 0) {
                intake.add(cut.file(), take.audioFile);
                takes.push_back(take);
            }
        }
    }
    Transaction transaction(bank.database());
    for (const Take& take : takes) {
        bank.addTake(take);
    }
    intake.seal(bank);
    transaction.commit();
    intake.keep();
    return static_cast<int>(takes.size());
}

void warnOfLeftovers(std::span<const ScriptLine> lines, const Path& audio, SplitReport& report) {
    std::set<std::string> found;
    for (const Stretch& stretch : report.stretches) {
        found.insert(stretch.name);
        if (stretch.name.empty()) {
            report.warnings.push_back(toText(audio) + ": " + formatNumber(stretch.start, 1) + " to " +
                                      formatNumber(stretch.end, 1) +
                                      " s holds no prompt of the script, and is left out");
        }
    }
    found.erase("");
    for (const ScriptLine& line : lines) {
        if (found.erase(line.name) == 0 && !found.empty()) {
            report.warnings.push_back("the line " + inQuotes(line.name) + " was not found in the recording");
        }
    }
}

}  // namespace

SplitReport splitRecording(Bank& bank, const SplitOptions& options, const Progress& progress) {
    // A stretch of more seconds than this is taken for several takes whose pauses were missed. It is an estimate.
    constexpr double longestTake = 120;
    const std::vector<ScriptLine> lines = linesToMatch(bank, options);
    SplitReport report;
    LongRecording recording = openLongRecording(options, report.warnings);
    AudioFile& file = recording.channels[recording.voice];
    report.stretches = stretchesOf(readingsOf(file, progress.part(0, 0.1)), options.pauseSeconds);
    if (report.stretches.empty()) {
        throw fileError(options.audio, "holds no singing that stands out of its noise");
    }
    const std::vector<Take> known = bank.takes();
    std::vector<Observations> heard;
    for (const Stretch& stretch : report.stretches) {
        if (stretch.end - stretch.start > longestTake) {
            throw fileError(options.audio, "has no pause for over two minutes from " + formatNumber(stretch.start, 1) +
                                               " s; allow shorter pauses");
        }
        const Audio audio = audioOf(stretch, file);
        if (const Take* const take =
                options.from.empty() ? takeOf(stretch, recording, audio.length(), known) : nullptr) {
            throw fileError(options.audio, "has been split before, and gave the take " + inQuotes(take->name) +
                                               "; to split it again, name the line that it starts with");
        }
        MemorySource source(audio);
        heard.emplace_back(measureTimbre(source), trackPitch(audio));
        progress.part(0.1, 0.3).report(Stage::Analysing, static_cast<double>(heard.size()) /
                                                             static_cast<double>(report.stretches.size()));
    }
    std::vector<std::vector<std::string>> prompts;
    std::ranges::transform(lines, std::back_inserter(prompts),
                           [](const ScriptLine& line) { return line.prompt.phonemes; });
    const auto matches = matchScript(AcousticModel(bank.phones()), heard, prompts, onThreads(0),
                                     [&](double done) { progress.part(0.3, 0.9).report(Stage::Aligning, done); });
    for (std::size_t index = 0; index < matches.size(); ++index) {
        if (matches[index]) {
            report.stretches[index].name = lines[*matches[index]].name;
            report.stretches[index].text = lines[*matches[index]].prompt.text;
        }
    }
    warnOfLeftovers(lines, options.audio, report);
    report.added = options.dryRun ? 0
                                  : addTakes(bank, recording, options.channel.has_value(), report.stretches, lines,
                                             progress.part(0.9, 1));
    return report;
}

}  // namespace vocalise
