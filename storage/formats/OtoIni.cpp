#include "storage/formats/OtoIni.h"

#include "storage/formats/Encodings.h"
#include "storage/formats/Text.h"

#include <array>
#include <cmath>

namespace vocalise {

namespace {

constexpr std::array otoNumbers{&OtoEntry::offset, &OtoEntry::consonant, &OtoEntry::cutoff, &OtoEntry::preutterance,
                                &OtoEntry::overlap};
constexpr std::array otoNumberNames{"offset", "consonant", "cutoff", "preutterance", "overlap"};

std::string declaredCharset(const Path& path) {
    constexpr std::string_view mark = "#Charset:";
    const std::string head = readBytes(path, 1024);
    const std::size_t at = head.find(mark);
    if (at == std::string::npos) {
        return {};
    }
    const std::string_view rest = std::string_view(head).substr(at + mark.size());
    const std::string name(trimmed(rest.substr(0, rest.find_first_of("\r\n"))));
    return isKnownEncoding(name) ? name : "";
}

OtoEntry entryOfLine(std::string_view line, int number) {
    // A name on disk may hold "=", though UTAU cannot use such a file.
    const std::size_t afterWav =
        lowerCase(line).size() == line.size() ? lowerCase(line).find(".wav=") : std::string::npos;
    const std::size_t equals = afterWav != std::string::npos ? afterWav + 4 : line.find('=');
    if (equals == std::string_view::npos || trimmed(line.substr(0, equals)).empty()) {
        throw InputError("expected file=alias,offset,consonant,cutoff,preutterance,overlap");
    }
    std::vector<std::string_view> fields = split(line.substr(equals + 1), ',');
    while (fields.size() > otoNumbers.size() + 1 && trimmed(fields.back()).empty()) {
        fields.pop_back();
    }
    if (fields.size() > otoNumbers.size() + 1) {
        throw InputError("there are more than five numbers; fractions need a point, and an alias cannot hold a comma");
    }
    OtoEntry entry{
        .file = std::string(trimmed(line.substr(0, equals))), .alias = std::string(trimmed(fields[0])), .line = number};
    if (entry.alias.empty()) {
        entry.alias = entry.file.substr(0, entry.file.rfind('.'));
    }
    limits::aliasBytes.require(entry.alias.size());
    for (std::size_t index = 0; index + 1 < fields.size(); ++index) {
        const std::string_view field = trimmed(fields[index + 1]);
        const std::optional<double> value = field.empty() ? 0.0 : parseNumber(field);
        if (!value) {
            throw InputError(std::string("the ") + otoNumberNames[index] + ", " + inQuotes(field) +
                             ", is not a number");
        }
        entry.*otoNumbers[index] = *value;
    }
    if (!std::isfinite(entry.endIn(0)) || !std::isfinite(entry.offset + entry.preutterance)) {
        throw InputError("its numbers are too large to be times");
    }
    return entry;
}

}  // namespace

std::vector<OtoEntry> readOtoIni(const Path& path, const FileReading& reading, const std::string& banksEncoding) {
    FileReading own = reading;
    own.encoding = reading.encoding.empty() ? declaredCharset(path) : reading.encoding;
    own.encoding = own.encoding.empty() ? banksEncoding : own.encoding;
    std::vector<OtoEntry> entries;
    own.forEachLine(path, [&](std::string_view line, int number) {
        line = trimmed(line);
        const bool isComment =
            line.starts_with(';') || line.starts_with("//") ||
            (line.starts_with('#') && (line.starts_with("# ") || line.find('=') == std::string_view::npos));
        if (!isComment && entries.size() <= limits::otoEntries.most) {
            entries.push_back(entryOfLine(line, number));
        }
    });
    requireWithin(path, limits::otoEntries, entries.size());
    return entries;
}

std::string otoText(std::span<const OtoEntry> entries) {
    std::string text;
    for (const OtoEntry& entry : entries) {
        text += entry.file + '=' + entry.alias;
        for (const auto number : otoNumbers) {
            text += ',' + formatExactly(entry.*number);
        }
        text += "\r\n";
    }
    return text;
}

}  // namespace vocalise
