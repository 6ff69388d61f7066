#include "storage/formats/Encodings.h"
#include "storage/formats/Text.h"
#include "storage/scores/Readers.h"

#include <QXmlStreamReader>
#include <zip.h>

namespace vocalise {

namespace {

/// Nothing if the archive has no such entry.
std::optional<QByteArray> entryOf(zip_t* archive, const std::string& name) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen(archive, name.c_str(), ZIP_FL_NOCASE),
                                                                  zip_fclose);
    if (!file) {
        return std::nullopt;
    }
    QByteArray bytes;
    QByteArray block(1 << 16, '\0');
    // The size that an archive declares is not to be trusted.
    while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
        if (count < 0) {
            throw InputError(inQuotes(name) + " in it is damaged: " + zip_file_strerror(file.get()));
        }
        if (bytes.append(block.first(count)).size() > static_cast<qsizetype>(largestScoreBytes)) {
            throw InputError(inQuotes(name) + " in it is larger than 32 MB, the limit for a score");
        }
    }
    return bytes;
}

std::string rootFileOf(zip_t* archive) {
    for (QXmlStreamReader xml(entryOf(archive, "META-INF/container.xml").value_or(QByteArray())); !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"rootfile") {
            return xml.attributes().value("full-path").toString().toStdString();
        }
    }
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {  // zipped by hand
        const char* const name = zip_get_name(archive, index, 0);
        if (const std::string lower = lowerCase(name != nullptr ? name : "");
            lower.ends_with("xml") && !lower.starts_with("meta-inf/") && !lower.starts_with("__macosx/")) {
            return name;
        }
    }
    throw InputError("is a zip archive with no MusicXML score in it");
}

std::string scoreIn(std::string_view bytes) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(source, ZIP_RDONLY, nullptr),
                                                                 zip_discard);
    if (!archive) {
        zip_source_free(source);
        throw InputError("is a damaged zip archive, or larger than 32 MB");
    }
    const std::string name = rootFileOf(archive.get());
    const std::optional<QByteArray> score = entryOf(archive.get(), name);
    std::optional<DecodedText> decoded = score ? decodeText(*score) : std::nullopt;
    if (!decoded) {
        throw InputError(inQuotes(name) + " in it is missing, or is not text");
    }
    return composed(decoded->text.remove(QChar(0xFEFF)).toStdString());
}

}  // namespace

std::string unzipMusicXml(const Path& path) {
    const std::string bytes = readBytes(path, largestScoreBytes);
    return naming(toText(path), [&] { return scoreIn(bytes); });
}

}  // namespace vocalise
