#include "storage/formats/AnalysisWriter.h"

#include "storage/formats/AudioFile.h"
#include "storage/formats/ModelColumns.h"
#include "storage/formats/Text.h"

namespace vocalise {

namespace {

constexpr std::size_t formantColumns = 5;

class TextWriter final : public AnalysisWriter {
public:
    using Rows = std::function<std::string(const VoiceAnalysis&)>;

    TextWriter(const Path& path, std::string_view header, Rows rows) : _file(path), _rows(std::move(rows)) {
        _file.write(header);
    }

    void add(const VoiceAnalysis& block) override { _file.write(_rows(block)); }
    void commit() override { _file.commit(); }

private:
    OutputFile _file;
    Rows _rows;
};

class NoiseFileWriter final : public AnalysisWriter {
public:
    NoiseFileWriter(const Path& path, int rate) : _writer(path, rate, AudioWriter::Depth::Float) {}

    void add(const VoiceAnalysis& block) override { _writer.write(block.noise.samples); }
    void commit() override { _writer.commit(); }

private:
    AudioWriter _writer;
};

std::string trackRows(const VoiceAnalysis& block, const VoiceModels& models) {
    std::string text;
    for (int frame = 0; frame < block.size(); ++frame) {
        text += formatNumber(frameTime(block.firstFrame + frame), 3) + ',' + formatNumber(block.pitch.f0[frame], 4) +
                ',' + formatNumber(block.pitch.confidence[frame], 3) + ',' + formatNumber(block.vuf[frame], 1) + ',' +
                formatNumber(block.rd[frame], 3) + ',' + formatNumber(block.loudness[frame], 3) +
                modelCells(models, block.firstFrame + frame) + '\n';
    }
    return text;
}

std::string formantRows(const VoiceAnalysis& block) {
    std::string text;
    for (int frame = 0; frame < block.formants.size(); ++frame) {
        text += formatNumber(frameTime(block.firstFrame + frame), 3);
        for (std::size_t index = 0; index < formantColumns; ++index) {
            const Formant formant = index < block.formants[frame].size() ? block.formants[frame][index] : Formant{};
            text += ',' + formatNumber(formant.frequency, 1) + ',' + formatNumber(formant.bandwidth, 1);
        }
        text += '\n';
    }
    return text;
}

std::string closureRows(const VoiceAnalysis& block) {
    std::string text;
    for (const double time : block.closures) {
        text += formatNumber(block.startTime() + time, 6) + '\n';
    }
    return text;
}

}  // namespace

std::unique_ptr<AnalysisWriter> trackCsvWriter(const Path& path) {
    return trackCsvWriterWith(path, {});
}

std::unique_ptr<AnalysisWriter> trackCsvWriterWith(const Path& path, VoiceModels models) {
    const std::string header = "time,f0,confidence,vuf,rd,loudness" + modelColumnNames(models) + '\n';
    return std::make_unique<TextWriter>(
        path, header, [own = std::move(models)](const VoiceAnalysis& block) { return trackRows(block, own); });
}

std::unique_ptr<AnalysisWriter> formantCsvWriter(const Path& path) {
    return std::make_unique<TextWriter>(path, "time,f1,b1,f2,b2,f3,b3,f4,b4,f5,b5\n", formantRows);
}

std::unique_ptr<AnalysisWriter> closureListWriter(const Path& path) {
    return std::make_unique<TextWriter>(path, "", closureRows);
}

std::unique_ptr<AnalysisWriter> noiseWriter(const Path& path, int rate) {
    return std::make_unique<NoiseFileWriter>(path, rate);
}

}  // namespace vocalise
