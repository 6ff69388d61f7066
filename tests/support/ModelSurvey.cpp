#include "tests/support/ModelSurvey.h"

#include "analysis/dsp/Cepstrum.h"
#include "storage/formats/AudioFile.h"
#include "storage/formats/HtkLabels.h"
#include "storage/formats/Text.h"
#include "tests/support/Banks.h"
#include "tests/support/Program.h"

#include <numeric>

namespace vocalise::testing {
namespace {

struct ModelTally {
    ModelSurvey sums;
    int hits = 0;
    int onsets = 0;
    int notes = 0;
    std::vector<double> jitters;
    std::vector<double> shimmers;

    void addOnsets(const std::vector<float>& track, std::span<const Label> nuclei) {
        onsets += static_cast<int>(std::ranges::count(track, 1.0F));
        notes += static_cast<int>(nuclei.size());
        std::vector<float> left = track;
        for (const Label& own : nuclei) {
            const FrameRange near = FrameRange{0, static_cast<int>(left.size())}.around(nearestFrame(own.start), 10);
            if (const auto found = std::find(left.begin() + near.first, left.begin() + near.end, 1.0F);
                found != left.begin() + near.end) {
                *found = 0;
                ++hits;
            }
        }
    }

    void addPerturbation(const Path& path, const DescriptorTracks& tracks, std::span<const Label> vowels) {
        std::vector<Label> middles;
        for (const Label& own : vowels) {
            if (own.end - own.start >= 0.35) {
                middles.push_back({own.start + 0.08, own.end - 0.08});
            }
        }
        const std::vector<PraatsPerturbation> praats = askPraat(path, middles);
        for (std::size_t index = 0; index < middles.size(); ++index) {
            if (praats[index].jitter > 0 && praats[index].shimmer > 0) {
                jitters.push_back(meanOver(tracks[Descriptor::Jitter], middles[index]) / praats[index].jitter);
                shimmers.push_back(meanOver(tracks[Descriptor::Shimmer], middles[index]) / praats[index].shimmer);
            }
        }
    }

    void addMiddle(const Audio& audio, const VoiceAnalysis& voice, double time) {
        if (const std::optional<PulsePicture> picture = pulseAt(audio, voice.pitch, voice.closures, time)) {
            const int frame = nearestFrame(time);
            sums.pulseError += picture->pulse.error;
            ++sums.pulses;
            sums.eprWorstDb =
                std::max<double>(sums.eprWorstDb, eprErrorDb(voice.envelope[frame], audio.rate, voice.pitch.f0[frame]));
        }
    }
};

}  // namespace

std::vector<PraatsPerturbation> askPraat(const Path& audio, std::span<const Label> stretches) {
    std::string script =
        "sound = Read from file: \"" + toText(audio) + "\"\npulses = To PointProcess (periodic, cc): 70, 700\n";
    for (const Label& own : stretches) {
        const std::string limits = formatNumber(own.start, 4) + ", " + formatNumber(own.end, 4) + ", 0.0001, 0.02, 1.3";
        script.append("selectObject: pulses\nj = Get jitter (local): ").append(limits);
        script.append("\nselectObject: sound, pulses\ns = Get shimmer (local_dB): ").append(limits);
        script.append(", 1.6\nappendInfoLine: 100 * j, \" \", s\n");
    }
    const Scratch scratch;
    Program praat({"--run", toText(scratch.write("ask.praat", script))}, Program::Rights::Usual, "praat");
    if (praat.finish() != 0) {
        throw std::runtime_error("Praat did not run: " + praat.err());
    }
    std::vector<PraatsPerturbation> found;
    for (const std::string_view line : split(praat.out(), '\n')) {
        if (const std::vector<std::string_view> cells = split(line, ' '); cells.size() == 2) {
            found.push_back({parseNumber(cells[0]).value_or(0), parseNumber(cells[1]).value_or(0)});
        }
    }
    return found;
}

double meanOver(const std::vector<float>& track, const Label& stretch) {
    std::vector<float> values = slice(track, framesBetween(stretch.start, stretch.end));
    std::erase(values, 0.0F);
    return std::reduce(values.begin(), values.end(), 0.0) /
           static_cast<double>(std::max<std::size_t>(1, values.size()));
}

float eprErrorDb(std::span<const float> cepstrum, int rate, float f0) {
    const EprModel model = fitEpr(cepstrum, rate, f0);
    float worst = 0;
    for (int hz = 0; hz <= rate / 2; hz += 7) {
        const float own = decibelsPerNeper * logAmplitudeAt(cepstrum, static_cast<double>(hz) / rate);
        worst = std::max(worst, std::abs(model.dbAt(static_cast<float>(hz)) - own));
    }
    return worst;
}

ModelSurvey surveyModels(const Path& corpus, std::size_t recordings, std::size_t vowelsEach) {
    std::vector<Path> paths(std::filesystem::directory_iterator(corpus / "audio"), {});
    std::ranges::sort(paths);
    paths.resize(std::min(recordings, paths.size()));
    ModelTally tally;
    for (const Path& path : paths) {
        const Audio audio = AudioFile(path).readAll();
        const VoiceAnalysis voice = analyseVoice(audio);
        MemorySource source(audio);
        const DescriptorTracks tracks = describeVoice(source, voice.pitch);
        std::vector<Label> labels = readHtkLabels(corpus / "labels" / path.filename().replace_extension("lab"));
        std::erase_if(labels,
                      [](const Label& own) { return own.text.size() != 1 || own.text.find_first_of("aiueoN") != 0; });
        tally.addOnsets(tracks[Descriptor::Onset], labels);
        std::erase_if(labels, [](const Label& own) { return own.text == "N"; });
        tally.addPerturbation(path, tracks, labels);
        for (const Label& own : std::span(labels).first(std::min(vowelsEach, labels.size()))) {
            tally.addMiddle(audio, voice, std::midpoint(own.start, own.end));
        }
    }
    const ModelSurvey& sums = tally.sums;
    return {sums.eprWorstDb,
            sums.pulseError / sums.pulses,
            sums.pulses,
            1.0 * tally.hits / tally.onsets,
            1.0 * tally.hits / tally.notes,
            median(tally.jitters),
            median(tally.shimmers),
            static_cast<int>(tally.jitters.size())};
}

}  // namespace vocalise::testing
