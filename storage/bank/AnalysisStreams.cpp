#include "storage/bank/AnalysisStreams.h"

#include "analysis/voice/Analyser.h"
#include "storage/bank/Microphones.h"
#include "storage/bank/ModelStreams.h"
#include "storage/bank/StoredNumbers.h"
#include "storage/formats/Text.h"

#include <charconv>

namespace vocalise {

namespace {

constexpr int noiseFramesPerMatrix = 40;  // 200 ms, so that a unit reads little more than it needs

std::vector<std::string> withCepstrum(std::vector<std::string> columns, const std::vector<std::string>& after = {}) {
    for (int n = 1; n <= melCepstrumSize; ++n) {
        columns.push_back("Mel" + std::to_string(n));
    }
    columns.insert(columns.end(), after.begin(), after.end());
    return columns;
}

const StreamType pitchType{"1FQ0", {"Frequency", "Confidence"}};
const StreamType vufType{"1VUF", {"CuttingFrequency"}, StreamEncoding::Int16};
const StreamType rdType{"XGRD", {"Rd", "Confidence"}, StreamEncoding::Int16};
const StreamType loudnessType{"XLOU", {"Loudness"}};
const StreamType envelopeType{"XCEP", {"Coefficient"}, StreamEncoding::Int16};
const StreamType closureType{"XGCI", {"Offset"}};
const StreamType noiseType{"XNOI", {"Amplitude"}, StreamEncoding::Int16};
const StreamType timbreType{"XMEL", withCepstrum({"Level", "MidLevel", "HighLevel"}), StreamEncoding::Int16};
const StreamType clippingType{"XCLP", {"FlatTops", "Offset"}};
const StreamType soundType{"XSEG", withCepstrum({"Frequency", "Voicing", "Loudness"}, {"Periodicity"})};

const std::array voiceTypes{&pitchType, &vufType, &rdType, &loudnessType, &envelopeType, &closureType, &noiseType};

std::string audioInput(const Take& take) {
    return take.audioFile + " channel " + std::to_string(take.channel);
}

Provenance timbreProvenance(const Take& take) {
    return {"timbre/" + std::to_string(timbreVersion), "", audioInput(take)};
}

Provenance clippingProvenance(const Take& take) {
    return {"clipping/" + std::to_string(clippingVersion), "", audioInput(take)};
}

Provenance soundProvenance(const Take& take, std::int64_t revision) {
    return {"segments/" + std::to_string(segmentSoundVersion), "",
            "annotation " + std::to_string(revision) + ", " + analysisStamp(take)};
}

StreamFrames framesOf(const VoiceAnalysis& block, std::initializer_list<const std::vector<float>*> columns) {
    StreamFrames frames;
    for (int frame = 0; frame < block.size(); ++frame) {
        std::ranges::transform(columns, frames.add(frameTime(block.firstFrame + frame), columns.size()).begin(),
                               [frame](const std::vector<float>* column) { return (*column)[frame]; });
    }
    return frames;
}

StreamFrames envelopeFrames(const VoiceAnalysis& block) {
    StreamFrames frames{{}, block.envelope};
    for (int frame = 0; frame < block.size(); ++frame) {
        frames.times.push_back(frameTime(block.firstFrame + frame));
    }
    return frames;
}

/// Closures and noise are both stored as one matrix for each stretch of frames, tagged with its start.
std::pair<StreamFrames, StreamFrames> closureAndNoiseFrames(const VoiceAnalysis& block) {
    StreamFrames closures;
    StreamFrames noise;
    for (int first = 0; first < block.size(); first += noiseFramesPerMatrix) {
        const VoiceAnalysis part = block.excerpt({first, std::min(block.size(), first + noiseFramesPerMatrix)});
        std::ranges::transform(part.closures, closures.add(part.startTime(), part.closures.size()).begin(),
                               [](double offset) { return static_cast<float>(offset); });
        std::ranges::copy(part.noise.samples, noise.add(part.startTime(), part.noise.samples.size()).begin());
    }
    return {std::move(closures), std::move(noise)};
}

InputError notAnalysed(const Bank& bank, const Take& take) {
    return fileError(bank.folder(), "take " + inQuotes(take.name) + " has not been analysed; build the bank");
}

/// Reads the frames of a stream on the frame grid, and checks them against what the take should have.
StreamFrames readGrid(const Bank& bank, const Take& take, const StreamType& type, FrameRange range) {
    StreamFrames frames =
        readStream(bank, take.id, type.signature, {frameTime(range.first - 0.5), frameTime(range.end - 0.5)});
    bool whole = frames.size() == range.size();
    for (int frame = 0; frame < frames.size(); ++frame) {
        whole = whole && frames.matrices[frame].size() >= type.columns.size();
    }
    if (!whole) {
        throw notAnalysed(bank, take);
    }
    return frames;
}

std::vector<float> column(const StreamFrames& frames, int index) {
    std::vector<float> values(frames.size());
    for (int frame = 0; frame < frames.size(); ++frame) {
        values[frame] = frames.matrices[frame][index];
    }
    return values;
}

FrameRange allFrames(const Take& take) {
    return {0, frameCount(take.length, take.rate)};
}

/// Returns the start times of the stretches that can reach into a range of frames.
TimeRange stretchesOver(FrameRange range) {
    return {frameTime(range.first - noiseFramesPerMatrix), frameTime(range.end)};
}

VoiceAnalysis readTracks(const Bank& bank, const Take& take, FrameRange range) {
    const StreamFrames rd = readGrid(bank, take, rdType, range);
    VoiceAnalysis analysis{range.first,
                           readPitch(bank, take, range),
                           column(readGrid(bank, take, vufType, range), 0),
                           column(rd, 0),
                           column(rd, 1),
                           column(readGrid(bank, take, loudnessType, range), 0)};
    const StreamFrames closures = readStream(bank, take.id, closureType.signature, stretchesOver(range));
    for (int stretch = 0; stretch < closures.size(); ++stretch) {
        for (const float offset : closures.matrices[stretch]) {
            if (const double time = closures.times[stretch] + offset - analysis.startTime();
                time >= 0 && time < frameTime(range.size())) {
                analysis.closures.push_back(time);
            }
        }
    }
    analysis.noise.rate = take.rate;
    return analysis;
}

struct StreamExtent {
    int frames = 0;
    SampleIndex values = 0;
};

/// Counts a stream's frames and values. Returns nothing if a value is not finite.
std::optional<StreamExtent> extentOf(const Bank& bank, const Take& take, const StreamType& type) {
    constexpr int secondsAtOnce = 30;
    StreamExtent extent;
    for (int start = 0; start <= take.seconds(); start += secondsAtOnce) {
        const StreamFrames frames =
            readStream(bank, take.id, type.signature, {1.0 * start, 1.0 * start + secondsAtOnce});
        for (int frame = 0; frame < frames.size(); ++frame) {
            if (!std::ranges::all_of(frames.matrices[frame], [](float value) { return std::isfinite(value); })) {
                return std::nullopt;
            }
            ++extent.frames;
            extent.values += std::ssize(frames.matrices[frame]);
        }
    }
    return extent;
}

}  // namespace

TakeAnalysisWriter::TakeAnalysisWriter(Bank& bank, const Take& take) : _bank(bank), _take(take) {
    Transaction transaction(bank.database());
    for (const StreamType* type : voiceTypes) {
        _streams.emplace_back(bank, take.id, *type, analysisProvenance(take));
    }
    transaction.commit();
}

void TakeAnalysisWriter::add(const VoiceAnalysis& block) {
    auto [closures, noise] = closureAndNoiseFrames(block);
    const std::array<StreamFrames, voiceTypes.size()> frames{
        framesOf(block, {&block.pitch.f0, &block.pitch.confidence}),
        framesOf(block, {&block.vuf}),
        framesOf(block, {&block.rd, &block.rdConfidence}),
        framesOf(block, {&block.loudness}),
        envelopeFrames(block),
        std::move(closures),
        std::move(noise)};
    Transaction transaction(_bank.database());
    for (std::size_t index = 0; index < frames.size(); ++index) {
        _streams[index].append(frames[index]);
    }
    transaction.commit();
}

void TakeAnalysisWriter::finish(const TimbreTrack& timbre, const Clipping& clipping) {
    StreamFrames clips;
    std::ranges::copy(std::array{static_cast<float>(clipping.flatTops), clipping.offset.value_or(0)},
                      clips.add(clipping.time, 2).begin());
    StreamFrames frames;
    for (const TimbreFrame& own : timbre) {
        const std::span<float> row = frames.add(frameTime(frames.size()), timbreType.columns.size());
        std::ranges::copy(own.cepstrum,
                          std::ranges::copy(std::array{own.levelDb, own.midDb, own.highDb}, row.begin()).out);
    }
    Transaction transaction(_bank.database());
    for (StreamWriter& stream : _streams) {
        stream.finish();
    }
    writeStream(_bank, _take.id, timbreType, timbreProvenance(_take), frames);
    writeStream(_bank, _take.id, clippingType, clippingProvenance(_take), clips);
    transaction.commit();
}

Provenance analysisProvenance(const Take& take) {
    return {"voice/" + std::to_string(voiceAnalysisVersion), "envelope=true",
            audioInput(take) + (take.correctionDigest.empty() ? "" : " f0 " + take.correctionDigest)};
}

std::string analysisStamp(const Take& take) {
    const Provenance voice = analysisProvenance(take);
    return voice.algorithm + ", " + timbreProvenance(take).algorithm + ", " + voice.inputs;
}

std::string storedAnalysisStamp(const Bank& bank, const Take& take) {
    const std::optional<Provenance> stored = provenanceOf(bank, take.id, pitchType.signature);
    return stored ? stored->algorithm + ", " + stored->inputs : "";
}

bool isAnalysed(const Bank& bank, const Take& take) {
    return provenanceOf(bank, take.id, pitchType.signature).has_value();
}

bool isAnalysisFresh(const Bank& bank, const Take& take) {
    const auto isFresh = [&](const StreamType* type) {
        return provenanceOf(bank, take.id, type->signature) == analysisProvenance(take);
    };
    return std::ranges::all_of(voiceTypes, isFresh) &&
           provenanceOf(bank, take.id, timbreType.signature) == timbreProvenance(take) &&
           provenanceOf(bank, take.id, clippingType.signature) == clippingProvenance(take);
}

int analysedChannel(const Bank& bank, const Take& take) {
    const std::optional<Provenance> stored = provenanceOf(bank, take.id, timbreType.signature);
    int channel = take.channel;
    if (const std::size_t space = stored ? stored->inputs.rfind(' ') : std::string::npos;
        stored && space != std::string::npos) {
        std::from_chars(stored->inputs.data() + space + 1, stored->inputs.data() + stored->inputs.size(), channel);
    }
    return channel;
}

std::vector<std::string> derivedSignatures() {
    std::vector<std::string> signatures = modelSignatures();
    signatures.insert(signatures.end(),
                      {timbreType.signature, clippingType.signature, soundType.signature, microphoneLevelsSignature});
    std::ranges::transform(voiceTypes, std::back_inserter(signatures), &StreamType::signature);
    return signatures;
}

bool isAnalysisWhole(const Bank& bank, const Take& take) {
    const auto coversTake = [&](const StreamType* type) {
        const std::optional<StreamExtent> extent = extentOf(bank, take, *type);
        return extent && extent->frames == allFrames(take).size() &&
               extent->values >= extent->frames * std::ssize(type->columns);
    };
    try {
        const std::optional<StreamExtent> noise = extentOf(bank, take, noiseType);
        const std::optional<StreamExtent> closures = extentOf(bank, take, closureType);
        static_cast<void>(readClipping(bank, take));
        return noise && noise->values >= std::min(take.length, frameSample(allFrames(take).end, take.rate)) &&
               closures && closures->frames == noise->frames && extentOf(bank, take, soundType) &&
               std::ranges::all_of(std::array{&pitchType, &vufType, &rdType, &loudnessType, &envelopeType, &timbreType},
                                   coversTake);
    } catch (const InputError&) {
        return false;
    }
}

void removeAnalysis(Bank& bank, TakeId take) {
    Transaction transaction(bank.database());
    for (const std::string& signature : derivedSignatures()) {
        removeStream(bank, take, signature);
    }
    transaction.commit();
}

PitchTrack readPitch(const Bank& bank, const Take& take) {
    return readPitch(bank, take, allFrames(take));
}

PitchTrack readPitch(const Bank& bank, const Take& take, FrameRange range) {
    const StreamFrames frames = readGrid(bank, take, pitchType, range);
    return {column(frames, 0), column(frames, 1)};
}

TimbreTrack readTimbre(const Bank& bank, const Take& take) {
    const StreamFrames frames = readGrid(bank, take, timbreType, allFrames(take));
    TimbreTrack track(frames.size());
    for (int frame = 0; frame < frames.size(); ++frame) {
        const std::span<const float> row = frames.matrices[frame];
        track[frame] = {{}, row[0], row[1], row[2]};
        std::ranges::copy(row.last(melCepstrumSize), track[frame].cepstrum.begin());
    }
    return track;
}

Clipping readClipping(const Bank& bank, const Take& take) {
    const StreamFrames frames = readStream(bank, take.id, clippingType.signature);
    if (frames.size() != 1 || frames.matrices[0].empty()) {
        throw notAnalysed(bank, take);
    }
    const std::span<const float> row = frames.matrices[0];
    return {frames.times.front(), wholeNumberOf(row[0]), row.size() > 1 ? std::optional(row[1]) : std::nullopt};
}

VoiceAnalysis readTracks(const Bank& bank, const Take& take) {
    return readTracks(bank, take, allFrames(take));
}

EnvelopeTrack readEnvelope(const Bank& bank, const Take& take, FrameRange range) {
    return readGrid(bank, take, envelopeType, range).matrices;
}

VoiceAnalysis readAnalysis(const Bank& bank, const Take& take, FrameRange range) {
    const int frames = allFrames(take).end;
    range.first = std::clamp(range.first, 0, frames - 1);
    range.end = std::clamp(range.end, range.first + 1, frames);
    VoiceAnalysis analysis = readTracks(bank, take, range);
    analysis.envelope = readEnvelope(bank, take, range);

    const StreamFrames stretches = readStream(bank, take.id, noiseType.signature, stretchesOver(range));
    Audio noise{take.rate};
    for (int stretch = 0; stretch < stretches.size(); ++stretch) {
        noise.samples.insert(noise.samples.end(), stretches.matrices[stretch].begin(),
                             stretches.matrices[stretch].end());
    }
    const SampleIndex origin = stretches.size() > 0 ? frameSample(nearestFrame(stretches.times.front()), take.rate) : 0;
    const SampleIndex first = frameSample(range.first, take.rate);
    analysis.noise = noise.excerpt(first - origin, std::min(take.length, frameSample(range.end, take.rate)) - first);
    return analysis;
}

void writeSegmentSounds(Bank& bank, const Take& take, std::int64_t revision, const Annotation& annotation,
                        std::span<const SegmentSound> sounds) {
    StreamFrames frames;
    for (const SegmentSound& sound : sounds) {
        const std::span<float> row =
            frames.add(annotation.segments[frames.size()].start.time, soundType.columns.size());
        std::ranges::copy(sound.timbre,
                          std::ranges::copy(std::array{sound.f0, sound.voicing, sound.loudness}, row.begin()).out);
        row.back() = sound.periodicity;
    }
    writeStream(bank, take.id, soundType, soundProvenance(take, revision), frames);
}

std::optional<std::vector<SegmentSound>> readSegmentSounds(const Bank& bank, const Take& take, std::int64_t revision) {
    if (provenanceOf(bank, take.id, soundType.signature) != soundProvenance(take, revision)) {
        return std::nullopt;
    }
    const StreamFrames frames = readStream(bank, take.id, soundType.signature);
    std::vector<SegmentSound> sounds;
    for (int frame = 0; frame < frames.size(); ++frame) {
        const std::span<const float> row = frames.matrices[frame];
        if (row.size() != soundType.columns.size()) {
            return std::nullopt;
        }
        sounds.push_back({row[0], row[1], row[2], {}, row.back()});
        std::ranges::copy(row.subspan(3, melCepstrumSize), sounds.back().timbre.begin());
    }
    return sounds;
}

}  // namespace vocalise
