#include "storage/formats/Text.h"

#include "storage/formats/Encodings.h"

#include <QFile>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fstream>

namespace vocalise {

namespace {

constexpr std::size_t largestTextBytes = std::size_t{64} << 20;

QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

}  // namespace

std::string readBytes(const Path& path, std::size_t most) {
    if (toText(path).starts_with(":/")) {
        QFile resource(toQString(toText(path)));
        if (!resource.open(QIODevice::ReadOnly)) {
            throw fileError(path, "cannot read: " + resource.errorString().toStdString());
        }
        return resource.read(std::min(resource.size(), static_cast<qint64>(most))).toStdString();
    }
    requireFile(path);
    std::ifstream file(path, std::ios::binary);  // QFile cannot open a name that is not Unicode
    std::string bytes;
    for (std::array<char, 16384> piece; file && bytes.size() < most;) {
        bytes.append(piece.data(), file.read(piece.data(), std::min(piece.size(), most - bytes.size())).gcount());
    }
    if (!file && !file.eof()) {
        throw fileError(path, "cannot read: " + std::generic_category().message(errno));
    }
    return bytes;
}

std::string readText(const Path& path, const std::string& encoding, std::string* guess) {
    const std::string bytes = readBytes(path, largestTextBytes + 1);
    if (bytes.size() > largestTextBytes) {
        throw fileError(path, "is larger than 64 MB, the limit for a text file");
    }
    const std::optional<DecodedText> decoded = decodeText(QByteArray::fromStdString(bytes), encoding);
    if (!decoded && !encoding.empty()) {
        throw fileError(path, "is not text in the encoding " + inQuotes(encoding));
    }
    if (decoded && guess != nullptr) {
        *guess = decoded->guess;
    }
    std::optional<QString> text = decoded ? std::optional(decoded->text) : std::nullopt;
    while (text && (text->endsWith(QChar(0)) || text->endsWith(QChar(0x1A)))) {  // padding, and the end mark of DOS
        text->chop(1);
    }
    if (!text || text->contains(QChar(0))) {
        throw fileError(path, "is not a text file, or its encoding is damaged; save it as UTF-8");
    }
    text->replace(u"\r\r\n"_qs, u"\n"_qs).replace(u"\r\n"_qs, u"\n"_qs).replace(u'\r', u'\n');
    text->remove(QChar(0xFEFF)).remove(QChar(0x200B));
    for (QChar& character : *text) {
        character = character.category() == QChar::Separator_Space ? u' ' : character;
    }
    return text->normalized(QString::NormalizationForm_C).toStdString();
}

std::string composed(std::string_view text) {
    return toQString(text).normalized(QString::NormalizationForm_C).toStdString();
}

std::string lowerCase(std::string_view text) {
    return toQString(text).toLower().toStdString();
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    const std::size_t first = text.find_first_not_of(spaces);
    return first == std::string_view::npos ? text.substr(0, 0)
                                           : text.substr(first, text.find_last_not_of(spaces) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::optional<double> parseNumber(std::string_view text) {
    bool valid = false;
    const double value = toQString(text).replace(u',', u'.').replace(QChar(0x2212), u'-').toDouble(&valid);
    return valid && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parseFraction(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '/');
    const std::optional<double> above = parseNumber(parts.front());
    const std::optional<double> below = parts.size() == 2 ? parseNumber(parts.back()) : 1.0;
    return parts.size() > 2 || !above || !below || *below == 0 ? std::nullopt : std::optional(*above / *below);
}

std::string formatNumber(double value, int decimals) {
    std::array<char, 400> digits;
    return {digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed, decimals).ptr};
}

std::string formatExactly(double value) {
    std::array<char, 400> digits;
    return {digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed).ptr};
}

std::string replaced(std::string text, std::string_view part, std::string_view with) {
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + with.size())) {
        text.replace(at, part.size(), with);
    }
    return text;
}

std::string inQuotes(std::string_view text) {
    constexpr qsizetype longest = 60;
    const QString whole = toQString(text);
    return '"' + (whole.size() > longest ? whole.left(longest) + u"…"_qs : whole).toStdString() + '"';
}

}  // namespace vocalise
