#include "storage/bank/LabelHistory.h"

#include "storage/bank/StoredNumbers.h"
#include "storage/bank/Streams.h"
#include "storage/formats/Text.h"

#include <QCryptographicHash>

namespace vocalise {

namespace {

// A frame for each version, with a row for each phoneme. A breath has the index after the last phone's.
const std::vector<std::string> versionColumns{"Phone", "Start", "StableStart", "Cut", "StableEnd"};
const StreamType exportedType{"XOUT", versionColumns};
const StreamType importedType{"XLIN", versionColumns};
const StreamType digestType{"XSNT", {"Digest"}};
const StreamType markerType{"XMRK", {"Marker"}};

std::vector<float> versionRows(const Annotation& annotation, const PhoneSet& phones) {
    std::vector<float> values;
    for (const Segment& segment : annotation.segments) {
        values.push_back(
            static_cast<float>(phones.isBreath(segment.phoneme) ? phones.size() : phones.indexOf(segment.phoneme)));
        for (const Mark& mark : segment.marks()) {
            values.push_back(static_cast<float>(mark.time));
        }
    }
    return values;
}

std::vector<Annotation> readVersions(const Bank& bank, TakeId take, const StreamType& type) {
    const StreamFrames frames = readStream(bank, take, type.signature);
    const PhoneSet& phones = bank.phones();
    std::vector<Annotation> versions(frames.size());
    for (int version = 0; version < frames.size(); ++version) {
        for (auto row = frames.matrices[version]; row.size() >= versionColumns.size();
             row = row.subspan(versionColumns.size())) {
            const int phone = wholeNumberOf(row[0], phones.size());
            versions[version].segments.push_back({phone < phones.size() ? phones[phone].symbol : phones.breathSymbol(),
                                                  {row[1]},
                                                  {row[2]},
                                                  {row[3]},
                                                  {row[4]}});
        }
    }
    return versions;
}

void writeVersions(Bank& bank, TakeId take, const StreamType& type, std::span<const Annotation> versions) {
    StreamFrames frames;
    for (const Annotation& version : versions) {
        const std::vector<float> values = versionRows(version, bank.phones());
        std::ranges::copy(values, frames.add(frames.size(), values.size()).begin());
    }
    writeStream(bank, take, type, {"labels"}, frames);
}

std::string shortDigest(QByteArrayView bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).first(10).toHex().toStdString();
}

}  // namespace

LabelHistory readLabelHistory(const Bank& bank, TakeId take) {
    const std::vector<Annotation> imported = readVersions(bank, take, importedType);
    return {readVersions(bank, take, exportedType), imported.empty() ? Annotation{} : imported.back()};
}

void noteExportedLabels(Bank& bank, TakeId take, const Annotation& annotation) {
    constexpr std::size_t mostKept = 16;
    std::vector<Annotation> versions = readVersions(bank, take, exportedType);
    const auto rowsOfVersion = [&](const Annotation& version) { return versionRows(version, bank.phones()); };
    if (std::ranges::count(versions, rowsOfVersion(annotation), rowsOfVersion) == 0) {
        versions.push_back(annotation);
        writeVersions(bank, take, exportedType, std::span(versions).last(std::min(versions.size(), mostKept)));
    }
}

void noteImportedLabels(Bank& bank, TakeId take, const Annotation& annotation) {
    writeVersions(bank, take, importedType, {&annotation, 1});
}

void renumberBreaths(Bank& bank, int oldIndex, int newIndex) {
    std::vector<TakeId> takes;
    for (Statement rows = bank.database().query("SELECT id FROM take"); rows.next();) {
        takes.push_back(rows.integer(0));
    }
    for (const TakeId take : takes) {
        for (const StreamType& type : {exportedType, importedType}) {
            const StreamFrames old = readStream(bank, take, type.signature);
            StreamFrames frames;
            for (int version = 0; version < old.size(); ++version) {
                const std::span<float> rows = frames.add(version, old.matrices[version].size());
                std::ranges::copy(old.matrices[version], rows.begin());
                for (std::size_t first = 0; first < rows.size(); first += versionColumns.size()) {
                    rows[first] =
                        rows[first] == static_cast<float>(oldIndex) ? static_cast<float>(newIndex) : rows[first];
                }
            }
            if (frames.size() > 0) {
                writeStream(bank, take, type, {"labels"}, frames);
            }
        }
    }
}

std::vector<std::string> exportedDigests(const Bank& bank, TakeId take) {
    return splitSymbols(provenanceOf(bank, take, digestType.signature).value_or(Provenance{}).parameters);
}

void noteExportedDigests(Bank& bank, TakeId take, std::span<const std::string> digests) {
    constexpr std::size_t mostKept = 1000;  // a long take is exported as many clips
    std::vector<std::string> all = exportedDigests(bank, take);
    const std::size_t known = all.size();
    for (const std::string& digest : digests) {
        if (std::ranges::count(all, digest) == 0) {
            all.push_back(digest);
        }
    }
    if (all.size() > known) {
        writeStream(bank, take, digestType,
                    {"export", joinSymbols(std::span(all).last(std::min(all.size(), mostKept)))}, {});
    }
}

std::string digestOf(const Prompt& prompt) {
    return shortDigest(prompt.text + '\n' + joinSymbols(prompt.phonemes));
}

std::string digestOf(std::span<const float> f0) {
    const std::span<const std::byte> bytes = std::as_bytes(f0);
    return shortDigest({bytes.data(), std::ssize(bytes)});
}

std::vector<Label> readOtherMarkers(const Bank& bank, TakeId take) {
    const StreamFrames frames = readStream(bank, take, markerType.signature);
    const std::string lines = provenanceOf(bank, take, markerType.signature).value_or(Provenance{}).parameters;
    const std::vector<std::string_view> texts = split(lines, '\n');
    std::vector<Label> markers;
    for (std::size_t index = 0; index < std::min(frames.times.size(), texts.size()); ++index) {
        markers.push_back({frames.times[index], frames.times[index], std::string(texts[index])});
    }
    return markers;
}

void writeOtherMarkers(Bank& bank, TakeId take, std::span<const Label> markers) {
    StreamFrames frames;
    std::string lines;
    for (const Label& marker : markers) {
        frames.add(marker.start, 1);
        lines += replaced(marker.text, "\n", " ") + '\n';
    }
    writeStream(bank, take, markerType, {"import", lines}, frames);
}

bool isLabelHistory(std::string_view signature) {
    return signature == exportedType.signature || signature == importedType.signature ||
           signature == digestType.signature || signature == markerType.signature;
}

}  // namespace vocalise
