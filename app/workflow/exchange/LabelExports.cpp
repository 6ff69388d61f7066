#include "app/workflow/exchange/LabelExports.h"

#include "analysis/phonetics/WordMatch.h"
#include "app/workflow/exchange/VoiceExports.h"
#include "storage/bank/AnalysisStreams.h"
#include "storage/bank/Authors.h"
#include "storage/bank/LabelHistory.h"
#include "storage/bank/Remarks.h"
#include "storage/formats/AnalysisWriter.h"
#include "storage/formats/ExportedMarks.h"
#include "storage/formats/MarkTable.h"
#include "storage/formats/SdifMarkers.h"
#include "storage/formats/Table.h"
#include "storage/formats/Text.h"

#include "app/workflow/analyse/Models.h"
#include "storage/bank/ModelStreams.h"
#include <set>

namespace vocalise {

namespace {

std::vector<Label> stableLabels(const Annotation& annotation) {
    std::vector<Label> labels;
    for (const Segment& segment : annotation.segments) {
        if (segment.stableEnd.time > segment.stableStart.time) {
            labels.push_back({segment.stableStart.time, segment.stableEnd.time, segment.phoneme});
        }
    }
    return labels;
}

/// Returns a label from each cut to the next. Imported labels that were never built give none, since their cuts lie on
/// their starts.
std::vector<Label> diphoneLabels(const Annotation& annotation) {
    const std::size_t count = stableLabels(annotation).empty() ? 0 : annotation.segments.size();
    std::vector<Label> labels;
    for (std::size_t index = 1; index < count; ++index) {
        const Segment& before = annotation.segments[index - 1];
        const Segment& own = annotation.segments[index];
        labels.push_back({before.cut.time, own.cut.time, before.phoneme + '-' + own.phoneme});
    }
    return labels;
}

ExportedMarks recordOf(const Bank& bank, const ExportedTake& own) {
    const PhoneSet& phones = bank.phones();
    const Prompt& prompt = own.take.prompt;
    ExportedMarks record{own.annotation, readAuthors(bank, own.take.id)};
    const std::vector<std::string> sounds = phones.sounded(own.annotation.phonemes());
    record.annotation.phonemesEdited = own.annotation.phonemesEdited ||
                                       (own.annotation.hasPersonsMarks() && sounds != phones.sounded(prompt.phonemes) &&
                                        !followsWords(sounds, prompt.words, phones));
    return record;
}

/// Adds the list of records for labels that have no room for their own.
void addRecordList(const Exporting& exporting, std::string_view extension) {
    std::string list;
    for (const ExportedTake& own : exporting.takes) {
        list += exportedMarksLine(extension == ".csv" ? own.take.name : own.fileName, recordOf(exporting.bank, own));
    }
    exporting.folder.addReplacing(exportedMarksListName(extension), list);
}

void writeAnalysis(const Bank& bank, const Take& take, AnalysisWriter& writer) {
    constexpr int framesAtOnce = 16 * framesPerSecond;
    for (int first = 0; first < frameCount(take.length, take.rate); first += framesAtOnce) {
        writer.add(readAnalysis(bank, take, {first, first + framesAtOnce}));
    }
    writer.commit();
}

std::vector<SdifFrame> markFrames(const Bank& bank, const ExportedTake& own) {
    constexpr std::uint32_t otherStream = 19;
    std::vector<Label> cuts;
    for (const Segment& segment : own.annotation.segments) {
        cuts.push_back({segment.cut.time, segment.cut.time, segment.phoneme});
    }
    std::vector<SdifFrame> frames = markerFrames(own.annotation.phonemeLabels(), phonemeStream);
    std::ranges::move(markerFrames(stableLabels(own.annotation), stableStream), std::back_inserter(frames));
    std::ranges::move(markerFrames(cuts, cutStream), std::back_inserter(frames));
    std::ranges::move(markerFrames(readOtherMarkers(bank, own.take.id), otherStream), std::back_inserter(frames));
    const Label record{0, 0, exportedMarksText(recordOf(bank, own))};
    std::ranges::move(markerFrames({&record, 1}, recordStream), std::back_inserter(frames));
    return frames;
}

/// Adds the streams that have no standard form as they are stored, and returns the declarations of their types.
std::string addOtherStreams(const Bank& bank, TakeId take, std::vector<SdifFrame>& frames) {
    static const std::set<std::string> inAnalysis{"1FQ0", "1VUF", "XGRD", "XLOU", "XCEP", "XGCI", "XNOI"};
    std::uint32_t stream = 32;
    std::string types;
    for (const StreamType& type : streamTypesOf(bank, take)) {
        const std::string& name = type.signature;
        if (!inAnalysis.contains(name) && !isLabelHistory(name) && std::ranges::count(modelSignatures(), name) == 0) {
            addAsSdif(type, readStream(bank, take, name), stream++, frames, types);
        }
    }
    return types;
}

/// Returns the wanted voice models of a take. It opens its own connection to store them, since the export's only reads.
VoiceModels modelsToExport(const Exporting& exporting, const ExportedTake& own) {
    if (exporting.options.models.empty()) {
        return {};
    }
    Bank bank = Bank::open(exporting.bank.folder());
    const auto index = static_cast<double>(&own - exporting.takes.data());
    const auto count = static_cast<double>(exporting.takes.size());
    return modelsOf(bank, own.take, exporting.options.models,
                    exporting.progress.part(index / count, (index + 1) / count));
}

}  // namespace

void exportHtk(const Exporting& exporting) {
    exporting.forEachTake([&](const ExportedTake& own) {
        exporting.folder.add(own.fileName + ".lab", htkText(own.annotation.phonemeLabels()));
    });
    addRecordList(exporting, ".lab");
}

void exportAudacity(const Exporting& exporting) {
    exporting.forEachTake([&](const ExportedTake& own) {
        exporting.folder.add(own.fileName + ".txt", audacityText(own.annotation.phonemeLabels()));
    });
    addRecordList(exporting, ".txt");
}

void exportTextGrids(const Exporting& exporting) {
    exporting.forEachTake([&](const ExportedTake& own) {
        const Annotation& marks = own.annotation;
        const std::string record = exportedMarksText(recordOf(exporting.bank, own));
        const std::array<IntervalTier, 5> tiers{{{"phonemes", marks.phonemeLabels()},
                                                 {std::string(stableTierName), stableLabels(marks)},
                                                 {std::string(diphoneTierName), diphoneLabels(marks)},
                                                 {"text", {{0, marks.duration, own.take.prompt.text}}},
                                                 {"as-exported", {{0, marks.duration, record}}}}};
        exporting.folder.add(own.fileName + ".TextGrid", textGridText(tiers, marks.duration));
    });
}

void exportSdif(const Exporting& exporting) {
    exporting.forEachTake([&](const ExportedTake& own) {
        std::vector<SdifFrame> frames = markFrames(exporting.bank, own);
        std::string types = addOtherStreams(exporting.bank, own.take.id, frames);
        addAsSdif(modelsToExport(exporting, own), frames, types);
        exporting.folder.add(own.fileName + ".sdif", [&](const Path& path) {
            writeAnalysis(exporting.bank, own.take, *sdifWriterWith(path, own.take.rate, std::move(frames), types));
        });
    });
}

void exportCsv(const Exporting& exporting) {
    std::map<TakeId, Remarks> remarks = readAllRemarks(exporting.bank);
    std::string takes = "name,text,phonemes,layer,pitch,dynamic,colour,seconds,done,note\n";
    std::string marks(markTableHeader);
    exporting.forEachTake([&](const ExportedTake& own) {
        const Take& take = own.take;
        takes += joinSymbols(
                     std::array<std::string, 10>{
                         textCell(take.name), textCell(take.prompt.text), textCell(joinSymbols(take.prompt.phonemes)),
                         textCell(take.layer.name), take.layer.pitch ? formatExactly(*take.layer.pitch) : "",
                         textCell(take.layer.dynamic), textCell(take.layer.colour), formatNumber(take.seconds(), 6),
                         remarks[take.id].done ? "yes" : "no", textCell(remarks[take.id].note)},
                     ",") +
                 '\n';
        marks += markTableRows(take.name, own.annotation);
        exporting.folder.add("tracks/" + own.fileName + ".csv", [&](const Path& path) {
            writeAnalysis(exporting.bank, take, *trackCsvWriterWith(path, modelsToExport(exporting, own)));
        });
    });
    // Without a byte-order mark, Excel reads UTF-8 as the local code page.
    const auto forSpreadsheets = [](const std::string& text) {
        return (std::ranges::any_of(text, [](unsigned char byte) { return byte > 127; }) ? "\xEF\xBB\xBF" : "") + text;
    };
    exporting.folder.add("takes.csv", forSpreadsheets(takes));
    exporting.folder.add("marks.csv", forSpreadsheets(marks));
    addRecordList(exporting, ".csv");
}

void exportRecordings(const Exporting& exporting) {
    exporting.forEachTake([&](const ExportedTake& own) {
        if (!own.hasRecording) {
            return;
        }
        if (own.channel) {
            addLoneChannel(exporting, own);
            return;
        }
        if (AudioFile(exporting.bank.audioPathOf(own.take)).hasUnfinishedHeader()) {
            exporting.warnings.push_back(
                "take " + inQuotes(own.take.name) +
                " is copied with its unfinished header, so other programs may read only part of it");
        }
        const Path stored = exporting.bank.audioPathOf(own.take);
        exporting.folder.add(own.fileName + toText(stored.extension()), [&](const Path& path) {
            if (std::error_code error; !std::filesystem::copy_file(stored, path, error)) {
                throw fileError(path, "cannot write: " + error.message());
            }
        });
    });
}

}  // namespace vocalise
