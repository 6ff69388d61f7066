#pragma once

#include "analysis/models/VoiceModels.h"
#include "analysis/voice/VoiceAnalysis.h"
#include "storage/formats/Sdif.h"

namespace vocalise {

/// Writes one kind of file from the consecutive blocks of an analysis. Nothing appears before commit().
/// Every function here throws InputError if the file cannot be written.
class AnalysisWriter {
public:
    virtual ~AnalysisWriter() = default;

    virtual void add(const VoiceAnalysis& block) = 0;
    virtual void commit() = 0;
};

/// `time,f0,confidence,vuf,rd,loudness`, a row for each frame.
[[nodiscard]] std::unique_ptr<AnalysisWriter> trackCsvWriter(const Path& path);

/// The same with the columns of the models that are present, which must be of the same recording.
[[nodiscard]] std::unique_ptr<AnalysisWriter> trackCsvWriterWith(const Path& path, VoiceModels models);
/// `time,f1,b1,...,f5,b5`, a row for each frame, with 0 for a formant that was not found.
[[nodiscard]] std::unique_ptr<AnalysisWriter> formantCsvWriter(const Path& path);
/// One glottal closure a line.
[[nodiscard]] std::unique_ptr<AnalysisWriter> closureListWriter(const Path& path);
/// The noise component as audio.
[[nodiscard]] std::unique_ptr<AnalysisWriter> noiseWriter(const Path& path, int rate);
/// The stream of glottal closures in an SDIF file.
inline constexpr std::uint32_t closureStream = 5;
/// Everything, in streams 0 to 7.
[[nodiscard]] std::unique_ptr<AnalysisWriter> sdifWriter(const Path& path, int rate);
/// The same with further frames, and the declarations of their types.
[[nodiscard]] std::unique_ptr<AnalysisWriter> sdifWriterWith(const Path& path, int rate, std::vector<SdifFrame> more,
                                                             const std::string& moreTypes);

}  // namespace vocalise
