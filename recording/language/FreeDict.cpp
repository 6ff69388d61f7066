#include "recording/language/FreeDict.h"

#include "storage/formats/Text.h"

#include <QFile>
#include <QStandardPaths>
#include <zlib.h>

#include <array>
#include <memory>

namespace vocalise {

namespace {

std::optional<FreeDict::Entry> entryOnLine(std::string_view line) {
    const std::size_t space = line.find(' ');
    if (space == std::string_view::npos || !line.substr(space).starts_with(" /")) {
        return std::nullopt;
    }
    const std::size_t end = line.rfind('/') + 1;
    const std::string_view grammar = line.substr(end);
    if (!grammar.empty() && !grammar.starts_with(" <")) {
        return std::nullopt;
    }
    return FreeDict::Entry{line.substr(0, space), line.substr(space, end - space),
                           grammar.empty() ? grammar : grammar.substr(2, grammar.find_first_of(",>") - 2)};
}

/// Where Wiktionary has no IPA, FreeDict asks espeak-ng. Its answers put the stress mark on the vowel, and no dot
/// between syllables.
bool isMadeByEspeak(std::string_view ipa) {
    return ipa.find('.') == std::string_view::npos &&
           (ipa.find("ˈ") != std::string_view::npos || ipa.find("ˌ") != std::string_view::npos ||
            ipa.find("(en)") != std::string_view::npos);
}

}  // namespace

FreeDict::FreeDict(std::string text) : _text(std::move(text)) {
    for (const std::string_view line : split(_text, '\n')) {
        if (const std::optional<Entry> entry = entryOnLine(line)) {
            _entries.push_back(*entry);
        }
    }
}

std::string FreeDict::installedText(const std::string& name) {
    const QString path = QStandardPaths::locate(QStandardPaths::GenericDataLocation,
                                                QString::fromStdString("dictd/" + name + ".dict.dz"));
    // A dictzip file is a gzip file with an index in its header.
    const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(
        path.isEmpty() ? nullptr : gzopen(QFile::encodeName(path).constData(), "rb"), &gzclose);
    std::string text;
    std::array<char, 65536> block{};
    int bytes = 0;
    while (file && (bytes = gzread(file.get(), block.data(), block.size())) > 0) {
        text.append(block.data(), bytes);
    }
    return bytes == 0 ? text : std::string();
}

std::vector<std::string> transcriptionsOf(const FreeDict::Entry& entry) {
    std::vector<std::string> transcriptions;
    for (const std::string_view ipa : split(entry.transcriptions, '/')) {
        if (trimmed(ipa).empty() || isMadeByEspeak(ipa)) {
            continue;
        }
        std::string full;
        std::string shortened;
        bool isOptional = false;
        for (const char byte : ipa) {
            if (byte == '(' || byte == ')') {
                isOptional = byte == '(';
            } else {
                full += byte;
                shortened.append(isOptional ? 0 : 1, byte);
            }
        }
        transcriptions.push_back(full);
        if (shortened != full) {
            transcriptions.push_back(shortened);
        }
    }
    return transcriptions;
}

}  // namespace vocalise
