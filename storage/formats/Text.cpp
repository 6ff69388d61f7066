#include "storage/formats/Text.h"

#include <QFile>
#include <uchardet.h>
#include <unicode/ucnv.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace vocalise {

namespace {

constexpr qint64 largestTextBytes = qint64{64} << 20;

/// Nothing if the bytes are not valid in that encoding.
std::optional<QString> decode(const QByteArray& bytes, const char* encoding) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUConverterPointer converter(ucnv_open(encoding, &status));
    ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    std::u16string text(bytes.size() + 1, u'\0');
    const int length = ucnv_toUChars(converter.getAlias(), text.data(), static_cast<int>(text.size()), bytes.data(),
                                     static_cast<int>(bytes.size()), &status);
    return U_SUCCESS(status) != 0 ? std::optional(QString::fromUtf16(text.data(), length)) : std::nullopt;
}

std::string guessEncoding(const QByteArray& bytes) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

/// A detector needs more text than a short list has, so the commonest cases are settled first.
std::optional<QString> decodeLegacy(const QByteArray& bytes) {
    const auto isKana = [](QChar c) { return c.unicode() >= 0x3041 && c.unicode() <= 0x30FC; };
    if (auto japanese = decode(bytes, "windows-31j"); japanese && std::ranges::any_of(*japanese, isKana)) {
        return japanese;
    }
    // Western accents stand alone or in pairs, where other scripts make runs.
    const auto isHigh = [](char byte, char /*unused*/) { return static_cast<unsigned char>(byte) > 127; };
    if (std::search_n(bytes.begin(), bytes.end(), 3, '\0', isHigh) != bytes.end()) {
        if (const std::string guess = guessEncoding(bytes); !guess.empty()) {
            if (auto text = decode(bytes, guess.c_str())) {
                return text;
            }
        }
    }
    return decode(bytes, "windows-1252");
}

/// Negative for bytes that are not UTF-8.
UChar32 nextCharacter(const std::uint8_t* bytes, std::int32_t& next, std::int32_t size) {
    UChar32 character = 0;
    U8_NEXT(bytes, next, size, character);
    return character;
}

/// UTF-8 into which a little CP1252 has been pasted. Nothing unless most of what is beyond ASCII is UTF-8.
std::optional<QString> decodeMixed(const QByteArray& bytes) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    const auto size = static_cast<std::int32_t>(bytes.size());
    const QString western = decode(bytes, "windows-1252").value_or("");  // a character to each byte
    std::u32string text;
    int lead = 0;
    for (std::int32_t next = 0; next < western.size();) {
        const std::int32_t start = next;
        if (const UChar32 character = nextCharacter(data, next, size); character >= 0) {
            lead += character > 127 ? 1 : 0;
            text.push_back(character);
        } else {
            --lead;
            text.push_back(western[start].unicode());
            next = start + 1;
        }
    }
    return lead > 0 ? std::optional(QString::fromStdU32String(text)) : std::nullopt;
}

std::optional<QString> decodeAny(const QByteArray& bytes) {
    UErrorCode status = U_ZERO_ERROR;
    if (const char* marked =
            ucnv_detectUnicodeSignature(bytes.data(), static_cast<int>(bytes.size()), nullptr, &status)) {
        return decode(bytes, marked);
    }
    if (bytes.contains('\0')) {
        qsizetype oddLead = 0;  // UTF-16 puts the zeros of ASCII on one side
        for (qsizetype index = 0; index < bytes.size(); ++index) {
            oddLead += bytes[index] == '\0' ? 2 * (index % 2) - 1 : 0;
        }
        if (std::abs(oddLead) > bytes.size() / 16) {
            return decode(bytes, oddLead > 0 ? "UTF-16LE" : "UTF-16BE");
        }
    }
    std::optional<QString> text = decode(bytes, "UTF-8");
    text = text ? text : decodeMixed(bytes);
    return text ? text : decodeLegacy(bytes);
}

QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

}  // namespace

std::string readText(const Path& path) {
    if (!toText(path).starts_with(":/")) {
        requireFile(path);
    }
    QFile file(toQString(toText(path)));
    if (!file.open(QIODevice::ReadOnly)) {
        throw fileError(path, "cannot read: " + file.errorString().toStdString());
    }
    const QByteArray bytes =
        file.read(file.isSequential() ? largestTextBytes + 1 : std::min(file.size(), largestTextBytes + 1));
    if (bytes.size() > largestTextBytes) {
        throw fileError(path, "is larger than 64 MB, the limit for a text file");
    }
    std::optional<QString> text = decodeAny(bytes);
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

std::string formatNumber(double value, int decimals) {
    std::array<char, 400> digits;
    return {digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed, decimals).ptr};
}

std::string inQuotes(std::string_view text) {
    constexpr qsizetype longest = 60;
    const QString whole = toQString(text);
    return '"' + (whole.size() > longest ? whole.left(longest) + u"…"_qs : whole).toStdString() + '"';
}

}  // namespace vocalise
