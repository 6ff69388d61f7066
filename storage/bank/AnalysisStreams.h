#pragma once

#include "analysis/quality/Clipping.h"
#include "storage/bank/Streams.h"
#include "synthesis/Voice.h"

/// This file defines how each analysis is laid out as streams, and when those are stale.
namespace vocalise {

/// Stores the consecutive blocks of a take's analysis, with its timbre and clipping. All appear together at finish().
class TakeAnalysisWriter {
public:
    TakeAnalysisWriter(Bank& bank, const Take& take);

    void add(const VoiceAnalysis& block);
    void finish(const TimbreTrack& timbre, const Clipping& clipping);

private:
    Bank& _bank;
    Take _take;
    std::vector<StreamWriter> _streams;
};

/// Returns the provenance that a fresh analysis of the take would record.
[[nodiscard]] Provenance analysisProvenance(const Take& take);
/// Returns the provenance of a fresh analysis in one line, which results made from the analysis name as their input.
[[nodiscard]] std::string analysisStamp(const Take& take);
/// Returns a stamp for the analysis that is stored, which may be stale. The stamp is empty if there is none.
[[nodiscard]] std::string storedAnalysisStamp(const Bank& bank, const Take& take);
/// isAnalysed() says whether the take has any analysis, and isAnalysisFresh() whether it has an up-to-date one.
[[nodiscard]] bool isAnalysed(const Bank& bank, const Take& take);
[[nodiscard]] bool isAnalysisFresh(const Bank& bank, const Take& take);
/// Returns the channel that the stored analysis was made from. It is the take's own, unless another microphone has been
/// chosen since.
[[nodiscard]] int analysedChannel(const Bank& bank, const Take& take);

/// Returns the signatures of the streams that a build can always make again.
[[nodiscard]] std::vector<std::string> derivedSignatures();
/// Reads all of an analysed take's streams, and returns whether they cover it and hold only finite numbers.
[[nodiscard]] bool isAnalysisWhole(const Bank& bank, const Take& take);
void removeAnalysis(Bank& bank, TakeId take);

/// These functions read a take's stored analysis. Each throws InputError if the take has not been analysed.
[[nodiscard]] PitchTrack readPitch(const Bank& bank, const Take& take);
[[nodiscard]] TimbreTrack readTimbre(const Bank& bank, const Take& take);
[[nodiscard]] Clipping readClipping(const Bank& bank, const Take& take);
/// Reads the whole analysis except the envelope and the noise, which are large.
[[nodiscard]] VoiceAnalysis readTracks(const Bank& bank, const Take& take);
/// These two read a range of frames, which must lie inside the take.
[[nodiscard]] PitchTrack readPitch(const Bank& bank, const Take& take, FrameRange range);
[[nodiscard]] EnvelopeTrack readEnvelope(const Bank& bank, const Take& take, FrameRange range);
/// Reads the analysis of those frames of `range` that the take has, and always of at least one.
[[nodiscard]] VoiceAnalysis readAnalysis(const Bank& bank, const Take& take, FrameRange range);

/// The sounds of an annotation's segments are stored with its revision, and read back only for that revision.
void writeSegmentSounds(Bank& bank, const Take& take, std::int64_t revision, const Annotation& annotation,
                        std::span<const SegmentSound> sounds);
[[nodiscard]] std::optional<std::vector<SegmentSound>> readSegmentSounds(const Bank& bank, const Take& take,
                                                                         std::int64_t revision);

}  // namespace vocalise
